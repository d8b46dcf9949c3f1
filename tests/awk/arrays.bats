#!/usr/bin/env bats
# awk's arrays.

load ../support/helpers

setup() {
    needs AWK
}

@test "subscripts are strings" {
    transcript <<'EOF'
$ awk 'BEGIN { a[1] = "n"; a["01"] = "z"; a[1, 2]; print a["1"], a[0 + "01"], ((1, 2) in a), ("1\0342" in a), length(a); delete a[1]; print length(a); delete a; print length(a) }'
n n 1 1 3
2
0
EOF
}

@test "only the canonical text of an integer is that integer" {
    transcript <<'EOF'
$ awk 'BEGIN { n = split("1 01 +1 1.0 1e0 -1 -01 0 -0 00", key); for (i = 1; i <= n; i++) a[key[i]] = i; a[" 1"]; a[""]
>   print length(a), a[1], a[1.0], a[-1], a[0], a[0 * -1], (u in a) }'
12 1 1 6 8 8 1
EOF
}

@test "large integers are exact keys" {
    transcript <<'EOF'
$ awk 'BEGIN { a[2 ^ 31]; a[2 ^ 32]; a[0]; a[2 ^ 53]; a[2 ^ 53 - 1]; a["9007199254740993"]; a[2 ^ 63]; a[2 ^ 64]; a[-2 ^ 63]
>   print length(a), ("4294967296" in a), ("9223372036854775808" in a), ("18446744073709551616" in a), ("-9223372036854775808" in a) }'
9 1 1 1 1
EOF
}

@test "a fraction becomes a key through CONVFMT" {
    transcript <<'EOF'
$ awk 'BEGIN { a[0.1 + 0.2] = "x"; a[1.0000001] = "y"; print a[0.3], a[1]; CONVFMT = "%d"; a[7.9] = "z"; print a[7], length(a) }'
x y
z 3
EOF
}

@test "an unset subscript is the empty string, not 0" {
    transcript <<'EOF'
$ awk 'BEGIN { a[i] = "unset"; a[i++] = "zero"; print a[""], a[0] }'
unset zero
EOF
}

@test "a reference makes an element, and in does not" {
    transcript <<'EOF'
$ awk 'BEGIN { print (1 in a), length(a); if (a[1] == "") print (1 in a), length(a) }'
0 0
1 1
EOF
}

@test "several subscripts are joined by the current SUBSEP" {
    transcript <<'EOF'
$ awk 'BEGIN { a[1, "b", 0.5]; SUBSEP = ":"; a[1, 2]; print ("1\034b\0340.5" in a), ("1:2" in a), ((1, "b", 0.5) in a); delete a[1, 2]; print length(a) }'
1 1 0
1
EOF
}

@test "delete removes an element or all, and ignores what is absent" {
    transcript <<'EOF'
$ awk 'BEGIN { split("a b c", a); delete a[2]; delete a[9]; delete b[1]; print length(a), (2 in a), a[3]; delete a; a["k"]; print length(a), length(b) }'
2 0 c
1 0
EOF
}

# POSIX 2024: length() counts an array's elements, also through a parameter and before the array is first filled.
@test "length counts elements" {
    transcript <<'EOF'
$ printf 'a\nb\na\n' | awk 'function count(x) { return length(x) }
>   END { print length(seen), count(seen) }
>   { seen[$0] }'
2 2
EOF
}

@test "keys may hold NUL" {
    transcript <<'EOF'
$ awk 'BEGIN { a["x\0a"]; a["x\0b"]; a["x"]; a["1\0"]; print length(a), (1 in a) }'
4 0
EOF
}

@test "for-in gives keys as strings, which are numbers beside a number if all are integers" {
    transcript <<'EOF'
$ awk 'BEGIN { a[10]; for (k in a) print (k < 9), k + 1; for (k in empty) print "never"; print k }'
0 11
10
$ awk 'BEGIN { a["x"]; a[10]; for (k in a) n += k < 9; print n }'
1
$ awk 'BEGIN { a[9]; a[10]; for (k in a) if (k > last) last = k; print last }'
9
EOF
}

# POSIX leaves the order free; real programs rely on gawk's ascending order for integer keys.
@test "non-negative integer keys come in ascending order" {
    transcript <<'EOF'
$ awk 'BEGIN { a[30]; a[2]; a[1000]; a[0]; for (k in a) s = s k " "; split("x y z", b); for (k in b) s = s b[k]; print s }'
0 2 30 1000 xyz
$ awk 'BEGIN { a["7"]; a[2 ^ 40]; a["x"]; a[3]; delete a["x"]; for (k in a) s = s " " k; print "keys" s }'
keys 3 7 1099511627776
EOF
}

@test "any other mix of keys comes in insertion order" {
    transcript <<'EOF'
$ awk 'BEGIN { a["pear"]; a[2]; a["fig"]; a[1]; a["pear"] = 1; delete a[2]; a[2]; for (k in a) s = s " " k; print "keys" s }'
keys pear fig 1 2
$ awk 'BEGIN { a[2]; a[1]; a[3]; a[-1]; for (k in a) s = s " " k; print "keys" s }'
keys 2 1 3 -1
$ awk 'BEGIN { for (i = 0; i < 5000; i++) { a["k" i]; if (i % 3) delete a["k" i] }; for (k in a) if (k != "k" 3 * n++) exit 1; print n }'
1667
EOF
}

@test "for-in visits the keys that were there at its start" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 0; i < 100; i++) a[i]; for (k in a) { delete a[k]; for (j = 0; j < 20; j++) a[k "," j]; n++ } print n, length(a) }'
100 2000
$ awk 'BEGIN { split("a b c", a); for (k in a) { delete a; s = s k }; print s, length(a) }'
123 0
EOF
}

@test "an array stays right as it turns from dense to sparse to mixed" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 1; i <= 100; i++) a[i] = i; delete a[50]; delete a[100]; a[0] = 1; a[1e9] = 2; a[-5] = 3; a["s"] = 4; a[50] = 5
>   for (k in a) sum += a[k]; print length(a), sum, a["99"], (100 in a) }'
103 4915 99 0
EOF
}

@test "an array serves as a queue and as a stack" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 0; i < 9999; i++) { q[t++] = i; if (i % 3) { s += q[h + 0]; delete q[h++] } }; print length(q), s, (0 in q), q[h]
>   while (t > h) delete q[--t]; q[1] = "x"; print length(q) }'
3333 22214445 0 6666
1
EOF
}

@test "split clears its array, and leaves nothing of an earlier, longer result" {
    transcript <<'EOF'
$ awk 'BEGIN { a["k"]; split("a b c", a); kept = a[1]; print split("x", a), length(a), (2 in a), kept; print split("", a), length(a) }'
1 1 0 a
0 0
EOF
}
