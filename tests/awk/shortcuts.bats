#!/usr/bin/env bats
# The edges of awk's shortcuts: borrowed fields, appends in place, inferred types, fused instructions.

load ../support/helpers

setup() {
    needs AWK
}

@test "operands outlive their source" {
    transcript <<'EOF'
$ printf 'a b\nc d\ne f\n' | awk 'function wipe() { delete t; return "!" } function step() { getline; return "-" }
>   NR == 1 { t[1] = "p q"; split(t[1], t); print t[1] wipe(); $0 = $2 " " $1; sub(/b/, $2 $2); print; kept = $1; print $1 step() $1 } END { print kept }'
p!
aa a
aa-c
aa
EOF
}

@test "fields and records that are kept survive the refilling of the buffer" {
    transcript <<'EOF'
$ seq 60000 | awk '{ print "k" $1, "v" $1 }' > f
> awk 'NR == 1 { first = $1; line = $0; split($0, part); piece = substr($0, 2, 3) } { value[$1] = $2; bad += NR > 1 && last != "v" NR - 1; last = $2 }
>   END { print first, line, part[2], piece, value["k1"], value["k31234"], bad, $0 }' f
k1 k1 v1 v1 1 v v1 v31234 0 k60000 v60000
EOF
}

@test "the record survives getline into a variable, and a change of file" {
    transcript <<'EOF'
$ seq 60000 > f; echo 'a b c' > g; : > empty; awk '{ x = $1; while ((getline v) > 0) n++; print x, $3, $0, n }' g f; awk 'END { print $2, NF }' g empty
a c a b c 60000
b 3
EOF
}

@test "a record from getline survives further reading and closing of its file" {
    transcript <<'EOF'
$ seq 60000 > f; awk 'BEGIN { getline < "f"; while ((getline v < "f") > 0) ; close("f"); getline w < "f"; print $1, v, w }'
1 60000 1
EOF
}

@test "an argument survives a change of record" {
    transcript <<'EOF'
$ seq 60000 | awk 'function drain(x) { while (getline > 0) ; return x } { print $1, drain($1), $1 }'
1 1 60000
EOF
}

@test "separators are found at every offset in a vector" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 1; i <= 140; i++) { a = a "x"; print a " " a "\t \t" i } }' > f; tr -s ' \t' :: < f > g
> p='NF == 3 && length($1) == NR && $2 == $1 && $NF == NR { n++ } END { print n }'; awk "$p" f; awk -F: "$p" g; awk -F '[ \t]+' "$p" f
140
140
140
EOF
}

@test "bytes that resemble separators are not separators" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 1; i < 256; i++) if (i != 10) printf "ab%c%ccdefghijklmnopqrstuvwxyz\n", i, i }' > f
> awk '{ n += NF } END { print NR, n }' f; awk -F: '{ n += NF } END { print n }' f; awk -F '\377' '{ n += NF } END { print n }' f
254 256
256
256
EOF
}

@test "a separator of several bytes may fall across the end of a buffer" {
    transcript <<'EOF'
$ for rs in '<->' '\r\n' '\n\n\n'; do awk -v "ORS=$rs" 'BEGIN { for (i = 1; i <= 70000; i++) print i }' > f
>   case $rs in '<'*) rs='<-+>' ;; '\n'*) rs= ;; esac; awk -v "RS=$rs" '$0 == NR "" { n++ } END { print n, NR }' f; done
70000 70000
70000 70000
70000 70000
EOF
}

@test "a separator may fall across the end of a read" {
    transcript <<'EOF'
$ { printf 'a--'; sleep 0.05; printf -- '-b<'; sleep 0.05; printf '>c'; } | awk -v 'RS=-+|<>' 1
a
b
c
$ { printf 'a\n'; sleep 0.05; printf '\n'; sleep 0.05; printf '\nb\n'; sleep 0.05; printf 'c'; } | awk -v RS= '{ print NF }'
1
2
EOF
}

@test "a record may end exactly at the end of a buffer, or of the file" {
    transcript <<'EOF'
$ for size in 4095 4096 32768 65535 65536 65537 131072; do printf "%${size}s\n%${size}s" a b | awk -v n=$size '{ printf "%s%d", $NF, length() == n }'; done; echo
a1b1a1b1a1b1a1b1a1b1a1b1a1b1
EOF
}

