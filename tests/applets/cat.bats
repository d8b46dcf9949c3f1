load ../support/helpers

setup() {
    needs CAT
    printf 'a\n\n\n\tb\n' >text
}

@test "copies files and standard input, in order and byte for byte" {
    check_bytes 'printf "x\0\377" >f; printf y | cat -u f - f' 'x\0\xffyx\0\xff'
    check 'seq 100000 >f; cat <f | cmp - f' ''
}

@test "-n and -b number lines, on through the files" {
    check_bytes 'printf "a\n\nb" >f; cat --number f f' '     1\ta\n     2\t\n     3\tba\n     4\t\n     5\tb'
    check_bytes 'cat -bn text' '     1\ta\n\n\n     2\t\tb\n'
    check_bytes 'seq 1000000 | cat -n | host tail -n 1' '1000000\t1000000\n'
}

@test "-s squeezes empty lines, across files too" {
    check_bytes 'cat --squeeze-blank text' 'a\n\n\tb\n'
    check_bytes 'echo >f; cat -sn f f f' '     1\t\n'
}

@test "-v, -E and -T show what cannot be seen" {
    printf '\0\t\177\200\211\351\377\n' >f
    check_bytes 'cat -v f' '^@\t^?M-^@M-^IM-iM-^?\n'
    check_bytes 'cat -e f' '^@\t^?M-^@M-^IM-iM-^?$\n'
    check 'cat -t f' '^@^I^?M-^@M-^IM-iM-^?'
    check 'cat -A f' '^@^I^?M-^@M-^IM-iM-^?$'
    check_bytes 'cat -T f' '\0^I\x7f\x80\x89\xe9\xff\n'
}

@test "-E shows a carriage return only before a newline" {
    check_bytes 'printf "a\rb\r\nc\r" >f; echo >g; cat -E f g f' 'a\rb^M$\nc^M$\na\rb^M$\nc\r'
}

@test "passes on what has arrived, without waiting for more" {
    for option in -u -s; do
        check "rm -f p; mkfifo p; { echo one; read -r _ <p; } | cat $option | { read -r l; echo >p; echo \$l; }" one
    done
}

@test "reports what it cannot read, and goes on" {
    fails 1 'cat: missing: No such file.*cat: \.: Is a directory' 'echo x | cat missing . -' x
    fails 1 'cat: standard input: Bad file' 'cat <&-'
}

@test "refuses to append a file to itself" {
    fails 1 'text: input file is output file' 'cat text >>text'
    check_bytes 'cat text' 'a\n\n\n\tb\n'
}

@test "reports a full disk, and ends quietly on a closed pipe" {
    fails 1 'cat: write error: No space' 'cat text >/dev/full'
    check 'cat /dev/zero | :; echo "${PIPESTATUS[0]}"' 141
    fails 0 'Broken pipe' 'trap "" PIPE; cat /dev/zero | :; echo "${PIPESTATUS[0]}"' 1
}

@test "--help, and a bad option" {
    check 'cat --help | host head -n 1' 'usage: cat [-AbeEnstTuv] [FILE]...'
    fails 1 "unknown option '-x'.usage: cat" 'cat -x'
}

@test "numbers go with the other decorations" {
    transcript <<'EOF'
$ cat -nT text
     1	a
     2	
     3	
     4	^Ib
$ printf 'a\001\r\n' | cat -nA
     1	a^A^M$
$ printf 'a\n' | cat -sE
a$
$ : >empty; cat empty >>empty
EOF
}
