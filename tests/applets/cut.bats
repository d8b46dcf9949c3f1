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
$ echo one | cut -sd $'\n' -f 2; echo one | cut -sd $'\n' -f 1
one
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

@test "-F splits at white space or a regex, -D keeps the list's order, and -O joins" {
    transcript <<'EOF'
$ echo 'eth0   up  1500' | cut -DF 3,1 -O :
1500:eth0
$ printf 'a  b\tc \n  x y\nnone\n' >file; cut -F 3-,1 file; cut -sF 2 file
a c
y
none
b
x
$ printf 'a::c\nnone\n' | cut -d: -Df 3,2,1-,9; echo a:b:c | cut -d: -Df 2 --complement -O-
c::a::c
none
a-c
$ echo abcd | cut -Db 3-,1,1,9; echo abcd | cut -Dc 4,-2 -O,
cdaa
d,ab
EOF
}

@test "-F takes a regex where the build has them" {
    if enabled AWK || enabled GREP || enabled SED; then
        check "echo 'a, b;c' | cut -d '[,;] *|x*' -F 2-" 'b c'
        fails 1 'invalid delimiter' "cut -d '[' -F 1"
    else
        fails 1 CONFIG_GREP 'cut -d x -F 1'
    fi
}

@test "a long line is cut as a short one is" {
    seq -s: 60000 >long
    local list
    for list in -f1 -f2-3,9000-30000,59999- '-sf2- -O::' '-b2-70000,70001-140000,300000- -O/'; do
        [[ $list == *f* ]] && list+=' -d:'
        check "cut $list long long | cmp - <(cut -D $list long long)" ''
    done
    check 'cut -d: -f 30000,60000 long; cut -f2 long | cmp - long; cut -sf1 long' 30000:60000
}

@test "a long line of UTF-8 is cut between characters" {
    needs UTF8
    export LC_ALL=C.UTF-8
    printf '日→%.0s' {1..50000} >long
    check 'cut -c 2,99999- long; cut -nb 299997- long; cut -d→ -f 1,50000 long' $'→日→\n日→\n日→日'
}

@test "a line may be larger than memory" {
    needs_native
    check 'for o in -b2- -f1; do host head -c 30M /dev/zero | (ulimit -v 16000; cut $o) | host wc -c; done' \
        $'31457280\n31457281'
}

@test "lines as fields, and the fields that -F leaves out, take no memory" {
    needs_native
    check "seq 3000000 | (ulimit -v 16000; cut -d \$'\\n' -f 2,2999999- -O,)" 2,2999999,3000000
    check "yes | host head -n 1500000 | host tr '\\n' ' ' | (ulimit -v 16000; cut -F 2)" y
}

@test "misuse" {
    fails 1 'too large' 'cut -b 18446744073709551615-'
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

@test "characters and whole characters, past the end of the line" {
    needs UTF8
    transcript <<'EOF'
$ echo 'aéb' | LC_ALL=C.UTF-8 cut -c2,9
é
$ echo 'aéb' | LC_ALL=C.UTF-8 cut -n -b2,4
b
$ echo 'aéb' | LC_ALL=C.UTF-8 cut -b2-3
é
$ LC_ALL=C.UTF-8 cut -D -n -b1
[exit 1]
[stderr -D does not go with -b -n]
EOF
}

@test "lines as fields, and lists that select nothing" {
    transcript <<'EOF'
$ printf 'a\nb\nc\nd\n' | cut -d $'\n' -f2,3
b
c
$ printf 'a' | cut -d $'\n' -f2
a
$ printf 'a' | cut -d $'\n' -s -f1
$ printf 'a\nb\n' | cut -d $'\n' -s -f3

$ echo a:b | cut -d: --complement -f1-

$ printf '%070000d:b\n' 0 | cut -d: --complement -f1-

$ echo abc | cut -D -n -b3,1
ca
$ echo 'a b' | cut -d '' -F2
b
$ cut -s -b1
[exit 1]
[stderr -d and -s apply only to fields]
EOF
}

@test "a line that comes in pieces is cut like any other" {
    transcript <<'EOF'
$ printf '%0200000d\n' 1 >long; cut --output-delimiter=: -b1,3- long | host tr -s 0
0:01
$ printf 'a:%0200000d:c:%0200000d\n' 1 2 >long; cut -d: -f1,3 long
a:c
$ cut -d: -f1 long
a
$ cut -d: -f2,4 long | host tr -s 0
01:02
EOF
}
