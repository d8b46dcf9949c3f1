load ../support/helpers

setup() {
    needs TR
}

@test "translates" {
    transcript <<'EOF'
$ echo Hello | tr a-zA-Z n-za-mN-ZA-M
Uryyb
$ echo abcd | tr a-d xy
xyyy
$ echo abcd | tr -t a-d xy
xycd
$ echo aa | tr aa xy
yy
$ echo abcdef | tr a-f '[x*2][y*]z'
xxyyyz
$ echo a-b | tr -c '[=a=]b\n' '[_*]'
a_b
$ echo 'Up Router' | tr '[:upper:]' '[:lower:]'
up router
$ echo 'aB1' | tr '[:digit:][:upper:][:lower:]' 'A-J[:lower:][:upper:]'
AbB
$ echo ab | tr '[a*99999999999999999999]b' 'x[y*]z'
yz
EOF
}

@test "deletes and squeezes" {
    transcript <<'EOF'
$ echo 'rev 3.2b' | tr -cd '[:digit:]\n'
32
$ echo 'a   b  cc' | tr --squeeze-repeats ' '
a b cc
$ echo 'one, two' | tr -cs a-z '\n'
one
two
$ echo 'a.a.bb' | tr -ds . a
abb
$ printf '%0200000d\n' 1 | tr -s 0
01
EOF
}

@test "escapes, and what only looks special" {
    transcript <<'EOF'
$ printf 'a\0b\tc\\\n' | tr '\0\t\\\141' 1234
41b2c3
$ echo 'a-b]c[' | tr '[a\-c]' 12345
23b541
$ echo 'a-z' | tr z- _+
a+_
$ echo ' 0' | tr '\400' xy
xy
$ echo 'a:[' | tr -d '[:'
a
EOF
}

@test "UTF-8" {
    needs UTF8
    transcript <<'EOF'
$ echo 'café 日本' | LC_ALL=C.UTF-8 tr 'é日a' 'e月ä'
cäfe 月本
$ echo 'αβγ' | LC_ALL=C.UTF-8 tr α-γ a-c
abc
$ echo 'Été Жук' | LC_ALL=C.UTF-8 tr '[:lower:]' '[:upper:]'
ÉTÉ ЖУК
$ echo 'né—日' | LC_ALL=C.UTF-8 tr -c 'a-z\n' _
n___
$ echo 'éé—àà' | LC_ALL=C.UTF-8 tr -ds '[:punct:]' '\303\251'
éàà
$ echo 'café' | LC_ALL=C.UTF-8 tr -d '\200-\377'
caf
$ host yes 日 | host head -n 50000 | host tr -d '\n' >long; echo x >>long
> LC_ALL=C.UTF-8 tr -d 日 <long
x
EOF
    check_bytes 'printf "\251é\303" | LC_ALL=C.UTF-8 tr é e' '\xa9e\xc3'
    check 'echo é | tr é xy' xy
}

@test "the complement of a class takes in all that is not ASCII" {
    needs UTF8
    transcript <<'EOF'
$ printf 'a\303\251\377日 1\001\n' | LC_ALL=C.UTF-8 tr -cd '[:print:]\n'
a 1
$ echo 'aé日-1' | LC_ALL=C.UTF-8 tr -dc '[:alnum:]é\n'
aé1
$ echo 'naïve' | LC_ALL=C.UTF-8 tr -c '[:alpha:]\n' _
na_ve
EOF
}

@test "misuse" {
    fails 1 'missing operand' 'tr a'
    fails 1 "extra operand 'b'" 'tr -d a b'
    fails 1 'runs backwards' 'tr z-a x'
    fails 1 'invalid class' 'tr -d "[:word:]"'
    fails 1 'invalid repeat count' 'tr a "[x*9z]"'
    fails 1 'only once' 'tr "[a*]" x'
    fails 1 'must not be empty' 'tr a ""'
    fails 1 'a class in SET2' 'tr a-j "[:digit:]"'
}

@test "errors of reading and writing" {
    fails 1 'Is a directory' 'tr a b <.'
    fails 1 'write error' 'echo a | tr a b >/dev/full'
}

@test "a class of case may face a range" {
    check "echo abZ | tr a-z '[:upper:]'; echo Abz | tr 'A-Za-z' '[:lower:][:upper:]'" $'ABZ\naBZ'
    fails 1 'a class in SET2' "tr 0-9 '[:upper:]'"
    fails 1 'a class in SET2' "tr 'A-Y[:lower:]' 'a-z[:upper:]'"
}

@test "brackets and backslashes that are only themselves" {
    transcript <<'EOF'
$ echo 'a\[' | tr 'a[' 'x\'
x\\
$ echo 'a[*3' | tr '[a*3' 1234
2134
$ echo 'a[*]' | tr '[a*\]' 12345
2134
$ echo 'a:b' | tr '[:a:b' 12345
345
$ echo abc | tr abc '[x*010]'
xxx
$ echo abc | tr ab 'xyz[q*]'
xyc
$ echo abc | tr -t 'abc' x
xbc
$ echo abc | tr -C 'a\n' x
axx
$ echo abc | tr -ct 'a' x
abc
EOF
}

@test "sets that cannot be paired" {
    transcript <<'EOF'
$ tr a '[=b=]'
[exit 1]
[stderr cannot translate to \[=c=\]]
$ tr '[:lower:]0' '[:upper:]'
[exit 1]
[stderr SET2 is shorter than SET1, so it must not end in a class]
$ tr '[:digit:]' '[:upper:]'
[exit 1]
[stderr a class in SET2 must be \[:upper:\] or \[:lower:\], facing one of them or a-z]
$ tr a 'x[:upper:]'
[exit 1]
[stderr a class in SET2 must be \[:upper:\] or \[:lower:\], facing one of them or a-z]
$ tr -c a '[:upper:]'
[exit 1]
[stderr SET2 is shorter than SET1, so it must not end in a class]
$ tr '[==]' x
[exit 1]
[stderr invalid class in '\[==\]']
$ tr '[=ab=]' x
[exit 1]
[stderr invalid class in '\[=ab=\]']
$ tr '[:*x:]' y
[exit 1]
[stderr invalid class in '\[:\*x:\]']
$ tr ab '[x*][y*]'
[exit 1]
[stderr \[c\*\] may stand only once, in the set that is translated to]
$ tr '[x*]' a
[exit 1]
[stderr \[c\*\] may stand only once, in the set that is translated to]
$ echo a | tr a 'xy[:upper:]'
x
EOF
}

@test "beyond ASCII, a class is translated to one character, but not to a row of them" {
    needs UTF8
    transcript <<'EOF'
$ echo 'ÉTÉ Z' | LC_ALL=C.UTF-8 tr '[:upper:]' a-z
ÉtÉ z
$ echo 'café' | LC_ALL=C.UTF-8 tr '[:alpha:]' N-ZA-Mn-za-m
pnsé
$ echo 'ÉTÉ' | LC_ALL=C.UTF-8 tr '[:upper:]É' a-zé
été
$ echo '1 café' | LC_ALL=C.UTF-8 tr '1[:alpha:]' 2x
2 xxxx
EOF
}

@test "case beyond ASCII" {
    needs UTF8
    transcript <<'EOF'
$ echo 'ÉA' | LC_ALL=C.UTF-8 tr '[:upper:]' '[:lower:]'
éa
$ echo 'éa' | LC_ALL=C.UTF-8 tr a '\377' | host od -An -tx1
 c3 a9 ff 0a
EOF
}
