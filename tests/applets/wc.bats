load ../support/helpers

setup() {
    needs WC
    printf 'one two\n\tthree' >text
}

@test "counts lines, words and bytes" {
    check 'wc text' ' 1  3 14 text'
    check 'host cat text | wc' '      1       3      14'
    check ': >empty; wc empty' '0 0 0 empty'
}

@test "one count stands alone, and several keep their order" {
    check 'for o in -l -w -m -c -L; do host cat text | wc $o; done' $'1\n3\n14\n14\n13'
    check 'wc --max-line-length --bytes --chars --words --lines text' ' 1  3 14 14 13 text'
}

@test "several files have a total" {
    check 'seq 100 >f; wc -lL text - <f' $'  1  13 text\n100   3 -\n101  13 total'
}

@test "only white space parts words" {
    check 'printf "a\vb\fc\rd \0 \1\377" | wc -w' 6
    check 'seq 100000 | wc -w' 100000
}

@test "-L counts columns" {
    check 'printf "ab\tc\1\rabc\n" | wc -L' 9
}

@test "-c counts what is left of a large file, and distrusts the size of a small one" {
    check 'seq 100000 >f; { read -r _; wc -c; wc -c; } <f' $'588893\n0'
    check 'wc -c </proc/version' "$(host cat /proc/version | host wc -c)"
}

@test "UTF-8, also across reads" {
    needs UTF8
    export LC_ALL=C.UTF-8
    check 'printf "é\342\200\203日本\n" >f; wc -wmcL <f' ' 2  5 12  6'
    check 'printf "a\377\342\202" | wc -m' 4
    check 'printf "€%.0s" {1..50000} >f; wc -m <f; LC_ALL=C wc -m <f' $'50000\n150000'
}

@test "--files0-from" {
    transcript <<'EOF'
$ seq 2 >'a b'; seq 3 >c; printf 'a b\0c\0' | wc -l --files0-from=-
2 a b
3 c
5 total
$ printf 'text\0c' >list; wc --files0-from list; wc --files0-from=/dev/null
 1  3 14 text
 3  3  6 c
 4  6 20 total
$ printf 'c\0\0-\0' | wc -c --files0-from=-
6 c
6 total
[exit 1]
[stderr zero-length.*'-']
$ wc --files0-from=list c
[exit 1]
[stderr extra operand 'c']
EOF
}

@test "a name with a newline is quoted" {
    transcript <<'EOF'
$ name=$'a\n\1'\''b c'; : >"$name"; wc -l "$name"
0 'a'$'\n\001'\''b c'
EOF
}

@test "a no-break space parts words, unless POSIXLY_CORRECT" {
    needs UTF8
    LC_ALL=C.UTF-8 check 'printf "a\302\240b" >f; wc -w <f; POSIXLY_CORRECT=1 wc -w <f' $'2\n1'
}

@test "errors" {
    fails 1 'wc: missing: No such file' 'wc -l missing text' $' 1 text\n 1 total'
    fails 1 'write error' 'wc text >/dev/full'
    fails 1 'unknown option' 'wc -x'
}

@test "--help" {
    check 'wc --help | host head -n 1' 'usage: wc [-clLmw] [FILE]...'
}

@test "every kind of Unicode space parts words" {
    needs UTF8
    transcript <<'EOF'
$ printf 'a\342\200\207b\342\200\257c\342\201\240d\341\232\200e\342\200\203f' | LC_ALL=C.UTF-8 wc -w
6
$ printf 'a\342\200\250b\342\200\251c\342\201\237d\343\200\200e\342\200\223f' | LC_ALL=C.UTF-8 wc -w
5
$ echo é | LC_ALL=C.UTF-8 wc -c
3
$ : >$'é\n'; LC_ALL=C.UTF-8 wc -l é?
0 'é'$'\n'
EOF
}

@test "returns, odd names and a missing list" {
    transcript <<'EOF'
$ printf 'abc\rde\ff\n' | wc -L
3
$ : >$'a\nb\177\351'; wc -l a*
0 'a'$'\n''b'$'\177\351'
$ truncate -s 10000000 big; wc -c big - </dev/null
10000000 big
       0 -
10000000 total
$ wc --files0-from=missing
[exit 1]
[stderr cannot open 'missing' for reading: No such file]
EOF
}
