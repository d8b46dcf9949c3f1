#!/usr/bin/env bats
# awk's values and operators: numbers, strings, numeric strings and conversions.

load ../support/helpers

setup() {
    needs AWK
}

@test "arithmetic" {
    transcript <<'EOF'
$ awk 'BEGIN { print 7 + 2, 7 - 2, 7 * 2, 7 / 2, 7 % 2, 7 ^ 2, -7 % 2, 7 % -2, 7.5 % 2, +"3x", -"3x", 2 ^ 0.5, (-2) ^ 3, 0 ^ 0 }'
9 5 14 3.5 1 49 -1 1 1.5 3 -3 1.41421 -8 1
EOF
}

@test "remainders of large numbers are exact" {
    transcript <<'EOF'
$ awk 'BEGIN { print 2 ^ 53 % 10, 2 ^ 64 % 1000, -2 ^ 63 % -1, -2 ^ 31 % -1, 1e300 % 7, 5 % 2 ^ 70, 5 % 0.75 }'
2 616 0 0 1 5 0.5
EOF
}

@test "every assignment operator, on a variable, an element and a field" {
    transcript <<'EOF'
$ awk 'BEGIN { x = 7; print x += 2, x -= 1, x *= 3, x /= 4, x %= 4, x ^= 3, x **= 2 }'
9 8 24 6 2 8 64
$ awk 'BEGIN { a[1] = 7; print a[1] += 2, a[1] -= 1, a[1] *= 3, a[1] /= 4, a[1] %= 4, a[1] ^= 3 }'
9 8 24 6 2 8
$ echo x 7 | awk '{ print $2 += 2, $2 -= 1, $2 *= 3, $2 /= 4, $2 %= 4, $2 ^= 3; print }'
9 8 24 6 2 8
x 8
EOF
}

@test "increments, on a variable, an element and a field" {
    transcript <<'EOF'
$ echo 5 | awk '{ x = a[1] = "5x"; print x++, x, ++x, x--, --x; print a[1]++, ++a[1], a[1]--, --a[1]; print $1++, ++$1, $1--, --$1, u-- }'
5 6 7 7 5
5 7 7 5
5 7 7 5 0
EOF
}

@test "precedence" {
    transcript <<'EOF'
$ awk 'BEGIN { x = 2; $0 = "5 7"; print -2 ^ 2, 2 ^ 3 ^ 2, 2 ^ -1, 1 " " 2 + 3, !0 + 1, $x - 1, $--x, 1 - -1, 6 / 2 / 3 }'
-4 512 0.5 1 5 2 6 5 2 1
$ awk 'BEGIN { a[1]; print 1 || 0 && 0, 2 < 10 ~ 1, (1 2 < 13), 2 + 3 * 4 % 5, 0 ? 1 : 0 ? 2 : 3, (0 in a || 1 in a), x = y = 4 }'
1 1 1 4 3 1 4
EOF
}

# POSIX: length needs no parentheses, ++ after a string starts a new operand, and cmd | getline v > 0 compares the result.
@test "length needs no parentheses, and ++ may start an operand" {
    needs AWK_PIPES
    transcript <<'EOF'
$ echo 'value;' | awk '{ print length - 1; print "row" ++n, "row" "-" ++n
>   while ("echo p; echo q" | getline w > 0) all = all w; print all }'
5
row1 row-2
pq
EOF
}

@test "&&, || and ?: evaluate only what they need, and give 0 or 1" {
    transcript <<'EOF'
$ awk 'BEGIN { print 0 && a++, 5 || b++, 5 && "x", "" || 0, 1 ? c++ : d++, !"", !"0", !0.0, a + 0, b + 0, c, d + 0 }'
0 1 1 0 0 1 0 1 0 0 1 0
EOF
}

@test "the six comparisons, on numbers and on strings" {
    transcript <<'EOF'
$ awk 'function all(a, b) { print (a < b) (a <= b) (a == b) (a != b) (a >= b) (a > b) }
>   BEGIN { all(2, 10); all(2, 2); all("2", "10"); all(2, "10"); all("a", "a"); all("a", "ab"); all("Z", "a"); all("\377", "a"); all("a\0b", "a\0c") }'
110100
011010
000111
000111
011010
110100
110100
000111
110100
EOF
}

