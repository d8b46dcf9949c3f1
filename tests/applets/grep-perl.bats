#!/usr/bin/env bats
# grep -P. Answers are GNU grep's, but for lists of patterns, messages and limits.

load ../support/helpers

setup() {
    [[ $BATS_TEST_DESCRIPTION == *'without the flag'* ]] || needs GREP GREP_PERL
}

# finds PATTERN TEXT MATCH...: what -o finds in TEXT, which is one record and may have \n and \xHH.
finds() {
    printf '%s\n' "$1" >pattern
    printf '%b\0' "$2" >text
    check "LC_ALL=${locale:-C} grep -Pzof pattern text | host tr '\\0' '\\n'" \
        "$(printf '%b\n' "${@:3}")"
}

# refuses REASON PATTERN...
refuses() {
    for pattern in "${@:2}"; do
        printf '%s\n' "$pattern" >pattern
        fails 2 "^grep: pattern:1: .*$1" 'grep -Pf pattern'
    done
}

@test "-P is refused by name in a build without the flag" {
    needs GREP
    needs_off GREP_PERL
    fails 2 'CONFIG_GREP_PERL' 'grep -P a'
}

@test "\\K leaves out what came before it" {
    finds '"release": *"v\K[^"]*' '{"name": "box", "release": "v2.7.1"}' 2.7.1
    finds 'a\Kb|ac' 'ac ab' ac b
    finds '(?s)BEGIN\n\K.*?(?=\nEND)' 'x\nBEGIN\none\nEND\nBEGIN\ntwo\nEND\n' one two
}

@test "lookahead" {
    finds '\d+(?=% lost)' '12 sent, 9 seen, 25% lost' 25
    check "printf 'eth0\nlo\nlocal1\n' | grep -P '^(?!lo\$)\w+'" $'eth0\nlocal1'
    check "printf 'b a\na\nb\n' | grep -P '^(?=.*a)(?=.*b)'" 'b a'
    finds '(?=(a+))\1b' 'aab' aab
}

@test "lookbehind, which sees the text before the last match too" {
    finds '(?<=addr\s)\d+(\.\d+){3}' '  addr 10.4.0.12/24 brd 10.4.0.255' 10.4.0.12
    finds '(?<=a)a' aaa a a
    finds '(?<=a|bc)\d' 'a1 c2 bc3' 1 3
    finds '(?<![-\d])\d+' '1 -23 45' 1 45
    finds '(?<=^|,)\w' 'ab,cd' a c
}

@test "greedy, lazy and possessive repeats, and atomic groups" {
    finds '(?<=<i>).*?(?=</i>)' '<i>one</i><i>two</i>' one two
    finds '<.*>' '<a><b> c' '<a><b>'
    finds 'a{1,2}?b|a{2,}?' 'aaab aab' aa ab aab
    finds '(?:ab){1,2}?|(?:cd)+?e|(?:f|g)??h' 'abab cdcde gh' ab ab cdcde gh
    finds 'a++a|b?+b|(?>c|cd)e' 'aaa bb cde ce' bb ce
    finds '(?U)a+|b+?' aabb a a bb
}

@test "the first branch that matches wins" {
    finds 'a|ab' ab a
    finds '(?:a|ab)c' abc abc
    finds 'x(?:|a)+' xaa x
    finds 'x(?:a*)*b' xaab xaab
}

@test "back-references, by number and by name" {
    finds '(?i)\b(\w+) \1\b' 'The the end' 'The the'
    finds '(a)(b)\g1\g{2}\g-1\g{-2}' ababba ababba
    finds "(?<x>a)(?P<y>b)(?'z'c)\\k<x>\\k{y}\\k'z'(?P=x)\\g{y}" abcabcab abcabcab
    finds '(?:\k<late>|(?<late>a)b)+' abaa abaa
    finds '(a)?\1b|c' bc c
    finds '(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)\10\11' 'abcdefghijj\t' 'abcdefghijj\t'
}

