#!/usr/bin/env bats
# The rarer corners of regex syntax and matching, through the applets that offer them.

load ../support/helpers

@test "classes know the wide controls and spaces" {
    needs AWK UTF8
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { n = split("133 223 5760 8192 8199 8202 8203 8232 8233 8287 12288", codes)
>     for (i = 1; i <= n; i++) { c = sprintf("%c", codes[i] + 0)
>         print codes[i], c ~ /[[:cntrl:]]/, c ~ /[[:space:]]/, c ~ /[[:blank:]]/, c ~ /[[:print:]]/, c ~ /[[:lower:]]/ } }'
133 1 0 0 0 0
223 0 0 0 1 1
5760 0 1 1 1 0
8192 0 1 1 1 0
8199 0 0 0 1 0
8202 0 1 1 1 0
8203 0 0 0 1 0
8232 1 1 0 0 0
8233 1 1 0 0 0
8287 0 1 1 1 0
12288 0 1 1 1 0
EOF
}

@test "a letter whose other case leads elsewhere matches only itself" {
    needs GREP UTF8
    transcript <<'EOF'
$ printf 'K\nk\n\342\204\252\n' | LC_ALL=C.UTF-8 grep -ci $'\342\204\252'
1
EOF
}

@test "a collating element is one character" {
    needs GREP UTF8
    transcript <<'EOF'
$ echo a | grep '[[..]]'
[exit 2]
[stderr invalid collating element]
$ echo é | LC_ALL=C.UTF-8 grep -c '[[.é.]]'
1
$ echo : | grep -c '[:a]'
1
EOF
}

@test "sed's escapes for controls and codes" {
    needs SED
    transcript <<'EOF'
$ printf 'a\001\034db\n' | sed 's/\ca/1/; s/\c\\/2/; s/\d/3/'
a123b
EOF
}

@test "repeats of repeats count as nesting" {
    needs GREP
    transcript <<'EOF'
$ echo a | grep -E "a$(printf '{0}%.0s' {1..1100})"
[exit 2]
[stderr nested more than 1000 levels deep]
EOF
}

@test "-P: a greedy run gives back as far as what follows" {
    needs GREP GREP_PERL UTF8
    transcript <<'EOF'
$ echo 'one, two, three, four, five, six, seven and more' | grep -oP '^[a-z, ]+,'
one, two, three, four, five, six,
$ echo 'one two three four five six seven and more, é, éééééééééééééé' | LC_ALL=C.UTF-8 grep -oP '\w[^;]*,(?= é,)'
one two three four five six seven and more,
$ echo 'aaab abab' | grep -oP '(?>a|ab)(?>b+)a|(?>a{2})a'
aaa
aba
$ echo 'aéébééc' | LC_ALL=C.UTF-8 grep -oP 'a.+é(?=b)'
aéé
EOF
}

@test "-P: a lazy or counted run steps over wide characters" {
    needs GREP GREP_PERL UTF8
    transcript <<'EOF'
$ echo 'aébéc' | LC_ALL=C.UTF-8 grep -oP 'a.{0,2}?c|a.{1,3}?c'
aébéc
$ echo 'aéxéxéy aééé' | LC_ALL=C.UTF-8 grep -oP 'a[éx]*?éy|a[éx]{0,1}?éz|é{3}(?!.)|é{4}'
aéxéxéy
ééé
$ echo 'aébc' | LC_ALL=C.UTF-8 grep -oP '(?<=aé)b'
b
$ echo 'aaab' | grep -oP '\N{2}b'
aab
$ echo 'a1 a12 a123' | grep -oP '\b(?:a\d){1,}\d*?\b'
a1
a12
a123
EOF
}

@test "-P: ignoring case reaches back-references and classes" {
    needs GREP GREP_PERL UTF8
    transcript <<'EOF'
$ echo 'ÉéÈ éÉ éè' | LC_ALL=C.UTF-8 grep -oiP '(é)\1'
Éé
éÉ
$ echo 'aA ab' | grep -oiP '(a)\1'
aA
$ echo 'aB' | grep -oiP '[[:upper:]]+'
aB
EOF
}

