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
    check 'printf "b\na\nrest\n" >list; { sort -C; host cat; } <list' rest
}

@test "lines that share a long start part at any byte" {
    local i
    for ((i = 600; i > 0; i--)); do printf '%0*d1\n%0*d1\n' $i 0 $i 0; done >ordered
    host shuf --random-source=ordered ordered >mixed
    check 'sort mixed | cmp - ordered && sort -rk1 mixed | host tac | cmp - ordered' ''
    check 'host tr 01 "\0\1" <mixed | sort -k1 | host tr "\0\1" 01 | cmp - ordered' ''
    check 'host tr 1 "\0" <mixed | sort -k1r | host tr "\0" 1 | cmp - ordered' ''
}

@test "-m merges and does not sort" {
    printf '%s\n' a c e >one
    printf '%s\n' b c >two
    check 'sort -mu one /dev/null two' $'a\nb\nc\ne'
    check 'printf "d\na\n" | sort -m one -' $'a\nc\nd\na\ne'
}

@test "-R shuffles, and keeps equal keys together" {
    host seq 200 >all
    check 'sort -R all >mixed; ! cmp -s all mixed && sort -n mixed | cmp - all' ''
    check 'sort -R all >again; ! cmp -s again mixed' ''
    check 'sort --sort=random all all | host uniq | host wc -l' 200
    check 'printf "%s\n" a B A b a | sort -k1Rf | host uniq -i | host wc -l' 2
    check 'sort -uR all all | sort -n | cmp - all' ''
}

@test "--random-source decides the order, as it does for GNU" {
    echo 0123456789abcdef >salt
    check 'printf "%s\n" a b c d e f | sort -R --random-source=salt | host tr -d "\n"; echo' fdbace
    fails 2 'end of file' 'sort -R --random-source=/dev/null'
    fails 2 'missing: No such file' 'sort -R --random-source=missing'
}

@test "-g puts each sign of nan between the words and the numbers" {
    check 'printf "%s\n" -inf -nan nan x | sort -g' $'x\nnan\n-nan\n-inf'
}

@test "--files0-from" {
    echo b >one
    echo a >$'t\nwo'
    check 'printf "one\0t\nwo" | sort --files0-from=-' $'a\nb'
    check 'printf "one\0-\0" >list; echo c | sort -m --files0-from list' $'b\nc'
    fails 2 "no input from '/dev/null'" 'sort --files0-from=/dev/null'
    fails 2 '-:2: invalid zero-length file name$' 'printf "one\0\0\0" | sort --files0-from=-'
    fails 2 "no file name of '-'" 'printf - | sort --files0-from=-'
    fails 2 "extra operand 'one'" 'sort --files0-from=list one'
    fails 2 'Is a directory' 'sort --files0-from=.'
    fails 2 'No such file' 'sort --files0-from=missing'
}

@test "--debug marks each key, and the whole line if that breaks ties" {
    transcript <<'EOF'
$ printf 'b\t-1.5Kx jan\nx\n' | sort --debug -k2,2h -k3,3M
b>-1.5Kx jan
  _____
         ___
____________
x
 ^ no match for key
 ^ no match for key
_
$ printf '%s\n' 1e+ 0x1p1z +2.5e1x | sort --debug -gs
1e+
_
0x1p1z
_____
+2.5e1x
______
$ sort --debug -k2 -k3,2b -k1n
[stderr key 1 counts the blanks.*key 2 ends before.*key 3 is a number]
$ sort --debug -f -k1,1n
[stderr no key takes -f]
EOF
}

@test "options for tuning are accepted" {
    printf 'b\na\n' >list
    check 'sort -S 1G --compress-program=gzip --parallel=2 --batch-size=2 list' $'a\nb'
    check 'for size in 0 1b 10 1k 1g 1T 1MiB 50% 1Y M; do sort -S $size list; done | host wc -l' 20
    check 'sort -y0 -y 100 list && sort -y list' $'a\nb\na\nb'
    fails 2 "invalid -S argument '1x'" 'sort -S 1x'
    fails 2 "invalid -S argument '%'" 'sort -S %'
    fails 2 "invalid --batch-size argument 'x'" 'sort --batch-size=x'
    fails 2 "too large.*rlimit is 50" 'ulimit -n 50; sort --batch-size=51'
    fails 2 "minimum --batch-size argument is '2'" 'sort --batch-size=1'
}

@test "short prefixes mean the older options" {
    check 'printf "a:2\nb:1\nc:3\n" | sort --r --b 1M --f : --k 2 --d' $'c:3\na:2\nb:1'
    fails 1 disorder 'printf "b\na\n" | sort --c'
}

@test "nothing is printed if an input cannot be read" {
    echo kept >here
    fails 2 'missing: No such file' 'sort here missing'
    fails 2 'Is a directory' 'sort here .'
    fails 2 'Is a directory' 'sort -m here .'
}

@test "a bad name is reported before any input is waited for" {
    mkfifo silent
    fails 2 'missing: No such file' 'sort silent missing'
    fails 2 'open failed: no/such' 'sort -o no/such silent'
}

@test "errors" {
    fails 2 'write error' 'echo a | sort >/dev/full'
    fails 2 "field number is zero: .* '1,0'" 'sort -k1,0'
    fails 2 'character offset is zero' 'sort -k1.0'
    fails 2 "invalid number after '.': .* ',3'" 'sort -k2.,3'
    fails 2 "stray character .* '1,2x'" 'sort -k1,2x'
    fails 2 "options '-Mn' are incompatible" 'sort -nM'
    fails 2 "options '-dfnR' are incompatible" 'sort -k1Rrnifd'
    fails 2 "options '-Co' are incompatible" 'sort -C -o out'
    fails 2 "options '-c --debug' are incompatible" 'sort -c --debug'
    fails 2 'multi-character tab' 'sort -t ab'
    fails 2 'multiple output files' 'sort -o a -o b'
    fails 2 "extra operand 'b'" 'sort -c a b'
}

