#!/usr/bin/env bats
# awk's rules and control statements.

load ../support/helpers

setup() {
    needs AWK
}

@test "a missing action prints, and a missing pattern matches" {
    transcript <<'EOF'
$ printf 'a\nbb\n' | awk 'length($0) > 1; { print "each" }'
each
bb
each
EOF
}

@test "a pattern is true when it is a non-zero number or a non-empty string" {
    transcript <<'EOF'
$ printf '%s\n' 0 0.0 ' 0 ' 1 x 0x '' | awk '$0 { printf "n%d ", NR } $0 "" { printf "s%d ", NR } END { print "." }'
s1 s2 s3 n4 s4 n5 s5 n6 s6 .
EOF
}

@test "patterns combine with &&, || and !" {
    transcript <<'EOF'
$ printf '%s\n' ab a b c | awk '/a/ && /b/ { print "both", $0 } !(/a/ || /b/) { print "none", $0 } !/a/ && $0 !~ "c" { print "b", $0 }'
both ab
b b
none c
EOF
}

@test "patterns may test membership" {
    transcript <<'EOF'
$ printf 'a b\nb a\n' | awk 'BEGIN { one["b"]; two["a", "b"] } $1 in one { print "one", NR } ($1, $2) in two { print "two", NR }'
two 1
one 2
EOF
}

@test "range and conditional patterns" {
    transcript <<'EOF'
$ printf '%s\n' x start y stop z 'start stop' w | awk '/start/, /stop/ { printf "%s|", $0 } NR > 5 ? /w/ : /x/ { printf "<%s>", $0 }'; echo
<x>start|y|stop|start stop|<w>
EOF
}

@test "a range starts again, may stay open, and carries across files" {
    transcript <<'EOF'
$ printf '%s\n' 1 2 3 4 > f; awk '$1 == 4, $1 == 1 { printf "%s ", NR } END { print "." }' f f
4 5 8 .
EOF
}

@test "ranges keep separate states, and test only the end that they wait for" {
    transcript <<'EOF'
$ seq 5 | awk 'NR == 1, NR == 3 { a = a $0 } ++starts && NR == 2, ++ends && NR == 4 { b = b $0 } END { print a, b, starts, ends }'
123 234 3 3
EOF
}

@test "BEGIN and END rules run in the order written" {
    transcript <<'EOF'
$ echo x | awk 'END { print "e1" } BEGIN { print "b1" } 1; END { print "e2" } BEGIN { print "b2" }'
b1
b2
x
e1
e2
EOF
}

@test "END sees the last record" {
    transcript <<'EOF'
$ printf '1 a\n5 b c\n' | awk '{ s += $1 } END { print s, s / NR, NF, $2, $0 }'
6 3 3 b 5 b c
EOF
}

@test "if, else and the dangling else" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 0; i < 3; i++) if (i) if (i > 1) print "two"; else print "one"; if (0) ; else { print "else" } }'
one
two
else
EOF
}

@test "while tests first and do tests last" {
    transcript <<'EOF'
$ awk 'BEGIN { while (0) print "never"; do print "once"; while (0); while (i < 3) i++; do j += 2; while (j < 5); print i, j }'
once
3 6
EOF
}

@test "any part of a for may be missing" {
    transcript <<'EOF'
$ awk 'BEGIN { for (;;) if (++i > 2) break; for (; i < 5;) i++; for (j = 9; j > 6; j--) ; print i, j }'
5 6
EOF
}

@test "break and continue act on the innermost loop of each kind" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 1; i <= 3; i++) { if (i == 2) continue; for (j = 1; ; j++) { if (j > 2) break; s = s i j " " } }
>   do { if (++n == 2) continue; s = s n } while (n < 2); while (n < 9) { if (++n % 2) continue; if (n > 6) break; s = s n }; print s }'
11 12 31 32 146
$ awk 'BEGIN { split("a b c", a); for (i in a) { for (j in a) { if (j == 1) continue; n++; break } if (i == 2) break } print n }'
2
EOF
}

@test "next goes on with the next record, from any depth" {
    transcript <<'EOF'
$ seq 3 | awk 'BEGIN { a[1]; a[2] } { for (k in a) while (1) { if ($1 == 2) next; break } print } END { print NR }'
1
3
3
EOF
}

@test "nextfile goes on with the next file" {
    transcript <<'EOF'
$ printf 'a\nb\n' > f; awk '{ print FILENAME, $0; nextfile }' f f
f a
f a
$ awk '{ nextfile } END { print NR, FNR }' f f f
3 1
EOF
}

@test "next file may be two words" {
    needs AWK_GNU
    transcript <<'EOF'
$ printf 'a\nb\n' > f; awk '{ print; next file }' f f
a
a
EOF
}

@test "exit runs END" {
    transcript <<'EOF'
$ printf 'a\nb\n' | awk '{ print; exit 3 } END { print "end" }'
a
end
[exit 3]
$ echo x | awk 'BEGIN { exit } { print } END { print NR }'
0
EOF
}

@test "exit in END stops at once, and keeps the status unless it gives one" {
    transcript <<'EOF'
$ awk 'BEGIN { exit 3 } END { exit; print "no" } END { print "no" }'
[exit 3]
$ awk 'BEGIN { exit 3 } END { exit 0 }'
$ for status in -1 257 '"4x"' 5.9; do awk "BEGIN { exit $status }"; echo $?; done
255
1
4
5
EOF
}

@test "a statement continues after a comma, an operator, do, else or a backslash" {
    transcript <<'EOF'
$ awk 'BEGIN { s = "\101\x42\/\"" \
>   "\\"   # a comment
>   if (s ~ /\// &&
>       "a\nb" ~ /^a.b$/)
>     print s,
>       length("\a\b\f\v\r")
>   else
>     print "no"
>   do
>     n++
>   while (n < 3); print n }'
AB/"\ 5
3
EOF
}
