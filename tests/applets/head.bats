load ../support/helpers

setup() {
    needs HEAD
    seq 12 >twelve
}

@test "prints the first lines or bytes" {
    check 'head twelve' "$(seq 10)"
    check 'head -n 2 <twelve' $'1\n2'
    check 'head -n 0 twelve' ''
    check_bytes 'head --bytes=3 twelve' '1\n2'
    check_bytes 'printf "a\0\nb" | head --lines 99999999999999999999' 'a\0\nb'
}

@test "a negative count leaves out the end" {
    check 'head -n -10 twelve' $'1\n2'
    check 'head -n -13 twelve' ''
    check 'printf "a\nb" | head -n -1' a
    check_bytes 'printf "a\nb" | head -n -0' 'a\nb'
    check_bytes 'printf abcde | head -c -2' abc
    check 'seq 100000 | head -n -99999' 1
}

@test "-NUM, and units" {
    check 'head -2 twelve' $'1\n2'
    check_bytes 'head -1cq twelve twelve' 11
    check 'for n in -2k -c1b -c1K -c1kB -c1MiB; do head $n /dev/zero | host wc -c; done' $'2048\n512\n1024\n1000\n1048576'
}

@test "headings" {
    check 'echo x | head -n 1 twelve -' $'==> twelve <==\n1\n\n==> standard input <==\nx'
    check 'head -n 1 --quiet twelve twelve' $'1\n1'
    check 'head -qvn1 twelve' $'==> twelve <==\n1'
}

@test "-z" {
    check_bytes 'printf "a\nb\0c\0" | head -zn1' 'a\nb\0'
}

@test "leaves the rest of the input to the next command" {
    check '{ head -n 1; head -c 2; head -n -8 >/dev/null; head -n 1; } <twelve' $'1\n2\n5'
    check 'echo abcd | { head -c 2 >/dev/null; host cat; }' cd
}

@test "stops reading an endless input" {
    check 'yes 2>/dev/null | head -n 1' y
}

@test "long options, with wc" {
    needs WC
    check "printf 'ab\ncd\nef\n' | head --bytes=6 | wc --lines" 2
}

@test "errors" {
    fails 1 'head: missing: No such file' 'head -qn1 missing twelve' 1
    fails 1 "invalid number of lines: '1x'" 'head -n 1x'
    fails 1 "unknown option '-1x'" 'head -1x'
    fails 1 'write error' 'head twelve >/dev/full'
}

@test "--help" {
    check 'head --help | head -c 11; echo' 'usage: head'
}

@test "a count may be padded, as wc prints it" {
    check 'printf "a\nb\nc\n" | head -n "      2"' $'a\nb'
}

@test "all but the end of a large file, which it seeks in, is what a pipe gives" {
    transcript <<'EOF'
$ seq 100000 >ended; { seq 30000; host head -c 99999 /dev/zero; } >unended
> for f in ended unended; do
>     for n in -n-0 -n-1 -n-5461 -n-5462 -n-30001 -n-1M -c-0 -c-70000 -c-1M; do
>         head $n $f | cmp - <(head ---presume-input-pipe $n $f)
>     done
> done
$ { read -r _; head -n -2 | host wc -l; host cat; } <ended
99997
99999
100000
EOF
}

@test "what is left out of a file, or passed on, need not fit in memory" {
    needs_native
    check 'truncate -s 30M f; ulimit -v 16000; head -c -29M f | host wc -c; head -n -1 f; host cat f | head -n -0 | cmp - f' 1048576
}

@test "the last unit of an old form counts" {
    check 'echo abc | head -2kc; echo' ab
}

@test "the old form may end in l" {
    transcript <<'EOF'
$ head -2l twelve
1
2
$ head -2cl twelve
1
2
EOF
}