@test "fields may be asked for in any order" {
    transcript <<'EOF'
$ printf 'a b c d e\nf g\n\nh i j \n' | awk '{ print $2 "|" $NF "|" $1 "|" $4 "|" NF "|" $3 }'
b|e|a|d|5|c
g|g|f||2|
||||0|
i|j|h||3|j
$ printf 'a b c\n\n  d  \n' | awk '{ print $NF "." }'; printf 'a:b:\n\nc\n' | awk -F: '{ print $NF "." }'
c.
.
d.
.
.
c.
$ echo a b c d | awk '{ x = $1; $2 = "X"; print; print $NF }'
a X c d
d
EOF
}

@test "fields may be assigned from each other and from the record" {
    transcript <<'EOF'
$ echo aa b ccc | awk '{ t = $1; $1 = $3; $3 = t; print; $2 = $0; print; $0 = $2; print $2; $0 = $0 $0; print NF; $9 = $1; print }'
ccc b aa
ccc ccc b aa aa
b
5
ccc b aaccc b aa    ccc
EOF
}

@test "records that no pattern matches still count, and the last reaches END" {
    transcript <<'EOF'
$ seq 50000 > f; awk '/^4999[89]/ { print NR, FNR } END { print NR, $0, NF }' f f; printf 'ab\nc' | awk '/b\nc/ { print "no" } /zzz/; END { print NR, $0 }'
49998 49998
49999 49999
99998 49998
99999 49999
100000 50000 1
2 c
EOF
}

@test "a literal pattern is tested against the record as changed" {
    transcript <<'EOF'
$ printf 'a\nb\nc\nd\n' | awk '/a/ { $0 = "x" } /x/ { print NR; getline } /b/ { print NR; RS = "d" } /c/ { print NR, length() }'
1
2
3 2
EOF
}

@test "appending to a shared string changes only one holder" {
    transcript <<'EOF'
$ awk 'BEGIN { a = "x" 1; a = a "y"; b = a; e[1] = a; k[a]; a = a "A"; b = b "B"; e[1] = e[1] "E"; for (key in k) { key = key "K" }; for (key in k) print a, b, e[1], key }'
x1yA x1yB x1yE x1y
$ awk 'function grow(s) { s = s "!"; return s } BEGIN { for (i = 0; i < 2; i++) { c = "const"; c = c i; print c, grow(c), c } }'
const0 const0! const0
const1 const1! const1
$ echo a b | awk '{ x = $1; x = x "long"; y = $0; y = y "z"; print x, y, $0, $2 }'
along a bz a b b
EOF
}

@test "a string may be appended to itself" {
    transcript <<'EOF'
$ awk 'BEGIN { s = "ab"; for (i = 0; i < 3; i++) s = s "-" s; e[1] = "c"; e[1] = e[1] e[1] e[1]; t = "xyz"; t = t substr(t, 2) length(t); print s, e[1], t }'
ab-ab-ab-ab-ab-ab-ab-ab ccc xyzyz3
EOF
}

@test "an append uses the value from before its right side ran" {
    transcript <<'EOF'
$ awk 'function f() { s = "new"; return "+" } function g() { delete e; return "+" } BEGIN { s = "old"; s = s f(); e[1] = "old"; e[1] = e[1] g(); print s, e[1] }'
old+ old+
$ awk 'function peek() { return length(s) } BEGIN { s = "a"; s = s "bc" peek(); print s }'
abc1
EOF
}

@test "an append evaluates both subscripts, and gives a string" {
    transcript <<'EOF'
$ awk 'BEGIN { e[0] = "a"; e[1] = "b"; i = 0; e[i++] = e[i++] "x"; print i, length(e[0] e[1]); n = 1; n = n 0; print (n < 9), n + 1 }'
2 3
1 11
EOF
}

@test "an append to a special variable takes effect" {
    transcript <<'EOF'
$ printf 'a:;b\n' | awk 'BEGIN { FS = ":"; FS = FS ";"; OFS = OFS "|" } { $1 = $1 "x"; print; NF = NF ""; $0 = $0 ":;c"; print $2 }'
ax |b
c
EOF
}

