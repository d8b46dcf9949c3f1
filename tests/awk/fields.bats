#!/usr/bin/env bats
# How awk splits records into fields, and joins them again.

load ../support/helpers

setup() {
    needs AWK
}

@test "by default, runs of blanks, tabs and newlines separate fields" {
    transcript <<'EOF'
$ printf '  a \t b\nc  ;d\re\ff;; ;' | awk -v 'RS=;' '{ print NF, length($1), length($NF) }'
3 1 1
1 5 5
0 0 0
0 0 1
EOF
}

@test "any expression selects a field" {
    transcript <<'EOF'
$ echo 3 b c d | awk '{ n = 2; print $n, $(n + 1), $$1, $NF, $(NF - 1), $1.9, $"2", $u, "[" $9 "]", NF }'
b c c d c 3 b 3 b c d [] 4
EOF
}

@test "a single character separates literally, and keeps empty fields" {
    transcript <<'EOF'
$ echo 'a|b.c' | awk -F'|' '{ print $2, split($0, p, "."), split($0, p, /./), split(" a  b ", p, " "), split(" a  b ", p, / /) }'
b.c 2 6 2 5
$ printf ':a::b:\n\n:\n' | awk -F: '{ print NF, $2 "." }'
5 a.
0 .
2 .
$ for fs in . '*' '[' '\\' ^ '$' + '(' '?'; do echo 'a.b*c[d\e^f$g+h(i?j' | awk -F "$fs" '{ printf "%d ", length($1) }'; done; echo .
1 3 5 7 9 11 13 15 17 .
EOF
}

@test "a tab separates one field at a time" {
    transcript <<'EOF'
$ printf '\ta b\t\tc\n' | awk -F '\t' '{ print NF, $2, $4 }'
4 a b c
EOF
}

@test "a longer FS is a regex" {
    transcript <<'EOF'
$ printf 'a, b\nc\td\n' | awk 'BEGIN { FS = ",[ \t]*|[ \t]+" } { print $2, $1 }'
b a
d c
$ echo ' a  b ' | awk -F '[ ]' '{ print NF }'; echo ' a  b ' | awk -F ' +' '{ print NF }'; echo 'a::b:c' | awk -F :: '{ print $2 }'
5
4
b:c
EOF
}

@test "an empty match of FS separates nothing, and ^ is the start of the record" {
    transcript <<'EOF'
$ echo abxxc | awk -F 'x*' '{ print NF, $1, $2 }'; echo aab | awk -F '^a' '{ print NF, $2 }'
2 ab c
2 ab
EOF
}

@test "an empty FS gives a field for each character" {
    transcript <<'EOF'
$ echo 'a c' | awk 'BEGIN { FS = ""; OFS = "-" } { $1 = $1; print NF, $0 }'
3-a- -c
EOF
}

# POSIX: a new FS applies from the next record, and one given between files applies to that file's first line.
@test "a new FS applies from the next record" {
    transcript <<'EOF'
$ printf 'a:b c\nd:e f\n' > first; printf 'g;;h i\n' > second
> awk '{ FS = ":"; print $1 }' first 'FS=;+' second
> echo rwx | awk -F '' '{ print NF, $2 }'
a:b
d
g
3 w
$ echo 'a:b c' | awk '{ FS = ":"; print $1; $0 = $0; print $1 }'
a:b
a
$ echo 'a1b2c;d' | awk -F '[0-9]' '{ x = $1; FS = ";+"; print x, $2, $3, NF }'
a b c;d 3
EOF
}

@test "assigning to a field, NF or the record" {
    transcript <<'EOF'
$ echo 'a  b c' | awk '{ OFS = "-"; $5 = "e"; print; NF = 2; print; $0 = "x y z"; print NF; x = $9; print NF; $1 = $1 } END { print }'
a-b-c--e
a-b
3
3
x-y-z
EOF
}

@test "reading a field leaves the record alone; assigning one rebuilds it" {
    transcript <<'EOF'
$ echo ' a  b ' | awk '{ x = $2 $7; print "[" $0 "]"; $1 = $1; print "[" $0 "]" }'
[ a  b ]
[a b]
EOF
}

@test "the record is joined by the OFS of the time of the assignment" {
    transcript <<'EOF'
$ echo a b c | awk '{ $1 = $1; OFS = "-"; print; $2 = $2; OFS = ":"; print }'
a b c
a-b-c
EOF
}

