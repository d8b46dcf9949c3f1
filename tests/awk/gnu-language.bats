#!/usr/bin/env bats
# The syntax and variables that awk carries from gawk.

load ../support/helpers

setup() {
    needs AWK AWK_GNU
}

# gawk: switch takes string, number and regex cases and falls through until break.
@test "switch" {
    transcript <<'EOF'
$ printf '%s\n' start 9 sda3 other | awk '{ switch ($1) {
>   case "start": case 9: print "known"; break
>   case /^sd/: print "disk"; break
>   default: print "unknown" } }'
known
known
disk
unknown
EOF
}

@test "switch evaluates once, falls through default, and lets continue reach the loop" {
    transcript <<'EOF'
$ awk 'BEGIN { while (i < 4) { switch (i++ - 1) { case -1: s = s "a"; default: s = s "b"; case 1: s = s "c"; break; case "2": continue }; s = s "." }; print s; switch (1) { } }'
abc.bc.c.
EOF
}

# gawk: an array element may itself be an array.
@test "arrays of arrays" {
    transcript <<'EOF'
$ printf 'eth0 rx 5\neth0 tx 7\neth0 rx 1\nlo rx 2\n' |
> awk '{ s[$1][$2] += $3 } END { print length(s), length(s["eth0"]), s["eth0"]["rx"], ("tx" in s["lo"]) }'
2 2 6 0
EOF
}

@test "subarrays mix with scalars, and can be walked, tested and deleted" {
    transcript <<'EOF'
$ awk 'function walk(a, path,    k) { for (k in a) if (isarray(a[k])) walk(a[k], path k "."); else print path k, a[k] }
>   BEGIN { t[1] = "x"; t[2][1] = "y"; t[2][2][3]++; t[3][1, 2] = 0; print ((1, 2) in t[3]); delete t[3]; walk(t); delete t[2][2]; print length(t[2]); delete t[2]; t[2] = 5; walk(t) }'
1
1 x
2.1 y
2.2.3 1
1
1 x
2 5
EOF
}

@test "a subarray serves wherever an array does" {
    transcript <<'EOF'
$ awk 'function add(a) { a[length(a) + 1] = "b" } BEGIN { split("d c", t["w"]); add(t["w"]); asort(t["w"]); sub(/b/, "B", t["w"][1]); match("xy", /(y)/, t["m"]); print t["w"][1] t["w"][3], t["m"][1] }'
Bd y
EOF
}

@test "a new element passed to a function may become a subarray" {
    transcript <<'EOF'
$ awk 'function fill(a) { a["k"] = "v" } BEGIN { fill(t[1]); fill(t[2][3]); print t[1]["k"], t[2][3]["k"] }'
v v
EOF
}

@test "asort copies subarrays" {
    transcript <<'EOF'
$ awk 'function by_age(i, a, j, b) { return a["age"] - b["age"] } BEGIN { p["x"]["age"] = 40; p["y"]["age"] = 7; asort(p, s, "by_age"); s[1]["age"]++; print s[1]["age"], s[2]["age"], p["y"]["age"] }'
8 40 7
EOF
}

@test "a subarray may be deleted while a function or a loop holds it" {
    transcript <<'EOF'
$ awk 'function f(held) { delete t; held[2] = "x"; return "alive" } BEGIN { t[1][1]; print f(t[1]), length(t); t[1][1]; t[1][2]; for (k in t[1]) { delete t; n++ }; print n }'
alive 0
2
EOF
}

@test "an element is a scalar or an array, never both" {
    transcript <<'EOF'
$ awk 'BEGIN { t[1] = 1; t[1][2] = 3 }'
[exit 2]
[stderr array]
$ awk 'BEGIN { t[1][2] = 3; print t[1] }'
[exit 2]
[stderr array]
$ awk 'BEGIN { t[1][2] = 3; t[1]++ }'
[exit 2]
[stderr array]
EOF
}

@test "BEGINFILE and ENDFILE surround each file, empty ones too" {
    transcript <<'EOF'
$ seq 2 > f; : > empty; awk 'BEGINFILE { print "open", FILENAME, FNR } ENDFILE { print "close", FILENAME, FNR } END { print NR }' f empty
open f 0
close f 2
open empty 0
close empty 0
2
EOF
}

@test "BEGINFILE can skip a file that cannot be read" {
    transcript <<'EOF'
$ echo x > f; awk 'BEGINFILE { if (ERRNO) { print FILENAME, ERRNO; nextfile } } 1' absent f
absent No such file or directory
x
EOF
}

