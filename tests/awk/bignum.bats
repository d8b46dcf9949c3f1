#!/usr/bin/env bats
# -M: integers of any size.

load ../support/helpers

setup() {
    needs AWK_BIGNUM
}

@test "input, constants and arithmetic keep every digit" {
    transcript <<'EOF'
$ printf '18446744073709551615 1\n-00018446744073709551617 +9007199254740993\n' | awk -M '{ print $1 + $2, $1 - $2, $1 * $2, $1 % 1000, -$1, +$1, int($2) }'
18446744073709551616 18446744073709551614 18446744073709551615 615 -18446744073709551615 18446744073709551615 1
-18437736874454810624 -18455751272964292610 -166153499473114502568727155499335681 -617 18446744073709551617 -18446744073709551617 9007199254740993
$ awk --bignum 'BEGIN { print 2 ^ 100, (-3) ^ 41, 0xffffffffffffffff, 01000000000000000000001, -9007199254740993, 2 ^ 64 / 2 ^ 10, " 123456789012345678901 kB" + 1 }'
1267650600228229401496703205376 -36472996377170786403 18446744073709551615 9223372036854775809 -9007199254740993 18014398509481984 123456789012345678902
$ awk -M 'BEGIN { print 1 ^ 2 ^ 70, (-1) ^ (2 ^ 70 + 1), (-1) ^ 2 ^ 70, 0 ^ 2 ^ 70, (2 ^ 70) ^ 0, 2 ^ 70 - 2 ^ 70, 2 ^ 70 * 0, 5 % 2 ^ 70, 7 / 2, 7 % 4 }'
1 -1 1 0 1 0 0 5 3.5 3
EOF
}

@test "steps and assignments carry past 2^53, in variables, elements and fields" {
    transcript <<'EOF'
$ echo 9007199254740992 | awk -M '{ x = a[1] = a[2] = $1; x++; a[1] += 1; print a[2]++, ++$1, x, a[1], a[2]; x -= 2; x *= x; print x, $0 }'
9007199254740992 9007199254740993 9007199254740993 9007199254740993 9007199254740993
81129638414606663681390495662081 9007199254740993
EOF
}

@test "other numbers are doubles, rounded once" {
    transcript <<'EOF'
$ awk -M 'BEGIN { OFMT = "%.17g"; print (2 ^ 64 + 1) / 2 ^ 62, 1 / 3 ^ 40, 2 ^ 64 % 0.75, 2 ^ 64 * 0.5 + 1, 1e30 + 1, int(1e30) + 1, -1e30, +1e30, 2 ^ -1, 2 ^ 0.5, 0.5 - 2 ^ 53 }'
4 8.2252633399699586e-20 0.25 9223372036854775808 1000000000000000019884624838656 1000000000000000019884624838657 -1000000000000000019884624838656 1000000000000000019884624838656 0.5 1.4142135623730951 -9007199254740992
$ awk -M 'BEGIN { print "18446744073709551617.0" + 0, "18446744073709551617e0" + 0, "18446744073709551617e" + 0, "+inf" + 2 ^ 70, int("-inf"), 3 ^ 700 / 3 ^ 699 }'
18446744073709551616 18446744073709551616 18446744073709551617 +inf -inf 3
$ awk -M 'BEGIN { print 2 ^ 70 / 0 }'
[exit 2]
[stderr division by zero]
EOF
}

@test "comparisons and subscripts tell neighbours apart" {
    transcript <<'EOF'
$ echo 18446744073709551616 18446744073709551617 | awk -M '{ print ($1 < $2), ($1 == $2), ($2 > 2 ^ 64), ($1 == 2 ^ 64), (-$1 > -$2), ($2 == 2 ^ 64 * 1.5 / 1.5)
>   a[$1]; a[$1 + 1]; a[$2]; print length(a), (2 ^ 64 + 1) in a, typeof($1), typeof($1 + 0), length($1 * 10) }'
1 0 1 1 1 0
2 1 strnum number 21
$ awk -M 'BEGIN { inf = "+inf" + 0; print (10 ^ 400 < inf), (-inf < -10 ^ 400), (10 ^ 400 < 10 ^ 401), (inf == inf)
>   switch (-2 ^ 64 - 1) { case -18446744073709551616: print "no"; break; case -18446744073709551617: print "yes" } }'
1 1 1 1
yes
$ awk -M 'BEGIN { for (i = 1; i <= 3; i++) { v[i] = -2 ^ 70 - i; k[-2 ^ 70 - i] = i }; asort(v); printf "%d %d", v[1] % 100, v[3] % 100
>   PROCINFO["sorted_in"] = "@ind_num_asc"; for (i in k) printf " %d", k[i]; print "" }'
-27 -25 3 2 1
$ awk -M 'BEGIN { a[1] = a[2] = a[10] = 0; PROCINFO["sorted_in"] = "@val_num_desc"; for (k in a) s = s " " k; print s }'
 2 10 1
EOF
}

