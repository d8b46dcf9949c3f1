#!/usr/bin/env bats
# Regexes whose time or memory could outgrow their work. A slow one runs into the time limit.

load ../support/helpers

setup() {
    needs AWK
}

@test "the DFAs of regexes that are used once do not pile up" {
    needs REGEX_DFA
    needs_native
    transcript <<'EOF'
$ ulimit -v 60000
> awk 'function b() { x = x * 16807 % 2147483647; return substr("ACGT", x % 4 + 1, 1) }
>   BEGIN { x = 1; for (i = 0; i < 10000; i++) s = s b(); s = s "AAAAAAAAAAAAAAAAAC"
>           for (i = 0; i < 100; i++) n += match(s, "[AG].{16}" b() b() b() b() b() b() "[^ACGT]|[AG].{16}C$"); print n }'
1000100
EOF
}

@test "large dynamic regexes do not pile up" {
    needs REGEX_DFA
    needs_native
    transcript <<'EOF'
$ ulimit -v 60000
> awk 'BEGIN { for (i = 0; i < 300; i++) n += ("a" i) ~ ("^(a|b){1,4000}" i "$"); print n }'
300
EOF
}

@test "a loop over more regexes than are kept still gets the right one each time" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 0; i < 2500; i++) r[i] = "^k" i "$"
>   for (turn = 0; turn < 5; turn++) for (i = 0; i < 2500; i++) { n += ("k" i) ~ r[i]; bad += ("k" i + 1) ~ r[i] || "k" !~ /^k$/ }
>   print n, bad }'
12500 0
EOF
}

@test "an anchored regex does not look for its rarest part all through a long string" {
    transcript <<'EOF'
$ awk 'BEGIN { s = sprintf("%2000000s", ""); gsub(/  /, "a ", s)
>   for (i = 0; i < 500000; i++) n += (s ~ /^[^ ]*\(\)/) + match(s, /^[^ ]*\(\)/); print n, match("f()" s, /^[^ ]*\(\)/), RLENGTH }'
0 1 3
EOF
}

@test "a list of Chinese words, alone and with a short one or a pattern among them" {
    needs GREP UTF8 REGEX_DFA
    transcript <<'EOF'
$ export LC_ALL=C.UTF-8
> awk 'function c() { x = x * 16807 % 2147483647; return sprintf("%c", 19968 + x % 3500) }
>   BEGIN { x = 1; for (i = 0; i < 10000; i++) print w = c() c() c() c() > "words"
>           for (i = 0; i < 1000; i++) { for (j = 0; j < 50; j++) printf "%s", c() > "part"; print "" > "part" }; print w "\nQQ" > "part" }'
> for i in $(seq 20); do cat part; done >text
> grep -cFf words text; grep -ciFf words -e qq text; grep -cf words -e '[PQ]Q' text
20
40
40
EOF
}