@test "-P: what only looks like other syntax" {
    needs GREP GREP_PERL UTF8
    transcript <<'EOF'
$ echo 'éa' | LC_ALL=C.UTF-8 grep -oP '(*UTF)é(?=a)'
é
$ echo 'éa' | LC_ALL=C.UTF-8 grep -oP '(*UTF8)é(?=a)'
é
$ echo 'a:[b=.' | grep -oP '[[:a]+|[[=b]+|[[.[]'
a:[
b=
.
$ printf 'a\tb\n' | grep -cP 'a\11b'
1
$ echo abcdefghijj | grep -oP '(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)\10'
abcdefghijj
$ echo é | LC_ALL=C.UTF-8 grep -P '\é'
é
EOF
}

@test "-P: faults and missing features are named" {
    needs GREP GREP_PERL
    transcript <<'EOF'
$ echo a | grep -P '[[.a.]]'
[exit 2]
[stderr collating elements are not supported]
$ echo a | grep -P '[[=a=]]'
[exit 2]
[stderr collating elements are not supported]
$ echo a | grep -P '(?<1a>a)'
[exit 2]
[stderr invalid group name]
$ echo a | grep -P '(?<>a)'
[exit 2]
[stderr invalid group name]
$ echo a | grep -P '(a)(?-1)'
[exit 2]
[stderr recursion is not supported]
$ echo a | grep -P '(?<=a+)b'
[exit 2]
[stderr a lookbehind must be of fixed length]
$ echo a | grep -P '(?<=(a)b'
[exit 2]
[stderr unmatched \(]
$ echo a | grep -P '\81'
[exit 2]
[stderr invalid back reference]
$ echo a | grep -P '\cé'
[exit 2]
[stderr \\c needs a printable ASCII character]
EOF
}

@test "an escape of sed's that is cut short, or has no digits, spells nothing" {
    needs SED
    transcript <<'EOF'
$ printf 'a\001\n' | sed 's/\cA/1/; s/\o141/\d065/'
A1
$ echo od | sed 's/\o/1/; s/\d/2/'
12
EOF
}

@test "a range of all the high bytes stands for whatever is not ASCII" {
    needs AWK UTF8
    transcript <<'EOF'
$ printf 'aé\377€b\n' | LC_ALL=C.UTF-8 awk '{ gsub(/[\200-\377]/, "?"); print }'
a???b
$ printf 'aé\200b\n' | LC_ALL=C.UTF-8 awk '{ gsub(/[\200-\277]/, "?"); print }'
aé?b
EOF
}

@test "a list that only resembles a class is a list" {
    needs GREP
    check "echo 'x:a' | grep -o -e '[:a:]' -e '[::]'" $':\na'
}

@test "groups are placed in a match too long to backtrack over" {
    needs AWK SED
    transcript <<'EOF'
$ awk 'BEGIN { printf "%1200000s\n", "=b" }' | sed -E 's/^( ?)*=(.)$/\2/'
b
$ awk 'BEGIN { printf "%1200000s\n", "=b" }' | sed -E 's/^(.*) .*=(.)$/\2/'
b
EOF
}

@test "-P: names, codes and classes at the edge of what is allowed" {
    needs GREP GREP_PERL
    transcript <<'EOF'
$ echo a | grep -P '(?<a-b>a)'
[exit 2]
[stderr invalid group name]
$ printf 'a\n' | grep -P $'\\c\t'
[exit 2]
[stderr needs a printable ASCII character]
$ echo a | grep -P '(?+1)(a)'
[exit 2]
[stderr recursion is not supported]
$ echo 'a1' | grep -oiP '[[:digit:]]'
1
$ echo '[:b' | grep -oP '[\Q[:\E]+'
[:
$ echo ':a' | grep -oP '[[:]a'
:a
$ echo a | grep -P '[[:a'
[exit 2]
[stderr unmatched]
EOF
}

@test "a set with no member matches nothing, wherever it stands beside a rare byte" {
    needs GREP GREP_PERL
    printf 'a\001\001bc\n' >in
    local pattern
    for pattern in '\x01\pM' '\pM\x01' '\x01\x01\pM' '\x01\pM+' 'a\x01[^\x00-\xff]' '\pM' '\pM\pM'; do
        PATTERN=$pattern check 'LC_ALL=C grep -cP "$PATTERN" in || true' 0
    done
}
