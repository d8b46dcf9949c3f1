#!/usr/bin/env bats
# The rarer ways in which text becomes a number, and a value text.

load ../support/helpers

setup() {
    needs AWK
}

@test "infinity and NaN need a sign, and nothing after them" {
    transcript <<'EOF'
$ awk 'BEGIN { print "+abc" + 0, "-inf" + 0, "+NaN" + 0, -"+nan", "+infx" + 0, "-in" + 0 }'
0 -inf +nan -nan 0 0
EOF
}

@test "under --posix, a hexadecimal number ends where strtod would end it" {
    transcript <<'EOF'
$ awk --posix 'BEGIN { print "" + 0, " " + 0, "+0x10" + 0, "0x1.8.8" + 0, "0x1p" + 0, "0x1px" + 0, "0x1p.5" + 0, "0x1z2" + 0, "0x1p99999999999" + 0, "0x1p-99999999999" + 0, "+inf" + 0, "-nan" + 0, "x" + 0 }'
0 0 16 1.5 1 1 1 1 +inf 0 +inf -nan 0
$ echo 'inf x' | awk --posix '{ print ($1 > 5), ($1 == $1 * 2), ($2 > 5) }'
1 1 1
EOF
}

@test "a leading 0 marks octal only if no decimal number goes on from it" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'BEGIN { print strtonum("017"), strtonum("018"), strtonum("017.5"), strtonum("017e1"), strtonum("017 "), strtonum("017z"), strtonum("0x"), strtonum("0xfffffffffffffz"), strtonum("0x10000000000000000") }'
15 18 17.5 170 15 15 0 4503599627370495 18446744073709551616
$ echo '0x10 011 0x 1.5 0x1g' | awk --non-decimal-data '{ print $1 + 0, $2 + 0, $3 + 0, $4 + 0, $1 == 16, $3 == 0, $5 == 1 }'
16 9 0 1.5 1 0 0
EOF
}

@test "under -M, text is an integer unless a fraction or an exponent follows" {
    needs AWK_BIGNUM
    transcript <<'EOF'
$ printf '%s\n' {' ',+,00}12345678901234567890 12345678901234567890{x1,e,e+,e+x,e+1,E-1} | awk -M '{ print $0 + 1 }'
12345678901234567891
12345678901234567891
12345678901234567891
12345678901234567891
12345678901234567891
12345678901234567891
12345678901234567891
123456789012345683968
1234567890123456768
$ awk -M 'BEGIN { print " \t-12345678901234567890" - 1 }'
-12345678901234567891
EOF
}

@test "under -M, a large integer meets 0, 1, fractions and infinity" {
    needs AWK_BIGNUM AWK_MATH
    transcript <<'EOF'
$ awk -M 'BEGIN { b = 10^20; print 0^b, 1^b, (-1)^b, (-1)^(b + 1), b^0, b^-1, b^0.5, 2.5^2, 2^-2, 0 * b, b * 0, 1e20 * 0 }'
0 1 1 -1 1 1e-20 10000000000 6.25 0.25 0 0 0
$ awk -M 'BEGIN { b = 10^20; i = -log(0); print b + i, i - b, b * -i, b / i, b % i }'
+inf +inf -inf 0 100000000000000000000
EOF
}

@test "a power of one half is a square root" {
    needs AWK_MATH
    transcript <<'EOF'
$ awk 'BEGIN { print 0^0.5, 4^0.5, 8^1.5, (-4)^0.5 ~ /nan/ }'
0 2 22.6274 1
EOF
}

@test "a width that no line could have is refused" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%99999999999d", 1 }'
[exit 2]
[stderr a width or precision in a format is too large]
$ awk 'BEGIN { printf "%*d", 2^40, 1 }'
[exit 2]
[stderr a width or precision in a format is too large]
EOF
}

@test "a format numbers its arguments from 1, and all of them or none" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'BEGIN { printf "%0$d", 1 }'
[exit 2]
[stderr a format numbers its arguments from 1]
$ awk 'BEGIN { printf "%1$d %d", 1, 2 }'
[exit 2]
[stderr a format must number all of its arguments or none]
$ awk 'BEGIN { printf "%2$*1$d|%2$.*1$d|\n", 3, 7 }'
  7|007|
EOF
}

@test "a negative precision is none, and a capital conversion gives INF and NAN" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "%.-3f|%F|%G\n", 1.5, "+inf", "-nan" }'
1.500000|+INF|-NAN
EOF
}

@test "%c takes the low byte of a code that is no character" {
    needs UTF8
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { printf "%c%c%c\n", 55361, 1114177, 57344 }' | host od -An -tx1
 41 41 ee 80 80 0a
EOF
}

@test "the key of a for-in loop is a string to %c and to a condition" {
    transcript <<'EOF'
$ awk 'BEGIN { a[0]; a[65]; for (k in a) printf "%c %s\n", k, k ? "true" : "false" }'
0 true
6 true
EOF
}

@test "IGNORECASE orders a prefix first, and folds only the locale's letters" {
    needs AWK_GNU UTF8
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { IGNORECASE = 1; print ("aB" < "Abc"), ("abC" > "AB"), ("É" == "é"), ("éa" < "ÉB") }'
1 1 1 1
$ awk 'BEGIN { IGNORECASE = 1; print ("É" == "é") }'
0
EOF
}

@test "a locale's name may spell UTF-8 in several ways" {
    needs UTF8
    transcript <<'EOF'
$ for l in en.UTF-8 en.utf8 en.uTx en.ux en.utf-16 C.utf; do LC_ALL=$l awk 'BEGIN { print length("é") }'; done
1
1
2
2
2
2
EOF
}

@test "zero stays zero whatever its exponent, and halves round to even" {
    transcript <<'EOF'
$ awk 'BEGIN { print "0e40" + 0, "0e-40" + 0, "0.000000000000000000000000000" + 0 }'
0 0 0
$ awk 'BEGIN { printf "%.0f %.0f %.0f %.1f %.30f %.0e %.0g\n", 0.5, 1.5, 2.5, 0.25, 0, 25, 35 }'
0 2 2 0.2 0.000000000000000000000000000000 2e+01 4e+01
EOF
}

@test "a message longer than its buffer comes out whole" {
    fails 2 'cannot open x{5000}: ' "awk 1 \"\$(printf 'x%.0s' {1..5000})\""
}