@test "NF can shrink, grow and reach zero, and dropped fields stay dropped" {
    transcript <<'EOF'
$ echo a b c d | awk -v OFS=- '{ NF--; print; NF -= 2; NF = 3; print; print $2 $4 "."; NF = 0; print $0 "."; $2 = "x"; print; NF++; print }'
a-b-c
a--
.
.
-x
-x-
EOF
}

@test "an assigned field is not split again until the record is assigned" {
    transcript <<'EOF'
$ echo a b | awk '{ $1 = "x y"; $2 = ""; print NF, $1; $0 = $0; print NF, $1 }'
2 x y
2 x
EOF
}

@test "an assigned field keeps its type and precision" {
    transcript <<'EOF'
$ echo a b | awk '{ $1 = 1 / 3; $2 = "10"; print $1 * 3, ($2 < 9); CONVFMT = "%.2f"; OFMT = "%.4f"; $1 = 2 / 3; print; print $1 }'
1 1
0.67 10
0.6667
$ awk 'BEGIN { $0 = 3.14159265; CONVFMT = "%.2g"; print $0 "", length($0) }'
3.1 3
EOF
}

@test "an assigned record keeps its type and precision" {
    transcript <<'EOF'
$ awk 'BEGIN { $0 = 1 / 3; print $0 * 3, $1 * 3; $0 = "10"; print ($0 < 9), ($1 < 9) }'
1 0.999999
1 0
EOF
}

@test "sub on the record splits again, and on a field rebuilds only if it matched" {
    transcript <<'EOF'
$ echo 'a  b-c' | awk '{ sub(/z/, "", $1); print; sub(/-/, " "); print NF; sub(/a/, "x y", $1); print NF, $0 }'
a  b-c
3
3 x y b c
EOF
}

@test "fields can be assigned in BEGIN and END" {
    transcript <<'EOF'
$ echo a b | awk 'BEGIN { $3 = "c"; print NF, "[" $0 "]"; $0 = 12.5; print $1 + 1 } END { $1 = "x"; print }'
3 [  c]
13.5
x b
EOF
}

@test "fields may hold NUL" {
    transcript <<'EOF'
$ printf 'a\0b c\0\n' | awk '{ print NF, length($1), length(); FS = "\0"; $0 = $0; print NF, $2 }'
2 3 6
3 b c
EOF
}

# gawk: neither the number of fields nor the size of a sprintf result has a fixed limit.
@test "neither NF nor a string has a fixed limit" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 1; i <= 40000; i++) printf "%d ", i; print "" }' |
> awk '{ print NF, $NF; print length(sprintf("<%s>", $0)) }'
40000 40000
228896
EOF
}

@test "FIELDWIDTHS gives fixed columns, until FS is assigned" {
    needs AWK_GNU
    transcript <<'EOF'
$ printf '20250314rest\na b\n' | awk 'BEGIN { FIELDWIDTHS = "4 2 2" } { print $1, $2, NF; FS = FS }'
2025 03 3
a b 2
EOF
}

@test "FIELDWIDTHS copes with short records, and can skip and take the rest" {
    needs AWK_GNU
    transcript <<'EOF'
$ printf 'abcdefghij\nabcd\na\n\n' | awk -v 'FIELDWIDTHS=2 1:3 *' '{ print NF, $1 "|" $2 "|" $3 "|" }'
3 ab|def|ghij|
2 ab|d||
1 a|||
0 |||
$ awk 'BEGIN { FIELDWIDTHS = "2 x" }'
[exit 2]
[stderr FIELDWIDTHS]
EOF
}

# gawk: FPAT describes the fields themselves, so a quoted comma does not split.
@test "FPAT describes the fields" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo '7,"Main St, 4",,up' | awk 'BEGIN { FPAT = "\"[^\"]*\"|[^,]*" } { print NF; print $2; print $4 }'
4
"Main St, 4"
up
$ printf ',a,\n\n' | awk -v 'FPAT=[^,]*' '{ print NF }'; echo 'x12y345z' | awk -v 'FPAT=[0-9]+' '{ $1++; print }'
3
0
13 345
EOF
}

@test "the last of FS, FPAT and FIELDWIDTHS to be assigned applies, and split keeps to FS" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'function show() { $0 = "ab1 c"; print PROCINFO["FS"], $1, split($0, a) }
>   BEGIN { show(); FPAT = "[0-9]"; show(); FIELDWIDTHS = "1 1"; show(); FS = FS; show() }'
FS ab1 2
FPAT 1 2
FIELDWIDTHS a 2
FS ab1 2
EOF
}
