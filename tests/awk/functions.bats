#!/usr/bin/env bats
# awk's user-defined functions.

load ../support/helpers

setup() {
    needs AWK
}

@test "scalars pass by value, arrays by reference" {
    transcript <<'EOF'
$ awk 'function fill(a, n,    i) { for (i = 1; i <= n; i++) a[i] = i * i; n = 0 }
>   function pass(b) { fill(b, 3) } function fact(n) { return n ? n * fact(n - 1) : 1 }
>   BEGIN { n = 2; fill(x, n); pass(y); print x[2], y[3], n, fact(10), i "." }'
4 9 2 3628800 .
EOF
}

@test "func and ** are accepted" {
    transcript <<'EOF'
$ awk 'func cube(x) { x **= 3; return x } BEGIN { print cube(2) ?
>   cube(2) :
>   0 }'
8
EOF
}

@test "a function may be called before its definition, and return nothing" {
    transcript <<'EOF'
$ awk 'BEGIN { x = bare(); y = none(); print (x == 0), (x == ""), "[" y "]" } function bare() { return } function none () { }'
1 1 []
EOF
}

@test "extra parameters start unset on every call" {
    transcript <<'EOF'
$ awk 'function f(n,    s, a) { s = s "x"; a[n]; if (n) f(n - 1); return s length(a) } BEGIN { print f(3), f(0) }'
x1 x1
EOF
}

@test "parameters hide globals, and other names are global" {
    transcript <<'EOF'
$ awk 'function f(x, a) { x = 2; a = 3; y = 4 } BEGIN { x = 1; a[1] = 5; f(); print x, a[1], y }'
1 5 4
EOF
}

@test "an untyped argument becomes an array through any number of calls" {
    transcript <<'EOF'
$ awk 'function fill(c) { c["k"] = "v" } function pass(b) { fill(b) } function top(    own) { pass(own); return own["k"] }
>   function cut(p) { return split("x y", p) } BEGIN { pass(g); cut(h); print g["k"], top(), h[2] }'
v v y
EOF
}

@test "an untyped argument used as a scalar leaves the caller's variable alone" {
    transcript <<'EOF'
$ awk 'function set(x) { x = 5; return x } BEGIN { print set(g), "[" g "]" }'
5 []
EOF
}

@test "one parameter may take an array in one call and a scalar in the next" {
    transcript <<'EOF'
$ awk 'function size(x) { return length(x) } BEGIN { a[1]; a[2]; print size(a), size("abc"), size(12345), size() }'
2 3 5 0
EOF
}

@test "two parameters may name one array" {
    transcript <<'EOF'
$ awk 'function f(a, b) { a[1] = "x"; g[2] = "y"; return b[1] b[2] } BEGIN { print f(g, g) }'
xy
EOF
}

@test "delete in a function empties the caller's array" {
    transcript <<'EOF'
$ awk 'function clear(a) { delete a; a["new"] } BEGIN { g[1]; g[2]; clear(g); for (k in g) print k }'
new
EOF
}

@test "a value keeps its type through a call and a return" {
    transcript <<'EOF'
$ echo 10 | awk 'function same(x) { return x } { print (same($1) < 9), (same("10") < 9), (same(10) < 9), (same(u) == "") }'
0 1 0 1
EOF
}

@test "arguments are evaluated from left to right, and copied" {
    transcript <<'EOF'
$ awk 'function f(a, b, c) { g = "changed"; return a b c } BEGIN { i = 1; print f(i++, i++, i); g = "g"; print f(g, g = "h", g) }'
123
ghh
EOF
}

@test "recursion may be mutual, and keeps each call's locals" {
    transcript <<'EOF'
$ awk 'function even(n) { return n ? odd(n - 1) : 1 } function odd(n) { return n ? even(n - 1) : 0 }
>   function ack(m, n) { return m == 0 ? n + 1 : n == 0 ? ack(m - 1, 1) : ack(m - 1, ack(m, n - 1)) }
>   function wrap(n,    s) { s = "<" n; if (n) s = s wrap(n - 1); return s ">" } BEGIN { print even(1001), ack(2, 3), wrap(2) }'
0 9 <2<1<0>>>
EOF
}

@test "a local array stays valid while the stack grows under it" {
    transcript <<'EOF'
$ awk 'function down(n, top,    own) { own[1] = n; if (n) down(n - 1, top); top[1] += own[1] }
>   function start(    total) { down(5000, total); return total[1] } BEGIN { print start() }'
12502500
EOF
}

@test "return leaves any loops" {
    transcript <<'EOF'
$ awk 'function first(a,    i, j) { for (i in a) for (j in a) while (1) return i j } BEGIN { a[1]; a[2]; for (k in a) s = s first(a) k; print s }'
111112
EOF
}

@test "next, nextfile and exit work from inside an expression in a function" {
    transcript <<'EOF'
$ seq 5 > f; awk 'function look(n,    a, k) { a[n]; for (k in a) { if (n == 1) next; if (NR == 3) nextfile; if (n == 4) exit 7 } return n }
>   { print "got " look($1) "." } END { print NR }' f f
got 2.
got 2.
got 3.
7
[exit 7]
EOF
}

# A program written for POSIX awk may use any extension's name for its own.
@test "a program's own names win over those of extensions" {
    transcript <<'EOF'
$ awk 'function and(a, b) { return "mine" } function asort(x) { return "too" } BEGIN { utf = 8; switch = 1; gensub[1] = 2; print and(1, 2), asort(), utf + switch + gensub[1] }'
mine too 11
$ awk 'function f(typeof, strftime) { return typeof strftime } function systime() { return "own" } BEGIN { print f(1, 2), systime() }'
12 own
EOF
}
