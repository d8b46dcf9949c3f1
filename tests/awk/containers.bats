#!/usr/bin/env bats
# Arrays and strings change their form as they grow. No program may be able to tell.

load ../support/helpers

setup() {
    needs AWK
}

# Keeps a list beside an array, and holds for-in to the order that the list implies.
write_model() {
    cat >model.awk <<'EOF'
function roll(n) { return (state = state * 16807 % 2147483647) % n }
function put(k) { if (!(k in a)) { order = order " " k " "; size++ } a[k] = k "v" }
function drop(k,  at) {
    if (at = index(order, " " k " ")) { order = substr(order, 1, at - 1) substr(order, at + length(k) + 2); size-- }
    delete a[k]
}
function any() { return shape == 0 ? roll(span) : shape == 1 ? roll(span) - span / 2 : shape == 2 ? edge++ : \
                        shape == 3 ? edge-- : shape == 4 ? roll(span) * 1000 : roll(20) ? roll(span) : "k" roll(9) }
function expected(list,  n, i, j, t) {
    n = split(order, list)
    if (order !~ /[-k]/)
        for (i = 2; i <= n; i++) for (j = i; j > 1 && list[j - 1] + 0 > list[j] + 0; j--) { t = list[j]; list[j] = list[j - 1]; list[j - 1] = t }
    return n
}
function walk(most, meddles,  list, n, i, k) {
    n = expected(list)
    for (k in a) {
        if (k "" != list[++i] "" || (!meddles && a[k] != k "v")) wrong++
        if (meddles) { if (roll(2)) drop(roll(2) ? k : any()); else put(any()) }
        if (i == most) return
    }
    wrong += i != n || length(a) != size
}
BEGIN {
    state = 7
    for (round = 0; round < 120; round++) {
        if (roll(3) == 0) { delete a; order = ""; size = 0 }
        shape = roll(6); span = 2 * (1 + roll(100)); edge = roll(200) - 100
        for (step = roll(150); step > 0; step--) if (roll(4) && size < 150) put(any()); else drop(any())
        walk(1 + roll(3), roll(2)); walk(0, roll(2)); walk(0, 0)
    }
    print wrong + 0
}
EOF
}

@test "for-in keeps its order through any mix of keys, deletions and changes in the loop" {
    write_model
    check 'awk -f model.awk' 0
}

@test "taking the first key over and over drains an array in order" {
    transcript <<'EOF'
$ awk 'function drain(q,  k, s) { while (length(q)) { for (k in q) break; s = s " " k; delete q[k]; if (k == 40) q[7] } return s }
>   BEGIN { a["x"]; a[3]; a["b"]; print drain(a); a[9000]; a[40]; a[500000]; a[2]; print drain(a); for (i = 2; i > -3; i--) a[i]; print drain(a) }'
 x 3 b
 2 40 7 9000 500000
 2 1 0 -1 -2
EOF
}

@test "a loop sees its keys though the array is emptied, split into or left by a return" {
    transcript <<'EOF'
$ awk 'function first(q,  k) { for (k in q) return k }
>   BEGIN { split("a b c", p); for (k in p) { delete p; printf "%s ", k }; split("a b c", p); for (k in p) { split("z", p); printf "%s%s ", k, first(p) }
>     split("a b", p); for (i in p) for (j in p) { p[i j]; printf "%s%s ", i, j }; print length(p) }'
1 2 3 11 21 31 11 12 21 22 211 212 8
EOF
}

