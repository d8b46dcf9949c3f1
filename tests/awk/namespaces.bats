#!/usr/bin/env bats
# @namespace and qualified names.

load ../support/helpers

setup() {
    needs AWK AWK_GNU
}

@test "a library's functions and variables are under its prefix" {
    transcript <<'EOF'
$ printf '%s\n' '@namespace "text"' 'function twice(s) { calls++; return s s }' > text.awk
> awk -i ./text.awk 'BEGIN { calls = 9; print text::twice("ab"), text::calls, calls }'
abab 1 9
EOF
}

@test "names in capitals, parameters and built-in functions stay as they are" {
    transcript <<'EOF'
$ awk '@namespace "n"; function f(x) { return toupper(x) n::x }
>   BEGIN { x = 1; ALL = 2; A1 = 3; OFS = "-"; print f("a"), awk::ALL, awk::A1, n::A1, and(6, 3) }'
A1-2--3-2
EOF
}

@test "awk:: and @namespace \"awk\" lead back" {
    transcript <<'EOF'
$ awk 'function f() { return "outer" } @namespace "n"; function f() { return "inner" } function gensub() { return "own" }
>   BEGIN { awk::x = 1; print f(), awk::f(), gensub(), awk::gensub(/a/, "b", 1, "aa") }
>   @namespace "awk"; BEGIN { print x, f() }'
inner outer own ba
1 outer
EOF
}

@test "each file and each -e starts in awk, and an included one changes nothing" {
    transcript <<'EOF'
$ echo 'BEGIN { a = 1 } @namespace "other"' > lib.awk; echo 'BEGIN { b = 2 }' > same.awk
> awk -e '@namespace "n"; @include "lib"; @nsinclude "same"; BEGIN { c = 3 }' -e 'BEGIN { print a, n::b, n::c, "[" b c "]" }'
1 2 3 []
EOF
}

@test "a name that is found at run time is a complete one" {
    transcript <<'EOF'
$ awk '@namespace "n"; function down(i, a, j, b) { return b - a }
>   BEGIN { f = "n::down"; g = "awk::length"; print @f(0, 1, 0, 5), @g("abc"), SYMTAB["n::g"]
>   split("1 3 2", v); asort(v, v, f); print v[1] v[2] v[3] }'
4 3 awk::length
321
$ awk '@namespace "n"; function f() {} BEGIN { name = "f"; @name() }'
[exit 2]
[stderr "f" is not a function]
EOF
}

@test "the command line assigns qualified names" {
    transcript <<'EOF'
$ echo | awk -v n::a=1 -v awk::b=2 '@namespace "n"; { print a, awk::b, c }' n::c=3
1 2 3
EOF
}

@test "what cannot be a qualified name" {
    fails 2 '"if" cannot be part' "awk 'BEGIN { n::if = 1 }'"
    fails 2 '"length" cannot be part' "awk '@namespace \"length\"'"
    fails 2 '"1x" cannot be part' "awk '@namespace \"1x\"'"
    fails 2 '"" cannot be part' "awk '@namespace \"\"'"
    fails 2 'a name in quotes' "awk '@namespace n'"
    fails 2 'the name of a parameter' "awk 'function f(n::x) {}'"
    fails 2 '"b::c" cannot be part' "awk 'BEGIN { a::b::c = 1 }'"
    fails 2 "'include', 'load' or 'namespace'" "awk '@import \"x\"'"
}

@test "--traditional has no namespaces" {
    fails 2 'a qualified name is an extension' "awk -c 'BEGIN { print a::b }'"
    fails 2 '@namespace is an extension' "awk -c '@namespace \"n\"'"
}