@test "input that looks like a number compares as one" {
    transcript <<'EOF'
$ echo '10 9 1e1 +10.0 10x 0.0' | awk '{ print ($1 > $2), ($1 == $3), ($1 == $4), ($1 == $5), ("10" > "9"), ($6 ? "t" : "f"), ("0" ? "t" : "f"), (u == 0), (u == "") }'
1 1 1 0 0 f t 1 1
$ printf '%s\n' ' 5 ' +5 5. .5e1 5e 5e+ '5 5' 5f 0x5 + . '' | awk '{ printf "%d", $0 == 5 } END { print "" }'
111100000000
EOF
}

@test "split and getline give numeric strings; string functions do not" {
    transcript <<'EOF'
$ echo 10 > f; awk '{ split($0, a); getline v < "f"; x = $1; print (a[1] > 9), (v > 9), (x > 9), (($1) > 9)
>   print (substr($1, 1) > 9), ($1 "" > 9), (tolower($1) > 9), (sprintf("%s", $1) > 9); sub(/0/, "0", x); print (x > 9) }' f
1 1 1 1
0 0 0 0
0
EOF
}

@test "a numeric string keeps its text" {
    transcript <<'EOF'
$ echo 1.50 007 | awk '{ x = $1; y = x + $2; a[$2]; print x, $2, length($1), ("007" in a), (7 in a), y }'
1.50 007 4 1 0 8.5
EOF
}

@test "an unset value is both 0 and the empty string; a missing field is a string" {
    transcript <<'EOF'
$ echo a | awk '{ print (u == 0), (u == ""), (a[1] == 0), (a[1] == ""), length(u), u + 1, "[" u "]"; v = u; print (v == 0), (v == ""), ($5 == ""), ($5 == 0) }'
1 1 1 1 0 1 []
1 1 1 0
EOF
}

@test "text converts to a number by its longest decimal prefix" {
    transcript <<'EOF'
$ awk 'BEGIN { print "12abc" + 0, " \t-1.5e2x" + 0, ".5." + 0, "1e" + 0, "+-1" + 0, "abc" + 0, "1,5" + 0, "1e3" + 0 }'
12 -150 0.5 1 0 0 1 1000
EOF
}

# gawk: words that begin with inf or nan, and 0x text, count as 0; leading zeros are decimal.
@test "words and hex are not numbers" {
    transcript <<'EOF'
$ echo 'infra0 nand1 0x20 010 08' | awk '{ print $1 + 0, $2 + 0, $3 + 0, $4 + 0, $5 + 0 }'
0 0 0 10 8
EOF
}

@test "only signed nan and inf are special, in either case" {
    transcript <<'EOF'
$ echo '+nan -inf nancy 0x1A' | awk '{ n = $1 + 0; if (n < 1) print "less"; if (n >= 1) print "more"; print $2 + 0, $3 + 0, $4 + 0 }'
-inf 0 0
$ echo +inf -INF +NaN -nan inf nan +infinity +nancy | awk '{ for (i = 1; i <= NF; i++) printf "%s ", $i + 0; print "." }'
+inf -inf +nan -nan 0 0 0 0 .
EOF
}

@test "nan fails every comparison but !=, in a value, a branch and a loop" {
    transcript <<'EOF'
$ echo +nan | awk '{ n = $1 + 0; print (n < n) (n <= n) (n == n) (n != n) (n >= n) (n > n)
>   if (!(n < 1)) print "not less"; for (i = 0; i < n; i++) exit 1; while (n >= 0) exit 1; do k++; while (n <= 0); print k }'
000100
not less
1
EOF
}

@test "overflow gives infinity" {
    transcript <<'EOF'
$ awk 'BEGIN { big = 1e308 * 10; print big, -big, 2 ^ 1024, 1 / big, (big > 1e308) }'
+inf -inf +inf 0 1
EOF
}

@test "CONVFMT converts and OFMT prints" {
    transcript <<'EOF'
$ awk 'BEGIN { CONVFMT = "%.2f"; OFMT = "%.3f"; x = 3.14159; a[x]; a[12]; print x, x "", ("3.14" in a), ("12" in a), 2 ^ 53, 1e6 "", -7 % 3, int(-3.9) }'
3.142 3.14 1 1 9007199254740992 1000000 -1 -3
$ awk 'BEGIN { x = 0.123456789; a = x ""; CONVFMT = "%.2g"; b = x ""; OFMT = "%e"; print a, b, x, 17, (x == "0.12") }'
0.123457 0.12 1.234568e-01 17 1
EOF
}