@test "classes, in brackets too" {
    finds '[\d,.]+(?=[^\S\t]MB)' 'sda\t1,024.5 MB 7\tMB' 1,024.5
    finds '\D\W\S\H\V\N' 'a.bcde' 'a.bcde'
    finds 'a\h+b|c\v|[\H\t]{3}' 'a \tb c\r x\ty' 'a \tb' 'c\r' 'x\ty'
    finds '[[:word:][:^ascii:]]+' 'a_\xff-' 'a_\xff'
    finds '[\w-.]+|[]^]+|[\Q+-\E/]+' 'a-b.c ]^ +,/-' a-b.c ']^' + /-
    finds '[\Q\E^a]+' 'ab^a' 'b^'
    finds '[a-\Q\E]+' 'ba-b' a-
    finds 'a\Rb' 'a\r\nb a\nb a\n\nb' 'a\r\nb' 'a\nb'
}

@test "characters by code, and quoted text" {
    check "printf 'plain\nd\303\251j\303\240\n' | grep -nP '[^\x00-\x7F]' | host cut -d: -f1" 2
    finds '\x41\x{42}\103\o{104}\t\e\cA[\b]\.' 'ABCD\t\033\001\b.' 'ABCD\t\033\001\b.'
    finds '\Q.*\E+|\Q(|' 'a.** (|' '.**' '(|'
    finds 'a{,2}|b{1|{' 'a{,2} b{1 {' 'a{,2}' 'b{1' '{'
}

@test "anchors" {
    finds '^\w|\w$' 'ab\ncd' a d
    finds '(?m)^\w|\w$' 'abc\ndef' a c d f
    finds '(?m)\A\w|\w\z|.\Z' 'abc\ndef\n' a f
    finds '\Ga' aaba a a
    finds '\b\w\B' 'ab c de' a d
}

@test "flags hold to the end of their group" {
    finds '(a(?i)b|c)d' 'aBd ABd Cd CD' aBd Cd
    finds '(?i)a(?-i:b)[[:lower:]]' 'ABC AbC' AbC
    finds 'a.b|(?s:c.d)' 'a\nb c\nd' 'c\nd'
    finds '(?x) a \  b + [ ] (?#note) c # note' 'a bb c' 'a bb c'
}

@test "UTF-8, in which \\w is still ASCII" {
    needs UTF8
    locale=C.UTF-8
    finds '(*UTF8)\xe9.\x{65e5}' 'éж日' 'éж日'
    finds '\b\w+' 'déjà' d j
    finds '(?<=é.)\S{2}' 'é日жж日' жж
    finds '(?i)(é)\1[ж].*?ß' 'ÉéЖ日ß' 'ÉéЖ日ß'
    finds '.+é' 'éжéж' 'éжé'
    finds 'a.b' 'a\xffb' 'a\xffb'
}

@test "Unicode's categories and scripts" {
    needs UTF8
    locale=C.UTF-8
    finds '\p{Lu}\p{Ll}+' 'ĀāĂă Éa日' Āā Ăă Éa
    finds '\pN+|\p{Sc}|[\p{Pd}\pM]' '٣½1 € — e\xcc\x81' ٣½1 € — '\xcc\x81'
    finds '\P{L}+|\p{^L&}' 'a, 日b' ', ' 日
    finds '\p{Han}+|\p{greek}+|[^\P{Cyrillic}ж]' '日本語かな αβ жд' 日本語 αβ д
    finds '\p{Co}\p{Any}' '\xf3\xb0\x80\x80a' '\xf3\xb0\x80\x80a'
}