@test "a variable that held only numbers can get text from getline, sub, for-in or an operand" {
    transcript <<'EOF'
$ echo text > f; awk 'BEGIN { a = b = c = d = 1; a++; b++; c++; d++; getline a < "f"; sub(/2/, "two", b); k["key"]; for (c in k) ; } END { print a, b, c, d, (d < 2) }' d=10x f
text two key 10x 1
$ awk -v n=007 'BEGIN { print n; n++; print n }'; echo > f; awk 'BEGIN { ARGV[1] = "n=abc" } { print n; n = 1 }' x f
007
8
abc
EOF
}

@test "a variable that only gets numbers is still unset until it does" {
    transcript <<'EOF'
$ awk 'function f(    n) { if (0) n = 1; return "[" n "]" } BEGIN { print "[" x "]", (x == ""), f(), length(x); a[x]; x += 0; print ("" in a), (x == "") } END { if (NR) sum += 1; print "[" sum "]" }'
[] 1 [] 0
1 0
[]
EOF
}

@test "a variable may change type around a loop" {
    transcript <<'EOF'
$ awk 'function text() { g = "10" } BEGIN { v = 10; for (i = 0; i < 3; i++) { printf "%d", v < 9; v = i ? 10 : "10" }; g = 10; text(); print (g < 9), ((i ? "10" : 10) < 9) }'
0101 1
EOF
}

@test "a loop's counter and bound may change in its body" {
    transcript <<'EOF'
$ awk 'BEGIN { n = 3; for (i = 0; i < n; i++) { if (i == 1) n = 6; if (i == 2) i = "3x"; s = s i " " }; for (j = 0.5; j < 2; j++) s = s j " "; for (k = "8"; k < 10; k++) s = s "no"; print s "." }'
0 1 3x 4 5 0.5 1.5 .
$ echo a b c d | awk '{ for (i = 1; i <= NF; i++) { s = s $i; NF = 2 }; print s }'
ab
EOF
}

@test "operands are evaluated from left to right" {
    transcript <<'EOF'
$ awk 'function bump() { return ++x } BEGIN { x = 1; print x + bump(), x bump() x, (x < bump()); i = 1; print i++ + i++, i, i++ i }'
3 233 1
3 3 34
$ awk 'BEGIN { s = "a"; print s (s = "b") s; x = 1; print x, x = 5, x }'
abb
1 5 5
EOF
}

@test "a target's subscript is evaluated once" {
    transcript <<'EOF'
$ echo 1 2 3 | awk '{ a[i++] += 5; a[i++]++; sub(/^/, "x", a[i++]); j = 1; $(j++) *= 7; $(j++)++; print i, j, a[0], a[1], a[2], $0 }'
3 3 5 1 x 7 3 3
EOF
}

@test "an element is stored after its right side has grown or emptied the array" {
    transcript <<'EOF'
$ awk 'function grow(    i) { for (i = 0; i < 999; i++) a["k" i]; return 5 } function wipe() { delete a; return 7 }
>   BEGIN { a["x"] = grow(); print a["x"]; a["y"] += wipe(); print a["y"], length(a); c["k"] = "k" in c; print c["k"] }'
5
7 1
0
EOF
}

@test "print evaluates its arguments before it writes any" {
    transcript <<'EOF'
$ awk 'function noisy() { print "inner"; return "b" } BEGIN { print "a", noisy(); printf "%s %s\n", "a", noisy(); print sprintf("%s%s", 1, sprintf("%s", 2)) }'
inner
a b
inner
a b
12
EOF
}

@test "sub and split may take their own target as an argument" {
    transcript <<'EOF'
$ awk 'BEGIN { s = "ab"; gsub(/./, s, s); t = "a"; sub(t, t t, t); p[1] = "x,y"; p[2] = ","; print s, t, split(p[1], p, p[2]), p[2] }'
abab aa 2 y
EOF
}

@test "sub changes no other holder of the string" {
    transcript <<'EOF'
$ echo abc | awk '{ a = b = $0; k[a] = a; gsub(/b/, "X", a); sub(/c/, "Y"); print a, b, k["abc"], $0 }'
aXc abc abc abY
EOF
}

@test "a field's number is forgotten with its record, and on assignment" {
    transcript <<'EOF'
$ printf '1\n2x\n3\n' | awk '{ a = $1 + 0; b = $1 == a; $1 = $1 "0"; c = $1 + 0; sub(/^/, "1"); print a, b, c, $1 + 0 }'
1 1 10 110
2 0 2 12
3 1 30 130
EOF
}

