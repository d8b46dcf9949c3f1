load ../support/helpers

setup() {
    needs SORT
}

# sorts OPTIONS LINE...: the lines are in order, and end up so from either direction.
sorts() {
    local lines
    lines=$(printf '%s\n' "${@:2}")
    printf '%s\n' "$lines" >given
    check "host tac given | sort $1 && sort $1 given" "$lines"$'\n'"$lines"
}

@test "text" {
    sorts '' '' ' b' A B a ab é
    sorts -r b ab a
    sorts -f a B b C _
    sorts -b a '  b' ' c'
    sorts -d a-a ab '#c'
    sorts -i a $'\1b' c
}

@test "numbers are exact at any length" {
    sorts -n -10 -2.5 -2.25 -.5 +7 -0 0 x .05 .5 01 1.0 ' 2' 10 10e9 11
    sorts -n 100000000000000000000001 0100000000000000000000002 "1$(printf %0200d 0)" "01$(printf %0300d 0)"
    sorts -g x nan -inf -1e400 -1 0 2e-500 1e-400 +.5 0x1p0 1e1 0xf 16 1e400 INF
    sorts -h -1G -2K -3 0M 5 2000 1k 1.5K 2000K 1M 1G
}

@test "months and versions" {
    sorts -M x JAN ' feb' March dec
    sorts -V 6.9.2 6.9.12 6.10.1
    sorts --sort=version '' . .. .hidden 1.0~rc1 1.0 1.0a 1.0-1 a.tar.gz a1.tar a01b a2
}

@test "keys" {
    sorts -k2 'c  z' 'b a' 'a b'
    sorts -k2b 'b a' 'a b' 'c  z'
    sorts '-t: -k2,2n -k1,1r' c b:1:x a:1:a a:10
    sorts '-k1.2,1.3' zaaz yaba xbaa
    sorts '-r -k1,1n -k2' '1 b' '1 a' '2 c'
    sorts '-k2,1' 'a z' 'b y'
    sorts '-t: -k1,1r -k2,2' ab:a a:a a:b :a
}

@test "-s and -u go by the order of the input" {
    printf '%s\n' 'z web' 'm db' 'a web' 'b db' >hosts
    check 'sort -u -k2,2 hosts' $'m db\nz web'
    check 'sort -sr -k2,2 hosts' $'z web\na web\nm db\nb db'
    check 'printf "%s\n" 1.0 01 x 0 | sort -nu' $'x\n1.0'
}

@test "many lines with long common starts" {
    host seq -f 'the same long start %05g' 3000 >expected
    check 'host shuf --random-source=expected expected | sort | cmp - expected' ''
    check 'sort -k5,5nr expected expected | sort -su -k1,4 -k5 | cmp - expected' ''
    check 'for ((n = 2000; n; n--)); do printf "%*s\n" $n ""; done | sort | sort -c' ''
}

@test "NUL, and a missing newline" {
    check_bytes 'printf "a\1\na\0b\na\0\na" | sort -k1,1' 'a\na\0\na\0b\na\1\n'
    check_bytes 'printf "b\na\0a\nb" | sort -z' 'a\nb\0b\na\0'
    check 'printf b >one; printf a | sort one -' $'a\nb'
    check 'sort' ''
}

@test "UTF-8" {
    needs UTF8
    export LC_ALL=C.UTF-8
    sorts -f éa Éb éc
    sorts -k1.2 日a éb ac
    sorts '-t→ -k2' c→a b→b
    sorts -d a —b é
}

@test "-c and -C" {
    check 'printf "1\n2\n2\n" | sort -C' ''
    fails 1 '' 'printf "2\n1\n" | sort -C'
    fails 1 '^sort: -:3: disorder: 9$' 'printf "9\n10\n9\n" | sort -cn'
    fails 1 '' 'printf "a\na\n" | sort -u --check=quiet'
}

@test "-m merges and does not sort" {
    printf '%s\n' a c e >one
    printf '%s\n' b c >two
    check 'sort -mu one /dev/null two' $'a\nb\nc\ne'
    check 'printf "d\na\n" | sort -m one -' $'a\nc\nd\na\ne'
}

@test "-o may name an input, a link or a device" {
    printf 'b\na\n' >list
    chmod 640 list
    ln -s list link
    check 'sort -o list list && cat list && stat -c %a list' $'a\nb\n640'
    check 'sort -r list -o link && test -L link && cat list' $'b\na'
    check 'sort -o /dev/null list && sort -o /dev/stdout list' $'a\nb'
}

@test "-o leaves the file whole after a failure" {
    host seq 5000 | tee list >original
    fails 2 'list is not written' 'sort -o list list missing'
    fails 2 'write error' 'trap "" XFSZ; ulimit -f 1; sort -o list list'
    check 'cmp list original && ls -A' $'list\noriginal'
}

@test "errors" {
    fails 2 'missing: No such file' 'printf "b\na\n" | sort missing -' $'a\nb'
    fails 2 'write error' 'echo a | sort >/dev/full'
    fails 2 'cannot write no/such' 'sort -o no/such'
    fails 2 "invalid key '0'" 'sort -k0'
    fails 2 "invalid key '1,2x'" 'sort -k1,2x'
    fails 2 'cannot be combined' 'sort -nM'
    fails 2 'single character' 'sort -t ab'
    fails 2 'takes one file' 'sort -c a b'
}

@test "keys in the old form" {
    printf '%s\n' 'a 10 zy' 'b 9 yz' 'c 9 xx' >rows
    check 'sort +1n -2 +0r rows | host cut -c1' $'c\nb\na'
    check 'sort -t " " +2.1 -2.2 rows | host cut -c1' $'c\na\nb'
    check 'sort -s +1 -2 rows | host cut -c1' $'a\nb\nc'
    check 'echo x >+1; echo y >+1.txt; sort +1.txt -- +1' $'x\ny'
    fails 2 "unknown option '-2'" 'sort -2 rows'
}