@test "-P goes with the other options" {
    printf '%s\n' 'lan 1' 'LAN2' 'vlan 30' >f
    transcript <<'END'
$ grep -Pw 'l\w+' f; grep -Pix 'lan|lan\d' f; grep -Pvc '\d\d' f; grep -Pnb -B1 '\d(?=0)' f
lan 1
LAN2
2
2-6-LAN2
3:11:vlan 30
$ grep -Po -e '(?i)(L)AN\d' -e '(\d)(?!\1)0' -e VLAN f; grep -Pc '' f
LAN2
30
3
$ GREP_COLORS=mt=1:ne grep -P --color=always 'v\Klan' f | host tr '\033' E
vE[1mlanE[m 30
$ grep -PE a f
[exit 2]
[stderr only one of]
END
}

@test "what is missing is refused by name" {
    refuses recursion '(?R)' '(a)(?1)' '(a)(?-1)' '(?&x)' '(?P>x)' '\g<1>' "\\g'1'"
    refuses conditionals '(a)?(?(1)b|c)'
    refuses 'branch reset' '(?|a)'
    refuses callouts '(?C1)'
    refuses verbs 'a(*SKIP)'
    refuses 'flags other than' '(?J)' '(?i'
    refuses 'not supported' '\X' '\C' '\N{DASH}' '\p{Runic}' '\p' '[[.a.]]'
    refuses 'fixed length' '(?<=a+)b' '(?<!x(a|bc))' '(a)(?<=\1)'
}

@test "bad patterns" {
    refuses unmatched '(a' 'a)' '[a' '[a-' '(?#a' '\p{L'
    refuses 'nothing to repeat' '*a' 'a**' '^*' '\b+' '(?i)+' '{1}'
    refuses 'back reference' '\1' '\81' '\g0' '\g-1' '(a)\g{1' '\k<x>' '\k'
    refuses name '(?<1>a)' '(?<a-b>a)' '(?<a' '(?<x>a)(?<x>b)' '[[:foo:]]' '[[:alpha:x:]]'
    refuses 'invalid range' '[b-a]' '[a-\d]'
    refuses 'character code' '\x{100}' '\x{}' '\x{1' '\o1'
    refuses 'repeat count' 'a{2,1}' 'a{32768}'
    refuses backslash '\y' "a\\"
    refuses . '\c' '[:alpha:]' '(?=a\K)'
    refuses '1000 levels' "$(printf '(?:%.0s' {1..1001})"
}

@test "runaway backtracking ends in a message, unless the DFA can answer" {
    printf 'a%.0s' {1..60} >f && echo b >>f
    fails 2 '^grep: f: .*backtracking limit' "grep -P '^(a+)+\\1\$' f"
    fails 1 '' "grep -P '^(a+)+\$' f"
}

@test "choices that pile up end in the same message" {
    printf 'a%.0s' {1..30000} >f
    fails 2 'backtracking limit' "grep -Po '(?:(?:|b|){100}a)*' f"
}

@test "a long line needs no stack, and is not searched again from each character" {
    host head -c 1000000 /dev/zero | host tr '\0' a >f
    check "ulimit -s 256; grep -Po '^(?:a|ab)*(?!x)' f | host wc -c" 1000001
    check "echo ' 1' >>f; grep -Po '\\w+(?<!a)' f; grep -Po '.*?(?<= )\\K1' f" $'1\n1'
}

@test "loops that mostly take one character a round" {
    finds '"(?:[^"\\]|\\.)*"' 'x "ab\\"cd" "e' '"ab\\"cd"'
    finds '<(?:(?!end).)*>' '<an end> <even>' '<even>'
    finds '(?:a|b)+?c' 'ababc' ababc
}

@test "the answer is the same whether or not the DFA has been of use lately" {
    { host yes aa | host head -n 20; printf 'a%.0s' {1..60}; echo b; } >f
    check "grep -Pc '^(a+)+(?!x)\$' f" 20
}

@test "a match is the longest only where Perl's rule makes it so" {
    finds '\d+(\.\d+)*' '1.2.x 34' 1.2 34
    finds 'a?(?:ab)?' ab a
    finds 'x(?:a?|b)' xb x
    finds 'x(?:ab)??' xab x
    finds '(?:\b|a)a' aa a
}
