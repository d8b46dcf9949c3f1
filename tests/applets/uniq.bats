load ../support/helpers

setup() {
    needs UNIQ
    printf '%s\n' a a b c c c a >letters
}

@test "chooses among the groups" {
    check 'uniq letters' $'a\nb\nc\na'
    check 'uniq -d letters' $'a\nc'
    check 'uniq --unique letters' $'b\na'
    check 'uniq -du letters' ''
    check 'uniq -cd - <letters' $'      2 a\n      3 c'
    check 'uniq -c' ''
}

@test "-D prints whole groups" {
    check 'printf "%s\n" a1 a2 b1 | uniq -D -w1' $'a1\na2'
    check 'uniq --all-repeated=separate letters' $'a\na\n\nc\nc\nc'
    check 'uniq --all-repeated=pre letters' $'\na\na\n\nc\nc\nc'
}

@test "--group prints every line" {
    check 'printf "%s\n" "aa one" "aa two" "bb three" | uniq -w2 --group' $'aa one\naa two\n\nbb three'
    check_bytes 'printf "a\na\nb" | uniq --group=prepend' '\na\na\n\nb\n'
    check_bytes 'printf "a\na\nb" | uniq --group=append' 'a\na\n\nb\n\n'
    check_bytes 'printf "a\0a\0b" | uniq -z --group=both' '\0a\0a\0\0b\0\0'
    check 'uniq --group=both' ''
    fails 1 'cannot be combined' 'uniq --group -d'
}

@test "compares part of a line, and prints the first of a group" {
    check 'printf "%s\n" "1 x" " 2 x" "3  x" | uniq -f1' $'1 x\n3  x'
    check 'printf "%s\n" "1 axy" "22 bxz" "3 cyy" | uniq -f1 -s2 -w1' $'1 axy\n3 cyy'
    check 'printf "%s\n" Ab aB ac | uniq -i' $'Ab\nac'
    check 'uniq --skip-chars=99999999999999999999 letters' a
}

@test "NUL, long lines and a missing newline" {
    check_bytes 'printf "a\0b\na\0c\na\0c" | uniq' 'a\0b\na\0c\n'
    check_bytes 'printf "a\nb\0a\nb\0c" | uniq -z' 'a\nb\0c\0'
    check 'printf "%0200000d\n" 1 1 2 | uniq | host wc -l' 2
}

@test "UTF-8" {
    needs UTF8
    check 'printf "%s\n" Été éTÉ | LC_ALL=C.UTF-8 uniq -i' Été
    check 'printf "%s\n" éàx aày aèx | LC_ALL=C.UTF-8 uniq -s1 -w1' $'éàx\naèx'
}

@test "the output may be a file, even the input" {
    check 'uniq -d letters result && cat result' $'a\nc'
    check 'uniq letters letters && cat letters' $'a\nb\nc\na'
    fails 1 'Is a directory' 'uniq . result || { cat result; exit 1; }' $'a\nc'
}

@test "errors" {
    fails 1 'missing: No such file' 'uniq missing'
    fails 1 'write error' 'uniq letters /dev/full'
    fails 1 "invalid count 'x'" 'uniq -f x'
    fails 1 'cannot be combined' 'uniq -cD'
    fails 1 "unknown value 'x'" 'uniq --all-repeated=x'
    fails 1 "extra operand 'c'" 'uniq a b c'
}

@test "-N and +N are the old -f and -s" {
    check 'printf "x ab\ny ab\nz cb\n" | uniq -1' $'x ab\nz cb'
    check 'printf "x ab\ny ab\nz cb\n" | uniq -1 +2' 'x ab'
    check 'printf "x ab\ny ab\n" | uniq -d01c' '      2 x ab'
}

@test "old forms at their limits" {
    transcript <<'EOF'
$ printf 'a x\nb y\n' | uniq -999999999999999999999999
a x
$ cp letters +x; uniq -d +x
a
c
$ cp letters +1x; uniq -d +1x
a
c
EOF
}
