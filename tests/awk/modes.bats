#!/usr/bin/env bats
# awk's modes: --posix, --traditional, --lint and -d.

load ../support/helpers

setup() {
    needs AWK
}

@test "--posix and -W compat turn extensions off" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo A | awk --posix 'BEGIN { IGNORECASE = 1 } { print /a/ }'; echo A | awk -W compat 'BEGIN { IGNORECASE = 1 } { print /a/ }'
> awk --posix 'BEGIN { print 2 ** 3 }' 2>/dev/null || echo refused
0
0
refused
EOF
}

@test "without extensions, their variables are ordinary" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo 'abc def' | awk --traditional 'BEGIN { FIELDWIDTHS = "1 1"; FPAT = "." } { print $1, "[" RT "]", length(PROCINFO) }'
abc [] 0
EOF
}

@test "without extensions, their functions and syntax are unknown" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk --traditional 'BEGIN { print gensub(/a/, "b", 1, "a") }'
[exit 2]
[stderr gensub]
$ awk -W posix 'BEGIN { a[1][2] = 3 }'
[exit 2]
[stderr .]
$ awk --posix 'func f() { return 1 } BEGIN { print f() }'
[exit 2]
[stderr func]
EOF
}

@test "without extensions, constants are decimal and regex operators are letters" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk --posix 'BEGIN { print 011, 0x11 }'; awk --traditional 'BEGIN { print ("w" ~ /^\w$/), ("a" ~ /^\w$/) }' 2> /dev/null
11 0
1 0
EOF
}

@test "POSIXLY_CORRECT gives POSIX's backslashes in sub" {
    transcript <<'EOF'
$ printf '%s\n' 'a\b' | POSIXLY_CORRECT=1 awk '{ gsub(/\\/, "\\\\"); print }'
a\b
EOF
}

@test "--posix gives POSIX's backslashes in sub" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk --posix 'BEGIN { split("\\\\ \\\\& \\& \\q \\\\\\&", r); for (i = 1; i <= 5; i++) { s = "x"; sub(/x/, r[i], s); print r[i], s } }'
\\ \
\\& \x
\& &
\q \q
\\\& \&
EOF
}

@test "continue outside a loop is next in compatibility mode" {
    needs AWK_GNU
    transcript <<'EOF'
$ printf 'a\nb\n' | awk --compat '/a/ { continue } 1'
b
$ echo a | awk --posix '{ continue }'
[exit 2]
[stderr continue]
EOF
}

@test "--lint warns of an unset variable that is read" {
    needs AWK_DEBUG
    transcript <<'EOF'
$ awk --lint 'BEGIN { print never_set "." }'
.
[stderr never_set]
EOF
}

@test "--lint warns of extensions" {
    needs AWK_GNU AWK_DEBUG
    transcript <<'EOF'
$ awk -W lint 'BEGIN { print gensub(/a/, "b", 1, "a") }'
b
[stderr gensub]
$ awk --lint 'BEGIN { print 2 ** 3 }'
8
[stderr \*\*]
EOF
}

@test "--lint warns of a function that is never defined" {
    needs AWK_DEBUG
    transcript <<'EOF'
$ awk --lint 'BEGIN { if (ARGC > 5) missing(); print "ran" }'
ran
[stderr missing]
EOF
}

@test "--lint warns of length without parentheses" {
    needs AWK_DEBUG
    transcript <<'EOF'
$ echo abc | awk --lint '{ print length }'
3
[stderr length]
EOF
}

@test "--lint is silent about a clean program" {
    needs AWK_DEBUG
    transcript <<'EOF'
$ echo 2 | awk --lint -v k=3 'function times(x) { return k * x } { n = times($1); print n }'
6
EOF
}

@test "-d lists the bytecode on standard error, and the program runs" {
    needs AWK_DEBUG
    transcript <<'EOF'
$ awk -d 'BEGIN { print 1 }' 2> listing; test -s listing && echo listed
1
listed
$ awk -d 'function twice(x) { return 2 * x } BEGIN { total = twice(21); print "is", total }'
is 42
[stderr twice]
EOF
}

@test "--lint warns of what POSIX 2024 reads as a shortest match" {
    needs AWK_DEBUG
    transcript <<'EOF'
$ echo '<a><b>' | awk --lint '{ sub(/<.*?>/, "x"); print }'
x
[stderr \*\? repeats a repeat]
$ awk --lint '/a{2,}?/; /a+?/; /[*?]/; /\*?/; /a}?/' 2>&1 | grep -c 'repeats a repeat'
2
EOF
}