@test "keys in the old form" {
    printf '%s\n' 'a 10 zy' 'b 9 yz' 'c 9 xx' >rows
    check 'sort +1n -2 +0r rows | host cut -c1' $'c\nb\na'
    check 'sort -t " " +2.1 -2.2 rows | host cut -c1' $'c\na\nb'
    check 'sort -s +1 -2 rows | host cut -c1' $'a\nb\nc'
    check 'echo x >+1; echo y >+1.txt; sort +1.txt -- +1' $'x\ny'
    fails 2 "unknown option '-2'" 'sort -2 rows'
}

@test "-g reads hexadecimal fractions, huge exponents and leading white space" {
    transcript <<'EOF'
$ printf '%s\n' 0x1.8 1.4 0x.8 0x1p-2 0x1.8.8 0x0p9 1.6 ' 1' 0x10000000000000000000.8 1e22 1e23 | sort -g
0x0p9
0x1p-2
0x.8
 1
1.4
0x1.8
0x1.8.8
1.6
1e22
0x10000000000000000000.8
1e23
$ printf '%s\n' 1e99999999999999999999 0x1p99999 1e300 -0x1p99999 -1e300 0x1p-99999 1e-9 | sort -gs
-0x1p99999
-1e300
0x1p-99999
1e-9
1e300
1e99999999999999999999
0x1p99999
EOF
}

@test "-d goes with -f, and a newline is a blank under -z" {
    transcript <<'EOF'
$ printf '%s\n' b-1 A.2 a_1 | sort -df
a_1
A.2
b-1
$ printf 'a\nz\0ab\0' | sort -dz | host tr '\n\0' '_\n'
a_z
ab
EOF
}

@test "--debug marks just the number" {
    transcript <<'EOF'
$ printf '%s\n' inf, -1.5e+3x 0x1Fp-2z 0xg 1e e5 1.2.3 | sort --debug -sg -k1,1 2>/dev/null
e5
^ no match for key
-1.5e+3x
_______
0xg
_
1e
_
1.2.3
___
0x1Fp-2z
_______
inf,
___
$ printf '%s\n' 2Kb 3x | sort --debug -sh 2>/dev/null
3x
_
2Kb
__
$ printf 'a\001b\177c d\n' | sort --debug -s -k2b 2>/dev/null | host tail -n 1
    _
EOF
}

@test "--debug counts columns in UTF-8" {
    needs UTF8
    transcript <<'EOF'
$ echo '日本 é x' | LC_ALL=C.UTF-8 sort --debug -s -k2b,2 2>/dev/null
日本 é x
     _
EOF
}

@test "--debug warns only of blanks that count" {
    transcript <<'EOF'
$ echo 'ab 12' | sort --debug -s -k1.1,1.2
ab 12
__
$ echo 'ab:12' | sort --debug -s -t: -k2,2
ab:12
   __
$ echo 'ab 12' | sort --debug -s -k2b,2.1b
ab 12
   _
$ echo 'ab 12' | sort --debug -s -k2b,2.2
ab 12
   _
[stderr key 1 counts the blanks before its field; b would skip them]
$ echo 'ab 12' | sort --debug -s -k2.2,2n
ab 12
   __
[stderr key 1 counts the blanks before its field; b would skip them]
$ echo 'ab 12' | sort --debug
ab 12
_____
EOF
}

@test "options that are repeated, padded or spelt out" {
    transcript <<'EOF'
$ printf 'a\0002\nb\0001\n' | sort -t '\0' -t '\0' -k ' 2' | host cut -c1
b
a
$ printf 'b\na\n' | sort -o out -o out -S 1g -S 1t -y 100 && host cat out
a
b
$ printf 'b\na\n' >in; sort -y in
a
b
$ sort -c --check --check=diagnose-first in
[exit 1]
[stderr in:2: disorder: a]
$ printf 'a b\nb a\n' | sort +1 -0
a b
b a
EOF
}

@test "options that cannot be meant" {
    transcript <<'EOF'
$ sort -t ''
[exit 2]
[stderr empty tab]
$ sort -t a -t b
[exit 2]
[stderr incompatible tabs]
$ sort -cC
[exit 2]
[stderr options '-cC' are incompatible]
$ sort -k x
[exit 2]
[stderr invalid number at field start: invalid count at start of 'x']
$ sort -k 1,x
[exit 2]
[stderr invalid number after ',': invalid count at start of 'x']
$ sort -C -o out
[exit 2]
[stderr options '-Co' are incompatible]
$ sort -c --debug
[exit 2]
[stderr options '-c --debug' are incompatible]
$ sort -C --debug
[exit 2]
[stderr options '-C --debug' are incompatible]
$ sort -o out --debug
[exit 2]
[stderr options '-o --debug' are incompatible]
$ sort -R --random-source=.
[exit 2]
[stderr read failed: \.: Is a directory]
$ sort -o ''
[exit 2]
[stderr open failed: : No such file]
$ : >file; sort -o file/below
[exit 2]
[stderr open failed: file/below: Not a directory]
$ sort --sort=size
[exit 1]
[stderr unknown value 'size']
$ sort --check=loudly
[exit 1]
[stderr unknown value 'loudly']
$ sort --check=quiet -k 0
[exit 2]
[stderr field number is zero: invalid field specification '0']
EOF
}

@test "-m tells a line of the highest bytes from the end of a file" {
    transcript <<'EOF'
$ printf '\377\377\377\377\377\377\377\377\n' >high; : >none; sort -m high none high none | host wc -c
18
EOF
}
