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

@test "errors" {
    fails 1 'wc: missing: No such file' 'wc -l missing text' $' 1 text\n 1 total'
    fails 1 'write error' 'wc text >/dev/full'
    fails 1 'unknown option' 'wc -x'
}

@test "--help" {
    check 'wc --help | host head -n 1' 'usage: wc [-clLmw] [FILE]...'
}