# POSIX: a value that is exactly an integer prints as one, also above 2^31, so the shell can do sums with it.
@test "integers print in full, whatever their size" {
    transcript <<'EOF'
$ printf 'wan 3000000000\nlan 7250000123\n' > counters
> total=$(awk '{ t += $2 } END { print t }' counters)
> echo "$total"
> awk '{ printf "%s %d\n", $1, $2 * 8 }' counters
10250000123
wan 24000000000
lan 58000000984
$ awk 'BEGIN { print 2 ^ 31, -2 ^ 31 - 1, 2 ^ 53 - 1, 2 ^ 53 + 1, 2 ^ 63, -2 ^ 63, 2 ^ 64, 1e20, 1e15 + 0.5, 0 * -1 }'
2147483648 -2147483649 9007199254740991 9007199254740992 9223372036854775808 -9223372036854775808 18446744073709551616 100000000000000000000 1e+15 0
EOF
}

@test "other numbers print with six significant digits" {
    transcript <<'EOF'
$ awk 'BEGIN { print 0.1 + 0.2, 1 / 3, 100000.5, 999999.5, 1234567.5, 0.0001, 0.00001234, 1e-310, 2.50, 1.e2, .5E+1 }'
0.3 0.333333 100000 1e+06 1.23457e+06 0.0001 1.234e-05 1e-310 2.5 100 5
EOF
}

# As in gawk: constants may be hexadecimal, and an undefined function matters only once it is called.
@test "constants may be hex or octal" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'BEGIN { if (0) never_defined(); print 0x1F + 1 }'
32
$ awk 'BEGIN { print 0XfF, 017, 018, 017.5, "017" + 0 }'
255 15 18 17.5 17
EOF
}

@test "string escapes" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "\a\b\f\n\r\t\v\\\"\0\7\61\1011\x9\x41B" }' | od -An -tx1 -w32
 07 08 0c 0a 0d 09 0b 5c 22 00 07 31 41 31 09 41 42
$ awk 'BEGIN { print "\q\/" }' 2> /dev/null
q/
EOF
}

@test "names are case-sensitive, and may hold digits and underscores" {
    transcript <<'EOF'
$ awk 'BEGIN { a = 1; A = 2; _a1 = 3; nr = 4; print a A _a1 nr NR }'
12340
EOF
}

# POSIX: ^ and the arithmetic functions are part of every awk; gawk also spells ^ as **.
@test "the maths functions" {
    needs AWK_MATH
    transcript <<'EOF'
$ awk 'BEGIN { printf "%.3f %.3f %.3f %.3f %d %d\n", sqrt(10), log(100), exp(1), atan2(1, 1), 2 ^ 20, 3 ** 4 }'
3.162 4.605 2.718 0.785 1048576 81
$ awk 'BEGIN { print sin(1), cos(1), atan2(0, -1), atan2(-1, 0), exp(0), log(1), log(0), sqrt("16x") }'
0.841471 0.540302 3.14159 -1.5708 1 0 -inf 4
EOF
}

@test "int truncates toward zero" {
    transcript <<'EOF'
$ awk 'BEGIN { print int(3.9), int(-3.9), int("4.5x"), int(-0.5), int(1e18), int(2 ^ 52 + 0.5), int(u), int (7 / 2) }'
3 -3 4 0 1000000000000000000 4503599627370496 0 3
EOF
}

@test "srand returns the previous seed" {
    needs AWK_MATH
    transcript <<'EOF'
$ awk 'BEGIN { srand(5); a = rand(); print srand(5); print (a == rand()), (a >= 0 && a < 1) }'
5
1 1
$ awk 'BEGIN { srand(); print (srand() > 1e9) }'
1
EOF
}

@test "rand repeats from run to run, varies with the seed and fills its range" {
    needs AWK_MATH
    transcript <<'EOF'
$ p='BEGIN { print rand(), rand() }'; test "$(awk "$p")" = "$(awk "$p")" && test "$(awk "$p")" != "$(awk "BEGIN { srand(7) } $p")"
$ awk 'BEGIN { for (i = 0; i < 5000; i++) tenth[int(rand() * 10)]++; for (k in tenth) n += tenth[k] > 400; print length(tenth), n }'
10 10
EOF
}