@test "numbers parse exactly, whatever their length" {
    transcript <<'EOF'
$ echo 9007199254740993 123456789012345678901234567890 0.1e-320 1e23 0.000000000000000000000001234 1e400 00000000000000000000012 |
> awk '{ for (i = 1; i <= NF; i++) printf "%.17g\n", $i }'
9007199254740992
1.2345678901234568e+29
9.9801260459931802e-322
9.9999999999999992e+22
1.234e-24
+inf
12
EOF
}

@test "a constant field is the same wherever it lies in a line, in small input and large" {
    cat >lines.awk <<'EOF'
BEGIN {
    for (x = 1; n++ < count; print line)
        for (line = ""; length(line) < n % 140;) line = line substr("ab1  \t::", (x = x * 16807 % 2147483647) % (n % 3 ? 8 : 4) + 1, 1)
}
EOF
    cat >fields.awk <<'EOF'
{ n = split($0, f); bad += $1 != f[1] "" || $7 != f[7] "" || $24 != f[24] "" || $25 != f[25] "" || $3 + 0 != f[3] + 0 }
END { print bad, NR }
EOF
    transcript <<'EOF'
$ for count in 140 6000; do awk -v count=$count -f lines.awk > f; awk -f fields.awk f; awk -F: -f fields.awk f; awk -F: 'NF != split($0, f)' f; awk 'NF != split($0, f)' f; done
0 140
0 140
0 6000
0 6000
EOF
}

@test "a small function that is compiled in place behaves as a call" {
    transcript <<'EOF'
$ awk 'function max(a, b) { return a > b ? a : b } function sign(x) { if (x < 0) return -1; else if (x) return; } function has(t, k) { return k in t }
>   function flip(a, b) { return b a } function plus_g(x) { return x + g } function shadow(g) { return plus_g(g) } function none() { }
>   BEGIN { m = 3; m = max(5, m); g = 1; s = "s"; s = flip(s, "t"); s = flip("u", s); print m, max(m++, m), max(max(1, 9), max(4, 2)), s, shadow(10), max(2)
>     print sign(-4), length(sign(4) sign(0) none()), has(fresh, 1); fresh[1]; print has(fresh, 1), max("10", 9), max(1, 2) max(4, 3) }'
5 6 9 tsu 11 2
-1 0 0
1 9 24
$ awk 'function same(x) { return x } BEGIN { a[1]; print same(a) }'
[exit 2]
[stderr a is an array]
EOF
}

@test "recursion keeps what each caller was using, whatever the order of the arguments" {
    transcript <<'EOF'
$ awk 'function turn(n, a, b, c) { return n ? a "(" turn(n - 1, c, a, b) ")" b : c } function odd(n,  k) { k = n; return n ? even(n - 1) k : "" }
>   function even(n,  t, k, s) { t[n]; t[n + 1]; for (k in t) s = s (k == n ? odd(n) : "."); return s } function bare() { return ++depth < 3 ? "<" depth bare() ">" : "" }
>   BEGIN { print turn(3, "x", "y", "z"), even(3), bare() }'
x(z(y(z)z)x)y .1.2.3. <1<2>>
EOF
}

@test "a loop's step and test agree with text, unset values and NaN" {
    transcript <<'EOF'
$ echo 12 | awk '{ for (i = "8"; i < $1; i++) a = a i; for (j = 8; j <= "91"; j++) b++; for (k = 3; k > u; k--) c = c k; nan = "+nan" + 0; for (n = 1; n == 1 || n < nan;) n++; print a, b, c, n
>   for (i = 1; i < 3; i++) i = i ""; print i }'
 84 321 2
3
EOF
}

@test "keys are distinct at every length, and keep their text" {
    transcript <<'EOF'
$ awk 'BEGIN { for (n = 0; n < 20; n++) { a[s] = n; a[s "\0"] = n; a[t] = n; s = s "k"; t = t "\377" }; a[2]; a["\0\0\0\0\0\0\0@"]
>   for (k in a) { b[k]; total += length(k) }; for (k in b) delete a[k]; print length(b), total, length(a) }'
61 599 0
EOF
}
