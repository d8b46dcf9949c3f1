#!/usr/bin/env bats
# awk's printf and sprintf.

load ../support/helpers

setup() {
    needs AWK
}

@test "every conversion" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%c%c %5.2s|%-4d|%04d|%+d %e %g %G %o %x %X %#x %u\n", 65, "BC", "xyz", 7, 7, 7, 1234.5, 0.00001, 1e-10, 8, 255, 255, 255, 3 }'
AB    xy|7   |0007|+7 1.234500e+03 1e-05 1E-10 10 ff FF 0xff 3
$ awk 'BEGIN { printf "%i %E %F %f %G %%\n", 7.9, 1234.5, 1.5, 1 / 3, 1e20; printf("%s-%s\n", "in", "parentheses") }'
7 1.234500E+03 1.500000 0.333333 1E+20 %
in-parentheses
EOF
}

@test "flags, widths and precisions of integers" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "[%5d][%-5d][%05d][%+d][% d][%.3d][%6.3d][%06.3d][%-05d][%.0d][%#o][%#X][%#06x]\n", -42, 42, -42, 42, 42, -7, 7, 7, 7, 0, 8, 255, 255 }'
[  -42][42   ][-0042][+42][ 42][-007][   007][   007][7    ][][010][0XFF][0x00ff]
EOF
}

@test "flags, widths and precisions of fractions" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "[%8.2f][%-8.2f][%08.2f][%+.1e][%.0f][%#.0f][%#g][%.3g][%g][%g][%.0e][%.2f]\n", 3.14159, 3.14159, -3.14159, 12345, 7, 7, 1, 1234, 100000, 1000000.5, 25, -0.001 }'
[    3.14][3.14    ][-0003.14][+1.2e+04][7][7.][1.00000][1.23e+03][100000][1e+06][2e+01][-0.00]
EOF
}

@test "widths and precisions of strings" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "[%5s][%-5s][%.2s][%5.1s][%.0s][%.9s][%1s][%3c][%-3c]\n", "ab", "ab", "abc", "abc", "abc", "abc", "abc", "x", "y" }'
[   ab][ab   ][ab][    a][][abc][abc][  x][y  ]
EOF
}

# POSIX: * takes a width or precision from the arguments, %i is %d, and %% is one percent sign.
@test "a star takes a width or precision from the arguments" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "[%-*s][%*i][%.*f%%]\n", 6, "tmp", 4, 17, 1, 93.26 }'
[tmp   ][  17][93.3%]
$ awk 'BEGIN { printf "[%*d][%.*f][%*.*s]\n", -4, 1, -1, 0.5, 4, 2, "abc" }'
[1   ][0.500000][  ab]
EOF
}

@test "rounding is exact, with ties to even" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%.0f %.0f %.0f %.2f %.2f %.1f %.2f %.20f %.17g\n", 0.5, 1.5, 2.5, 0.125, 2.675, 0.25, 999.995, 0.1, 1 / 3 }'
0 2 2 0.12 2.67 0.2 1000.00 0.10000000000000000555 0.33333333333333331
EOF
}

@test "integers truncate, and may be of any size" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%d %d %d %d %d %d %d\n", -3.9, -0.5, "12abc", "", 2 ^ 53, -2 ^ 63, 1e25; printf "%x %o %u %x %u\n", 2 ^ 40, 2 ^ 33, 2 ^ 63, -1, -1 }'
-3 0 12 0 9007199254740992 -9223372036854775808 10000000000000000905969664
10000000000 100000000000 9223372036854775808 ffffffffffffffff 18446744073709551615
EOF
}

@test "infinity and nan print with a sign" {
    transcript <<'EOF'
$ echo +inf -inf +nan | awk '{ printf "%f %d %g %5s %e\n", $1, $2, $3, $1 + 0, $2 }'
+inf -inf +nan  +inf -inf
EOF
}

@test "%c takes a number as a code and a string's first character" {
    transcript <<'EOF'
$ echo 66 | awk '{ printf "%c%c%c%c%c\n", 65, $1, "66", 67.9, "xyz" }'
AB6Cx
$ awk 'BEGIN { printf "%c%c%c", 0, 200, 255 }' | od -An -tx1
 00 c8 ff
EOF
}

@test "%s converts a number with CONVFMT" {
    transcript <<'EOF'
$ awk 'BEGIN { OFMT = "%.1f"; CONVFMT = "%.3f"; printf "%s %s\n", 1 / 3, 12 }'
0.333 12
EOF
}

@test "%a prints hexadecimal fractions" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%a %A %.1a\n", 1, 0.75, 10 }'
0x1p+0 0X1.8P-1 0x1.4p+3
EOF
}

@test "C's length modifiers are ignored" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%ld %lf %hd %Lg\n", 1, 2, 3, 4 }'
1 2.000000 3 4
EOF
}

@test "arguments may be chosen by position" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'BEGIN { printf "%2$s %1$s %2$s\n", "a", "b" }'
b a b
EOF
}

@test "what is no conversion prints as it stands, and spare arguments are ignored" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%y 100%"; printf " %s\n", "used", "spare" }'
%y 100% used
EOF
}

@test "too few arguments are an error" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%s %s\n", "one" }'
[exit 2]
[stderr argument]
EOF
}

@test "a format may change from call to call, and its escapes are not replaced again" {
    transcript <<'EOF'
$ printf '%s\n' '%d' '%5.1f' '%s\t' '%d' | awk '{ printf $0 "|", 2.55; print sprintf($0, 7) }'
2|7
  2.5|  7.0
2.55\t|7\t
2|7
EOF
}

@test "formats and arguments may hold NUL, and results may be long" {
    transcript <<'EOF'
$ awk 'BEGIN { print length(sprintf("a\0%s%3s", "b\0c", "\0")), length(sprintf("%99999d", 1)), length(sprintf("%.5000f", 1)), length(sprintf("%f", 1e308)) }'
8 99999 5002 316
EOF
}

@test "no text of the user's is a C format" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%n%n|\n", 1, 2 }' >/dev/null 2>&1; test $? -le 2 && echo ok
> awk 'BEGIN { CONVFMT = "%s%s%s%n"; x = 0.5 "" }' 2>/dev/null; test $? -le 2 && echo ok
> awk 1 '%s%s%n' 2>&1 | grep -c '%s%s%n'
ok
ok
1
EOF
}

@test "flags may follow the width" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%5-d|%3+d|%s\n", 1, 2, 3 }'
1    | +2|3
EOF
}
