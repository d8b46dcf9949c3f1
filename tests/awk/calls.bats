#!/usr/bin/env bats
# A call may be compiled in place, or save only part of a frame. No program may be able to tell.

load ../support/helpers

setup() {
    needs AWK
}

@test "the result may take the place of an argument" {
    transcript <<'EOF'
$ awk 'function f(a, b) { return a && b } BEGIN { x = 1; y = 0; x = f(x, y); y = f(1, x + 1); print x, y }'
0 1
$ awk 'function f(a, b) { return b || a } BEGIN { x = 1; x = f(x, 0); print x; x = 0; x = f(1, x); print x }'
1
1
$ awk 'function f(a, b) { return b - a - a } BEGIN { x = 1; y = 5; x = f(x, y); print x, f(x + 1, y + 1), f(f(1, 2), f(3, x)) }'
3 -2 -3
$ awk 'function f(a, b) { return b a a } BEGIN { x = "p"; y = "q"; y = f(x, y); x = f(y, x); print x, y }'
pqppqpp qpp
$ awk 'function f(a, b) { return T[b, a] T[a] } BEGIN { T[1, 2] = "x"; T[2] = "y"; print f(1 + 1, 0 + 1) }'
xy
$ awk 'function f(a) { return a } BEGIN { x = 1; print f(x) x++ f(x), f(x) + x++ }'
112 4
EOF
}

@test "a parameter may be a field's number, a regex or an array" {
    transcript <<'EOF'
$ awk 'function f(a) { return $a } BEGIN { $0 = "a b c"; print f(NF), f(1), f("2"), f(1.9), f(70000) "|", f(0) }'
c a b a | a b c
$ awk 'function f(a, b) { return $a == b } BEGIN { $0 = "1.0 b c"; print f(1, 1), f(1, "1"), f(1, $1) }'
1 0 1
$ awk 'function f(s, p) { return s ~ p } BEGIN { print f("ab", "^a"), f("0", /zz/), f("1.5", 1.5) }'
1 1 1
$ awk 'function f(a, k) { return k in a } BEGIN { print f(u, 1); u[1]; print f(u, 1) }'
0
1
$ awk 'function f(a) { return a[1] } BEGIN { print f(3) }'
[exit 2]
[stderr is a scalar, and cannot be used as an array]
$ awk 'function f(a) { return a } BEGIN { v[1]; print f(v) }'
[exit 2]
[stderr is an array, and cannot be used as a scalar]
$ awk 'function f(x) { return x + 1 } function g(x) { f(x); x[1] = 1 } BEGIN { g(u) }'
[exit 2]
[stderr x is a scalar, and cannot be used as an array]
EOF
}

@test "recursion keeps the callers' arguments, loops and partial results" {
    transcript <<'EOF'
$ awk 'function f(n, a, b) { if (!n) return a "," b; return f(n - 1, b, a n) } BEGIN { print f(4, "x", "y") }'
x42,y31
$ awk 'function f(n,  A, k, s) { if (!n) return ""; A[n]; A[n + 9]; for (k in A) s = s k f(n - 1); return s } BEGIN { print f(3) }'
321101111012211011110
$ awk 'function g(n) { return n ? f(n - 1) : 0 } function f(n, t) { t = n "x"; return t (n + 1) g(n) (n + 2) t } BEGIN { print f(3) }'
3x42x31x20x1020x31x42x53x
$ awk 'function f() { return ++d < 4 ? (d "a") f() (d "b") : "" } BEGIN { print f() }'
1a2a3a4b4b4b
EOF
}
