load ../support/helpers

setup() {
    needs CUT
}

@test "bytes and characters come out once, in the order of the line" {
    transcript <<'EOF'
$ echo abcdefgh | cut -b 7-,-2,4
abdgh
$ echo abcdefgh | cut --characters='3-5 2-4,4'
bcde
$ echo abcdefgh | cut -c 2-3,6 --complement
adegh
$ echo abcdefgh | cut -b 1-2,3,5-6,6-7,20 --output-delimiter=', '
ab, c, efg
$ echo abc | cut -b 2-99999999999999999999999
bc
EOF
}

@test "fields" {
    transcript <<'EOF'
$ printf 'a\tb\tc\n' | cut -f 2
b
$ printf 'a:b:c:d\n::\nnone\nx:y\n' | cut -d: -f 1,3-
a:c:d
:
none
x
$ printf 'a:b:c\nnone\n' | cut -s -d: -f 2 --complement
a:c
$ echo 'daemon:x:2:2' | cut --delimiter=: --fields=1,3 --output-delimiter=' '
daemon 2
$ printf 'one\ntwo\nthree\n' | cut -d $'\n' -f 2
two
EOF
}

@test "NUL is data, a delimiter or a terminator, and the last line is always ended" {
    check_bytes 'printf "a\0b:c" | cut -d: -f1' 'a\0b\n'
    check_bytes 'printf "a\0b\0c\n" | cut -d "" -f2-' 'b\0c\n'
    check_bytes 'printf "a:b\nc\0d:e" | cut -z -d: -f2' 'b\nc\0e\0'
    check 'printf "%0200000d:end\n" 0 | cut -d: -f2' end
}

@test "UTF-8" {
    needs UTF8
    check 'echo aé日b | LC_ALL=C.UTF-8 cut -c 2-3' é日
    check 'echo a→b→c | LC_ALL=C.UTF-8 cut -d → -f 1,3' a→c
    check 'echo aé日b | LC_ALL=C.UTF-8 cut -n -b 3-5' é
    check_bytes 'echo aé | LC_ALL=C.UTF-8 cut -b 2' '\xc3\n'
    check_bytes 'printf "\377é\303x" | LC_ALL=C.UTF-8 cut -c 1,3-' '\xff\xc3x\n'
    check_bytes 'echo aé | cut -c 2' '\xc3\n'
}

@test "misuse" {
    fails 1 'one of -b, -c and -f' 'cut'
    fails 1 'only one list' 'cut -b1 -f1'
    fails 1 'counted from 1' 'cut -f0'
    fails 1 'decreasing range' 'cut -c3-2'
    fails 1 'invalid list' 'cut -c1,'
    fails 1 'invalid list' 'cut -c1-2-3'
    fails 1 'single character' 'cut -f1 -dab'
    fails 1 'only to fields' 'cut -b1 -s'
}

@test "errors are reported, and the other files still cut" {
    echo abc >file
    fails 1 'missing: No such file' 'cut -b1 file missing file' $'a\na'
    fails 1 'write error' 'cut -b1 file >/dev/full'
}