@test "nextfile and getline run ENDFILE, and exit does not" {
    transcript <<'EOF'
$ seq 2 > f; awk '{ nextfile } ENDFILE { print FNR }' f; awk 'BEGIN { while (getline) ; } ENDFILE { print NR }' f f; awk '{ exit } ENDFILE { print "no" }' f
1
2
4
EOF
}

@test "exit in ENDFILE ends the file for good" {
    transcript <<'EOF'
$ seq 2 > f; awk '{ print; nextfile } ENDFILE { print "done"; exit } END { print NR }' f f
1
done
1
$ awk 'ENDFILE { print "done"; exit } END { print getline, NR, FNR }' f f
done
1 3 1
EOF
}

@test "FS set in BEGINFILE applies to the first record" {
    transcript <<'EOF'
$ echo a:b,c | tee f > g; awk 'BEGINFILE { FS = FILENAME == "f" ? ":" : "," } { print $2 }' f g
b,c
c
EOF
}

@test "a typed regex can be stored, passed and used" {
    transcript <<'EOF'
$ awk 'function strip(r, s) { gsub(r, "", s); return s } BEGIN { r = @/[0-9]+/; a[1] = @/ /; print r, ("a1" ~ r), strip(r, "a12b"), split("a1b", p, r), match("ab3", r), typeof(a[1]), typeof(r "") }'
[0-9]+ 1 ab 2 3 regexp string
EOF
}

@test "an indirect call reaches user and built-in functions" {
    transcript <<'EOF'
$ awk 'function twice(x) { return x x } function fill(a) { a[1] = "set" } BEGIN { f = "twice"; print @f("a"); f = "toupper"; print @f("a"); f = "substr"; print @f("hello", 2, 2); f = "fill"; @f(t); print t[1] }'
aa
A
el
set
$ awk 'BEGIN { f = "missing"; @f() }'
[exit 2]
[stderr missing]
EOF
}

@test "@include loads a file once, by AWKPATH, with or without .awk" {
    transcript <<'EOF'
$ mkdir lib; printf '@include "b"\nfunction a() { return "a" b() }\n' > lib/a.awk; printf '@include "a.awk"\nfunction b() { return "b" }\n' > lib/b.awk
> AWKPATH=lib awk '@include "a"
>   @include "b.awk"
>   BEGIN { print a() }'
ab
$ awk '@include "absent"'
[exit 2]
[stderr absent]
EOF
}

@test "-i loads a library, and the program is still an operand" {
    transcript <<'EOF'
$ echo 'function f() { return 7 }' > lib.awk; awk -i lib -i lib.awk 'BEGIN { print f() }'; awk --include=./lib.awk 'BEGIN { print f() }'
7
7
EOF
}

# gawk: a true IGNORECASE makes regular expressions ignore case.
@test "IGNORECASE applies to patterns" {
    transcript <<'EOF'
$ printf 'ETAG: one\netag: two\nAge: 3\n' | awk 'BEGIN { IGNORECASE = 1 } /^ETag:/ { print $2 }'
one
two
EOF
}

@test "IGNORECASE applies to fields and the string functions" {
    transcript <<'EOF'
$ echo aXbxc | awk 'BEGIN { IGNORECASE = 1; FS = "x+" } { print NF, index($0, "B"), match($0, /C/), gsub(/x/, "-"), $0 }'
3 3 5 2 a-b-c
$ awk -v IGNORECASE=1 'BEGIN { s = "aXb"; print (s ~ "x"), (s !~ /B/), split(s, p, /x/), patsplit(s, p, /[a-z]/), gensub(/(x)/, "<\\1>", 1, s), sub(/A/, "", s), ("a" ~ /[[:upper:]]/), ("A" ~ /[^a]/) }'
1 0 2 3 a<X>b 1 1 0
EOF
}

@test "IGNORECASE applies to comparisons, sorting and a regex RS, but not to subscripts or one-character separators" {
    transcript <<'EOF'
$ awk -v IGNORECASE=1 'BEGIN { a["k"]; split("b A C", w); asort(w); print ("a" == "A"), ("a" < "B"), ("K" in a), w[1] w[2] w[3] }'
1 1 0 AbC
$ printf 'aXbxc' | awk -v IGNORECASE=1 -v 'RS=x+' 'END { print NR }'; echo aXbxc | awk -v IGNORECASE=1 -Fx '{ print NF }'
3
2
EOF
}

@test "IGNORECASE can change as the program runs" {
    transcript <<'EOF'
$ printf 'A\nA\nA\n' | awk '{ IGNORECASE = NR == 2; print /a/, ($0 ~ "a"), ($0 == "a") }'; echo A > f; awk '/a/ { print NR }' f IGNORECASE=1 f
0 0 0
1 1 1
0 0 0
2
EOF
}
