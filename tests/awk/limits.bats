#!/usr/bin/env bats
# awk's limits, and work that is large.

load ../support/helpers

setup() {
    needs AWK
}

@test "nesting past the limit" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "BEGIN { print "; for (i = 0; i < 100000; i++) printf "("; printf "1"; for (i = 0; i < 100000; i++) printf ")"; print " }" }' > p; awk -f p
[exit 2]
[stderr [Nn]est]
EOF
}

@test "nesting just within the limit runs" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 0; i < 300; i++) { left = left "-(1 + a["; right = right "])" }; print "BEGIN { print " left 1 right " }" }' > p; awk -f p
-1
$ awk 'BEGIN { for (i = 0; i < 900; i++) { left = left "("; right = right ")" }; print "BEGIN { print " left 1 right ", \"a\" ~ /" left "a" right "/ }" }' > p; awk -f p
1 1
EOF
}

@test "flat chains are not nesting" {
    transcript <<'EOF'
$ awk 'BEGIN { printf "BEGIN { x = 1; print x"; for (i = 1; i < 4000; i++) printf " + x"; print ""
>   for (i = 0; i < 1500; i++) print "if (x == " i + 2 ") print \"no\"; else"; print "print \"yes\" }" }' > p; awk -f p
4000
yes
$ awk 'function chain(link, end,    i) { printf "print "; for (i = 0; i < 20000; i++) printf "%s", link; print end }
>   BEGIN { print "BEGIN { x = 1"; chain("u ", "x"); chain("x && ", "x"); chain("u || ", "x"); chain("x * ", 7); print "}" }' > p; awk -f p
1
1
1
7
$ awk 'BEGIN { r = "w0"; for (i = 1; i < 2000; i++) r = r "|w" i; print ("w1999" ~ "^(" r ")$"), ("w2000" ~ "^(" r ")$") }'
1 0
EOF
}

@test "a program may have many rules, variables, constants and functions" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 1; i <= 70000; i++) print "{ v" i " = " i ".5 }"; for (i = 1; i <= 300; i++) print "function f" i "() { return " i " }"
>   print "END { print v1, v65537, v70000, f300() }" }' > p; echo | awk -f p
1.5 65537.5 70000.5 300
EOF
}

@test "deep recursion needs no C stack" {
    needs_native
    transcript <<'EOF'
$ ulimit -s 256; awk 'function down(n) { return n ? 1 + down(n - 1) : 0 } BEGIN { print down(200000) }'
200000
EOF
}

@test "endless recursion" {
    needs_native
    transcript <<'EOF'
$ ulimit -v 1000000; awk 'function f(n) { return f(n + 1) } BEGIN { f(0) }'
[exit 2]
[stderr 1,?000,?000]
EOF
}

@test "endless recursion through a comparison function" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'function order(i, a, j, b,    t) { t[1]; t[2]; asort(t, t, "order") } BEGIN { order() }'
[exit 2]
[stderr nested too deeply]
EOF
}

@test "deeply nested subarrays are freed without the C stack" {
    needs AWK_GNU
    needs_native
    transcript <<'EOF'
$ ulimit -s 256; awk 'function nest(a, n) { a[0]; if (n) { a[1][0]; nest(a[1], n - 1) } } BEGIN { nest(t, 50000); delete t; print length(t) }'
0
EOF
}

@test "a field past the limit" {
    needs_native
    transcript <<'EOF'
$ ulimit -v 1000000; echo a | awk '{ print "<" $(2 ^ 31) ">"; $(2 ^ 31) = 1 }'
<>
[exit 2]
[stderr 10,?000,?000]
EOF
}

@test "NF past the limit" {
    transcript <<'EOF'
$ awk 'BEGIN { NF = 10000001 }'
[exit 2]
[stderr 10,?000,?000]
$ awk 'BEGIN { print "<" $1e300 ">"; NF = 1e300 }'
<>
[exit 2]
[stderr 10,?000,?000]
EOF
}

@test "a regex with too many states" {
    needs_native
    transcript <<'EOF'
$ ulimit -v 1000000; echo a | awk '/((a{1000}){1000}){1000}/'
[exit 2]
[stderr regex|regular]
EOF
}

@test "a regex with too high a count, or nested too deeply" {
    transcript <<'EOF'
$ awk 'BEGIN { print "a" ~ "a{32768}" }'
[exit 2]
[stderr 32,?767]
$ awk 'BEGIN { for (i = 0; i < 5000; i++) { left = left "("; right = right ")" }; print "a" ~ left "a" right }'
[exit 2]
[stderr 1,?000]
EOF
}