@test "printf shows every digit" {
    transcript <<'EOF'
$ awk -M 'BEGIN { x = 2 ^ 70 + 11; printf "%d|%+25i|%-24d|%.24d|%x|%#X|%#o|%u|%s\n", x, x, -x, x, x, x, x, x, x }'
1180591620717411303435|  +1180591620717411303435|-1180591620717411303435 |001180591620717411303435|40000000000000000b|0X40000000000000000B|0200000000000000000000013|1180591620717411303435|1180591620717411303435
$ awk -M 'BEGIN { x = 2 ^ 70 + 11; printf "%.1f %e %.21E %g %.30g %a|%.0e %.0e %g\n", x, x, x, x, x, x, 25 * 10 ^ 20, 25 * 10 ^ 20 + 1, 10 ^ 1000 - 1 }'
1180591620717411303435.0 1.180592e+21 1.180591620717411303435E+21 1.18059e+21 1180591620717411303435 0x1p+70|2e+21 3e+21 1e+1000
$ awk -M 'BEGIN { printf "%.1f %.1f\n", -3 % 1, -3 * 0 }'
0.0 0.0
$ awk -M 'BEGIN { printf "%x %u %x %x %d\n", -2 ^ 63, -2 ^ 53 - 1, -2 ^ 70, 1e20, "+inf" }'
8000000000000000 18437736874454810623 -1.18059e+21 56bc75e2d63100000 +inf
EOF
}

@test "strtonum and the bit functions have no word size" {
    transcript <<'EOF'
$ echo ffffffff81000123 0100000000000000000001 | awk -M '{ a = strtonum("0x" $1); printf "%x %x %x %x %x\n", a + 1, and(a, 0xfff), or(a, 4, 2 ^ 64), xor(a, a), rshift(a, 32)
>   print strtonum($2), strtonum($2 ""), strtonum(a), strtonum("1e30"), strtonum("0x1f"), lshift(1.9, 70), compl(5), rshift(a, 2 ^ 70), lshift(0, 2 ^ 70) }'
ffffffff81000124 123 1ffffffff81000127 0 ffffffff
100000000000000000001 1152921504606846977 18446744071578845475 1000000000000000019884624838656 31 1180591620717411303424 -6 0 0
$ awk -M 'BEGIN { print and(2 ^ 64 + 1000, -256), or(-2 ^ 64, 1), xor(-1, -2 ^ 64), compl(-5), rshift(-2 ^ 64 - 1, 1), lshift(-1, 64) }'
18446744073709552384 -18446744073709551615 18446744073709551615 4 -9223372036854775809 -18446744073709551616
$ echo 0xffffffffffffffff | awk -M --non-decimal-data '{ print $1 + 1 }'
18446744073709551616
$ awk -M 'BEGIN { print lshift(1, -1) }'
[exit 2]
[stderr shift is negative]
$ awk -M 'BEGIN { print and(1, "+inf") }'
[exit 2]
[stderr argument 2 .* not a finite number]
EOF
}

@test "long products and quotients undo each other" {
    transcript <<'EOF'
$ awk -M 'function digits(n,  s) { for (s = 1 + int(rand() * 9); n-- > 0;) s = s (rand() < 0.3 ? rand() < 0.5 ? "000000000" : "999999999" : int(rand() * 10)); return s + 0 }
>   BEGIN { srand(1); for (i = 0; i < 200; i++) { a = digits(rand() * 900); b = digits(rand() * 400); r = digits(rand() * 400) % b; n = a * b + r
>     good += n % b == r && (n - r) / b == a && n % 999999937 == (a % 999999937 * (b % 999999937) + r) % 999999937 && strtonum(sprintf("0x%x", n)) == n }
>   print good }'
200
EOF
}

@test "an integer is limited to a million digits" {
    check 'awk -M "BEGIN { x = 10 ^ 999999; print length(x), length(x * 9) }"' '1000000 1000000'
    for program in '2 ^ 4000000' '10 ^ 2 ^ 70' '10 ^ 999999 * 10' '10 ^ 999999 * 9 + 10 ^ 999999' 'lshift(1, 1e9)' \
        'sprintf("1%01000000d", 0) + 0'; do
        fails 2 'limited to 1,000,000 digits' "awk -M 'BEGIN { print $program }'"
    done
}

@test "another precision or rounding is refused by name, but only under -M" {
    fails 2 'PREC=100 is not supported' "awk -M -v PREC=100 'BEGIN { print 1 }'"
    fails 2 'PREC=quad is not supported' "awk -M 'BEGIN { PREC = \"quad\" }'"
    fails 2 'ROUNDMODE=Z is not supported' "awk -M 'BEGIN { ROUNDMODE = \"Z\" }'"
    check "awk -M 'BEGIN { print PREC, ROUNDMODE; PREC = 53; PREC = \"double\"; ROUNDMODE = \"n\" }'" '53 N'
    check "awk -v PREC=100 'BEGIN { ROUNDMODE = \"Z\"; print PREC, 2 ^ 53 + 1 }'" '100 9007199254740992'
}

@test "strtonum keeps a large integer exact, whatever its source" {
    transcript <<'EOF'
$ echo 0x10000000000000001 018446744073709551617 | awk -M '{ print strtonum($1), strtonum($2), strtonum(2 ^ 64 + 1), strtonum(1e20) }'
18446744073709551617 18446744073709551617 18446744073709551617 100000000000000000000
$ echo 02000000000000000000001 | awk -M -n '{ print strtonum($1) }'
18446744073709551617
$ awk -M 'BEGIN { ROUNDMODE = "NN" }'
[exit 2]
[stderr ROUNDMODE=NN is not supported]
EOF
}
