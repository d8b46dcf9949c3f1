#!/usr/bin/env bats
# @include and -i: the libraries in awk that are built in.

load ../support/helpers

setup() {
    needs AWK AWK_LIBRARIES
    export AWKPATH=. # not the host's copies
}

@test "join and assert need no files" {
    transcript <<'EOF'
$ echo 'a b c' | awk -i join -i assert '{ n = split($0, w); assert(n == 3, "three"); print join(w, 1, n, "-"), join(w, 2, n), join(w, 1, 2, SUBSEP) }'
a-b-c b c ab
$ awk '@include "join.awk"; BEGIN { split("a b c", w); print join(w, 2, 1), join(w, 1, 3, 0), join(w, 1, 4, "-") }'
b a0b0c a-b-c-
EOF
}

@test "a failed assertion says where, and skips END" {
    transcript <<'EOF'
$ seq 3 > f; awk -i assert '{ assert($1 < 2, "small"); print } END { print "end" }' f
1
[exit 1]
[stderr ^f:2: assertion failed: small$]
EOF
}

@test "round goes away from zero at a half" {
    transcript <<'EOF'
$ awk -i round 'BEGIN { print round(2.5), round(-2.5), round(2.4), round(-0.2), round(0.49999999999999994), round(2 ^ 53 - 1), round("+inf") }'
3 -3 2 0 0 9007199254740991 +inf
EOF
}

@test "shell_quote makes one word of anything" {
    cat >words <<'EOF'
it's "$HOME" `id` \ *

''
EOF
    transcript <<'EOF'
$ awk -i shellquote '{ print "printf \"%s\\n\"", shell_quote($0) }' words | sh | cmp - words
$ awk -i shellquote 'NR < 3 { print shell_quote($1) }' words
'it'"'"'s'
""
EOF
}

@test "a library is read once, by any of its names, and in the namespace awk" {
    transcript <<'EOF'
$ awk -i round -i round.awk '@namespace "n"; @include "round"; BEGIN { print awk::round(1.5) }'
2
EOF
}

@test "a file on AWKPATH wins" {
    transcript <<'EOF'
$ mkdir lib; echo 'function round(x) { return "mine" }' > lib/round.awk; AWKPATH=lib awk -i round 'BEGIN { print round(1) }'
mine
$ awk -i lib/join 1
[exit 2]
[stderr cannot read the program file lib/join]
EOF
}