@test "a regex with a huge DFA runs in bounded memory" {
    needs AWK_MATH
    needs_native
    transcript <<'EOF'
$ awk 'BEGIN { srand(1); for (i = 0; i < 300000; i++) printf "%s", rand() < .5 ? "a" : "b"; print "abbbbbbbbbbbbbbbbbbbbc" }' > f
> ulimit -v 100000; awk '{ print /a[ab]{20}c/, /(a|ab|b)*d/ }' f
1 0
EOF
}

@test "running out of memory" {
    needs_native
    transcript <<'EOF'
$ ulimit -v 100000; awk 'BEGIN { print "kept"; for (s = "x"; ; ) s = s s }'
kept
[exit 2]
[stderr memory]
$ ulimit -v 50000; awk 'BEGIN { for (;;) a["k" n++] = n }'
[exit 2]
[stderr memory]
EOF
}

@test "streaming, and a queue, run in bounded memory" {
    needs_native
    transcript <<'EOF'
$ yes 'some words of a line' | head -n 1500000 | (ulimit -v 20000; awk '{ q[NR] = $2 NR; delete q[NR - 9] } END { print NR, length(q) }')
1500000 9
EOF
}

@test "more output files than descriptors" {
    needs_native
    transcript <<'EOF'
$ ulimit -n 32; awk 'BEGIN { for (round = 0; round < 2; round++) for (i = 0; i < 500; i++) print round > ("f" i) }'; cat f7 f499; ls | wc -l
0
1
0
1
500
EOF
}

@test "input files and commands give their descriptors back" {
    needs AWK_PIPES
    needs_native
    transcript <<'EOF'
$ echo x > f; ulimit -n 16; awk 'BEGIN { for (i = 0; i < 40; i++) { ARGV[ARGC++] = "f"; n += getline < "f"; close("f"); n += "echo" | getline; close("echo") } } END { print n, NR }'
80 40
EOF
}

@test "with every descriptor in use for output, input can still be opened" {
    needs_native
    transcript <<'EOF'
$ echo x > in; ulimit -n 16; awk 'BEGIN { for (i = 0; i < 40; i++) print i > ("f" i); print getline v < "in" } { print }' in; cat f0
1
x
0
EOF
}

# Sixteen million calls of regexec would take too long.
@test "one very long record" {
    needs REGEX_DFA
    transcript <<'EOF'
$ awk 'BEGIN { s = "ab "; for (i = 0; i < 24; i++) s = s s; print s }' | awk '{ print length($0), gsub(/b/, "c"), $2 }'
50331648 16777216 ac
EOF
}

@test "loops over a long string stay linear" {
    needs UTF8
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { for (i = 0; i < 200000; i++) s = s "aé"; for (i = 1; i <= length(s); i++) n += substr(s, i, 1) == "é"; print n }'
200000
$ LC_ALL=C.UTF-8 awk 'BEGIN { for (i = 0; i < 200000; i++) a[1] = a[1] "aé"; for (i = length(a[1]); i; i--) n += substr(a[1], i, 1) == "é"; print n }'
200000
EOF
}

# A router-sized host list is filtered, rewritten and freed of repeats well inside the time limit.
@test "a blocklist of ordinary size" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 0; i < 60000; i++) print "0.0.0.0 Ads" i % 45000 ".example # listed" }' |
> awk '{ sub(/[ \t]*#.*/, ""); h = tolower($2) } h ~ /^[a-z0-9.-]+$/ && !seen[h]++ { n++; last = h } END { print n, last }'
45000 ads44999.example
EOF
}

@test "taking fields off one at a time is linear" {
    check "awk 'BEGIN { for (i = 1; i <= 1e6; i++) \$i = i; while (NF > 2) NF--; \$4 = 4; print }'" '1 2  4'
}

@test "for-in does not pay for keys that were deleted" {
    needs TUNED
    transcript <<'EOF'
$ for prefix in '' k; do awk -v p=$prefix 'BEGIN { n = 400000
>   for (i = 0; i <= n; i++) a[p i] = i
>   for (i = 1; i < n; i++) delete a[p i]
>   for (i = 0; i < n; i++) for (k in a) turns++
>   for (k in a) print k, a[k], turns }'; done
0 0 800000
400000 400000 800000
k0 0 800000
k400000 400000 800000
EOF
}