@test "large arrays of integers come out in order, however they went in" {
    transcript <<'EOF'
$ awk 'function ascending(a,  k, last, n) { last = -1; for (k in a) { n += k + 0 > last; last = k + 0 } return n }
>   BEGIN { for (i = 0; i < 5000; i++) { dense[i * 3001 % 5000]; sparse[i * 3001 % 5000 * 1e9]; down[5000 - i]; thin[i] }
>     for (i = 0; i < 4990; i++) delete thin[i]; print ascending(dense), ascending(sparse), ascending(down), ascending(thin) }'
5000 5000 5000 10
$ awk 'BEGIN { for (i = 0; i < 3000; i++) { a[i] = i; a[-i] = -i; b[2 ^ 50 - 1500 + i] = i }; for (k in a) { s += a[k] * k; if (n++ < 4) printf "%s ", k }; for (k in b) t += b[k]; print s, t }'
0 1 -1 2 17991001000 4498500
EOF
}

@test "a string that grows at both ends leaves its earlier values as they were" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 1; i <= 3000; i++) { s = i % 2 ? "<" i s : s i ">"; e[1] = "(" e[1] ")"; if (i % 500 == 0) { old[i] = s; fork[i] = "x" s "y" } }
>   for (i in old) n += index(s, old[i]) && fork[i] == "x" old[i] "y"; print n, length(s), substr(s, 1, 10), substr(s, length(s) - 9), index(e[1], "()") }'
6 13893 <2999<2997 2998>3000> 3000
EOF
}

@test "appending to an element leaves its copies and its neighbours alone" {
    transcript <<'EOF'
$ seq 3000 | awk '{ a[$1 % 3] = a[$1 % 3] "," $1; if ($1 == 6) copy = a[0]; b[1] = b[1] b[2]; b[2] = "x"; c[NR > 3] = c[NR > 3] substr(c[NR > 3], 1, 1) 1 }
>   END { print copy, length(a[0]), substr(a[1], 1, 9), length(b[1]), c[0]; d[1] = 5; d[1] = d[1] 0; print d[1] < 6 }'
,3,6 4631 ,1,4,7,10 2999 11111
1
EOF
}

@test "positions in many wide strings are found in any order" {
    needs UTF8
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'function char(n) { return sprintf("%c", n % 5 ? 200 + n % 1900 : 97 + n % 26) }
>   BEGIN { for (t = 0; t < 700; t++) for (i = 1; i <= 400; i++) s[t] = s[t] char(t + i)
>     for (x = 1; n++ < 20000;) { x = x * 16807 % 2147483647; t = x % 700; i = 1 + x % 399; good += substr(s[t], i, 2) == char(t + i) char(t + i + 1) }; print good }'
20000
EOF
}

@test "NF, the last field and the length of a long record follow its changes" {
    transcript <<'EOF'
$ seq 200 | tr '\n' ' ' | awk '{ print NF, NF, $NF, $NF, length, length($0); $0 = $0 "x y"; print $NF, $NF, NF, length; $2 = "long"; print length, NF }'
200 200 200 200 692 692
y y 202 695
698 202
EOF
}

@test "under --posix, text converts as strtod reads it" {
    transcript <<'EOF'
$ echo '0x1F -0X.8p2 0x1p-2z inf -Infinity nancy 0x 0xg 1e2 0x1p 0x123456789abcdef01 0x1p99999999999' | awk --posix '{ for (i = 1; i <= NF; i++) printf "%s%s", $i + 0, i < NF ? " " : "\n"; print ($1 == 31), ($3 == 0.25), ($4 > 5) }'
31 -2 0.25 +inf -inf +nan 0 0 100 1 20988295479420645376 +inf
1 0 1
$ echo '0x1F inf' | awk '{ print $1 + 0, $2 + 0 }'
0 0
EOF
}

@test "cutting the start off a string or a record leaves its copies alone" {
    transcript <<'EOF'
$ seq 100 | tr '\n' ' ' | awk '{ s = all = $0; while (n < 97 && sub(/^[0-9]+ /, "", s)) if (++n == 50) half = s; s = s "!"
>   for (i = 0; i < 98; i++) sub(/^[0-9]+ /, ""); print s, substr(half, 1, 5), length(all), $1, NF; $2 = "x"; sub(/^99/, ""); print }'
98 99 100 ! 51 52 292 99 2
 x
EOF
}
