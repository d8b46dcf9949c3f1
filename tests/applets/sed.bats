#!/usr/bin/env bats
# sed.

load ../support/helpers

setup() {
    needs SED
    seq 6 >six
    printf 'a\nb' >open
}

# selects ADDRESSES LINES: of the lines 1 to 6.
selects() {
    check "sed -n '$1p' six | host xargs -r" "$2"
}

@test "one address" {
    selects 2 2
    selects '$' 6
    selects '/[24]/' '2 4'
    selects '\,3,' 3
    selects '2~3' '2 5'
    selects '0~3' '3 6'
    selects '2 ! ' '1 3 4 5 6'
    check 'echo ABC | sed -n /b/Ip' ABC
}

@test "ranges" {
    selects 2,4 '2 3 4'
    selects 4,2 4
    selects '/[25]/,/[235]/' '2 3 5 6'
    selects '1,/[0-9]/' '1 2'
    selects '0,/[0-9]/' 1
    selects '/[14]/,+1' '1 2 4 5'
    selects '2,~4' '2 3 4'
    selects '/[25]/,3' '2 3 5'
}

@test "a range whose first or last line goes by unseen" {
    selects '2d;2,4' '3 4'
    selects '3d;2,3' 2
    selects '2,4d;2,3' ''
}

@test "files are one stream, unless -s" {
    transcript <<'END'
$ sed -n '$=' six /dev/null six /dev/null; sed -s -n '$=' six open; echo piped | sed -n '7{F;p}' six -
12
6
2
-
piped
$ sed -sn '/5/,/x/F;1{g;s/^$/fresh/p};h' six open | host xargs
fresh six six fresh
END
}

@test "s: flags" {
    transcript <<'END'
$ echo aaaa | sed 's/a/b/;p;s/a/c/2;p;s/a/d/g'
baaa
baca
bdcd
$ echo aAaA | sed -n 's/a/-/2gIp;s/x/y/p'
a---
$ sed -n 's/[23]/<&>/w out' six; host cat out
<2>
<3>
$ sed -n 'N;s/^/>/Mg;s/$/</mg;p;q' six
>1<
>2<
END
}

@test "s: empty matches and anchors" {
    check "echo abc | sed 's/b*/X/g'" XaXcX
    check "echo abc | sed 's/x*/-/3'" ab-c
    check "echo aaa | sed 's/^a/X/g;s/\$/!/g'" 'Xaa!'
}

@test "s: groups, escapes and case" {
    transcript <<'END'
$ echo 'ab' | sed 's/\(x\)*\(a\)\(b\)/[\1|\3\2|&|\0|\&|\\]/'
[|ba|ab|ab|&|\]
$ echo 'a b' | sed 's/ /\n\x26\d065\o102\
> /'
a
&AB
b
$ echo 'one TWO' | sed -E 's/(\w+) (\w+)/\u\1 \U\1\E \L\u\2\E \l\2/'
One ONE Two tWO
$ printf 'a\tb\n' | sed 's/[\t]/\cA/' | sed -n l
a\001b$
END
}

@test "s: delimiters" {
    transcript <<'END'
$ echo 'a/b|c,d' | sed 's/[/]/\//;s|b\|c|X|;s,\,,\,\,,'
a/X,,d
$ echo 'a]/b' | sed 's/[]/]/-/g;s/[[:alpha:]/]/&&/'
aa--b
END
}

@test "an empty regex is the one last used" {
    check "echo 'ab' | sed '/\(b\)/s//[\1]/;/x/s/a/y/;s//z/'" 'a[b]'
    fails 1 'no previous regular expression' 'sed s//x/ six'
    fails 1 'a group that the last' "sed '/1/s//\1/' six"
}

@test "y" {
    check "echo 'a/b\\c' | sed 'y/a\\/\\\\/A\\n-/'" $'A\nb-c'
}

@test "UTF-8" {
    needs UTF8
    export LC_ALL=C.UTF-8
    check "echo 'été' | sed 's/x*/-/g;y/ét/àé/;s/.*/\U&/;s§À§\l&§'" '-à-É-À-'
    check_bytes "printf 'a\377é\n' | sed 's/./<&>/g'" '<a><\xff><é>\n'
}

@test "a, i and c, in both forms" {
    transcript <<'END'
$ sed -e '1i\' -e '  top' -e '2,5c middle' -e '$a\  one\ttwo' six
  top
1
middle
6
  one	two
$ sed -n '1a\
> first\
> second
> 1p;2,5!c gone' six
1
gone
first
second
gone
$ printf '1a\\\n' >start; sed -n -f start -e joined six
joined
END
}

@test "the hold space" {
    check "sed '1!G;h;\$!d' six | host xargs" '6 5 4 3 2 1'
    check "sed -n 'H;\${x;s/\n/+/gp;g;p}' six" $'+1+2+3+4+5+6\n6'
    check "sed 'z;s/^\$/-/;2q' six" $'-\n-'
}

@test "n, N, P and D" {
    check "sed 'n;d' six | host xargs" '1 3 5'
    check "seq 3 | sed 'N;s/\n/+/'" $'1+2\n3'
    check "seq 3 | sed --posix 'N;s/\n/+/'" '1+2'
    check "printf '%s\n' a a b b c | sed '\$!N;/^\(.*\)\n\1\$/!P;D'" $'a\nb\nc'
}

@test "lines stay intact while the input buffer is refilled" {
    seq 50000 >many
    check "sed '\$!N;P;D' many | cmp - many; sed -n 'x;1!p;\${x;p}' many | cmp - many" ''
    check "sed '\$s/^//' many | cmp - many; sed ':a;N;\$!ba' many | cmp - many" ''
}

@test "branches and blocks" {
    transcript <<'END'
$ echo 1234567 | sed -E ':a;s/([0-9])([0-9]{3})\b/\1,\2/;ta'
1,234,567
$ sed -n 's/[12]/x/;T;p' six; sed -n '2,5{/[34]/!{p;b end};=};:end # done' six | host xargs
x
x
2 3 4 5
$ sed -n 's/1/x/;n;tyes;b;:yes;p' six
END
}

@test "blocks may nest to any depth" {
    check '{ yes "{" | host head -n 100000; echo 1p; yes "}" | host head -n 100000; } | sed -nf - six' 1
}

@test "q and Q" {
    fails 5 '' "sed -e '2a more' -e 2q5 six" $'1\n2\nmore'
    fails 7 '' "sed -e '2a more' -e '2Q 7' six" 1
    check '{ sed 2q >/dev/null; sed 1q; } <six' 3
    check '{ sed -n "\$!{2Q}"; sed -e "R /dev/stdin" open; host cat; } <six' $'a\n3\nb\n4\n5\n6'
    check '{ sed -n 4s//x/ 2>/dev/null; host cat; } <six' $'5\n6'
    check 'seq 3 | { sed -u 1q >/dev/null; host cat; }' $'2\n3'
}

@test "l and =" {
    transcript <<'END'
$ printf 'a\\\t\303\251\0\n' | sed -n 'l;l 6;='; echo abcd | sed -nl 3 l
a\\\t\303\251\000$
a\\\t\
\303\
\251\
\000$
1
ab\
cd$
END
}

@test "r, R, w and W" {
    transcript <<'END'
$ printf 'x\ny\n' >xy; sed -e '1r xy' -e '2r missing' -e '3,$R xy' six | host xargs
1 x y 2 3 x 4 y 5 6
$ sed '0r xy' six | sed 3q | host xargs; echo in | sed -n '1r /dev/stdin' six
x y 1
in
$ sed -n -e '1w out' -e '2{N;W out' -e '}' -e '9w unused' -e '$r out' six; host cat unused
1
2
$ sed -n -e '1w /dev/stdout' -e '2w /dev/stderr' six
1
[stderr ^2$]
END
}

@test "a missing final newline stays missing until more is printed" {
    check_bytes 'sed p open' 'a\na\nb\nb'
    check_bytes 'sed "" open open' 'a\nb\na\nb'
    check_bytes 'sed x open' '\na\n'
    check_bytes "sed '\$a\\' open" 'a\nb\n'
    check_bytes "sed '\$a\\' six | sed -n '\$p'" '6\n'
}

@test "with -z a text file is one record" {
    check "printf 'a\nb\nc\n' | sed -z 's/\n/+/g; s/+\$/\n/'" a+b+c
    check_bytes "printf 'a\0b\0' | sed -z 'N;P'" 'a\0a\0b\0'
}

@test "NUL is ordinary data in a line" {
    check "printf 'init\0--debug\0on\n' | sed 's/\x00/ /g'" 'init --debug on'
}

@test "scripts from files and long options" {
    printf '#n\n# a comment\n2p\n' >script
    check 'sed --file=script --expression=3p six; sed --quiet "v;1p" six' $'2\n3\n1'
}

@test "-E and -r combine with -i" {
    check "echo ver=1.4 >f; sed -Ei 's/([0-9]+)\.([0-9]+)/\2.\1/' f; sed -r 's/(ver|rev)=/v/' f" v4.1
}

@test "-i edits each file apart, and keeps its mode" {
    transcript <<'END'
$ chmod 751 six; sed -i -e '1d;$s/$/!/' -e '$w /dev/stdout' six open; echo; host cat six open | host xargs
6!
b!
2 3 4 5 6! b!
$ stat -c %a six; ls -A
751
open
six
END
}

@test "-i keeps a backup" {
    check 'mkdir old; sed -i.bak 1d six; sed --in-place="old/*.1" 1d six; sed -sn 1p six.bak old/six.1 six' \
        $'1\n2\n3'
}

@test "-i replaces a link, unless --follow-symlinks" {
    ln -s six first && ln -s six second
    check 'sed -i 1d first; sed -i --follow-symlinks 1,2d second
        test ! -L first && test -L second && sed -sn 1p first six' $'2\n3'
}

@test "-i leaves the file whole on a failure" {
    seq 100000 >many
    fails 4 'write error' 'trap "" XFSZ; ulimit -f 16; sed -i p many'
    fails 1 'no previous' 'sed -i "3s//x/" many'
    fails 4 'cannot keep' 'sed -i"missing/*" d many'
    check 'seq 100000 | cmp - many; ls -A' $'many\nopen\nsix'
}

@test "-i reports what it cannot edit, and goes on" {
    mkfifo fifo
    fails 4 'cannot edit fifo' 'sed -i 1d fifo . six'
    fails 2 'missing: No such file' 'sed -i 1d missing six'
    fails 4 'no input files' 'sed -i p'
    check 'sed 1q six; ls -A' $'3\nfifo\nopen\nsix'
}

@test "a file that cannot be read is reported, and the rest are edited" {
    fails 2 '^sed: missing: No such file' "sed -n '\$p' missing six missing" 6
    fails 4 'Is a directory' 'sed -n 1p . six' 1
}

@test "a write error is reported" {
    fails 4 'write error' 'sed p six >/dev/full'
    fails 4 'write error on /dev/full' "sed -n 'w /dev/full' six"
    fails 4 'missing/out: No such file' "sed 'w missing/out' six"
}

@test "an error in a script is placed, and nothing runs" {
    printf 'p\n\nk\n' >script
    fails 1 '^sed: -e expression #2, char 3: unknown command: .k.$' "sed -e 'w out' -e 'p;k' -e p six"
    fails 1 '^sed: file script line 3: unknown command: .k.$' 'sed -e p -f script six'
    [[ ! -e out ]]
}

@test "bad scripts" {
    local script reason
    while IFS='|' read -r script reason; do
        SCRIPT=$script fails 1 "$reason" 'sed "$SCRIPT" six'
    done <<'END'
s/a/b|unterminated
s/[/b/|unterminated
s/a/b/q|unknown option
s/a/b/0|may not be zero
s/a/\1/|group
s/\(/b/|char 7
s//b/I|no modifiers
y/ab/c/|different lengths
{p|unmatched
p}|unexpected
pp|extra characters
1|missing command
1,p|missing address
0p|address 0
+1p|first address
1,2q|one address
1:a|no address
:|lacks a label
a|expected
w|missing filename
s/a/\c\d/|must be doubled
s/\c/b/|lacks a character
v 4.10|needs more
END
}

@test "--sandbox refuses a script that opens files" {
    fails 1 sandbox "sed --sandbox 's/1/2/w out' six"
}

@test "--sandbox refuses a script that runs commands" {
    fails 1 'sandbox forbids running' "sed --sandbox 'e touch made' six"
    fails 1 'sandbox forbids running' "sed --sandbox 's/1/touch made/e' six"
    [[ ! -e made ]]
}

@test "e runs a command, or the pattern space" {
    needs SED_EXEC
    transcript <<'END'
$ echo 'size 6 7' | sed -E 's/size (.) (.)/expr \1 \\* \2/e'
42
$ printf '%s\n' 'echo a; echo b' 'exit 3' 'printf c' | sed 'e
> s/^/>/'
>a
b
>
>c
$ echo 'echo a' | sed -n 'h;s/a/b/pe;g;s/a/c/ep;g;s/x/y/e;p'
echo b
c
echo a
$ sed -i -e '1w first' -e '2e cat first; echo made' -e 2q six; host cat six
1
1
made
2
$ echo 'seq 100000' | sed e | cmp - <(seq 100000)
$ printf 'echo a\0b\n' | sed e
[exit 4]
[stderr NUL byte in a command]
END
}

@test "a build without e refuses it by name" {
    needs_off SED_EXEC
    fails 1 CONFIG_SED_EXEC 'sed "p;e date" six'
    fails 1 CONFIG_SED_EXEC 'sed s/1/date/e six'
}

@test "with -z, M matches beside NUL" {
    check_bytes "printf 'A\n1\0B\0' | sed -z 'N;s/^/</Mg;s/\$/>/Mg'" '<A\n1>\0<B>\0'
}

@test "a control escape does not swallow the delimiter, which may be a backslash" {
    transcript <<'END'
$ echo dir | sed 's/$/\c/;s\i\o\'
dor\
$ printf '\034\n' | sed -n 's/\c\\/&\c\\\cz/;l'
\034\034\032$
END
}

@test "COLS sets the width of l, unless -l does" {
    check 'echo abcdefgh | COLS=6 sed -n l' $'abcd\\\nefgh$'
    check 'for n in 1 x; do echo abc | COLS=$n sed -n l; done; echo abc | COLS=2 sed -nl9 l' $'abc$\nabc$\nabc$'
}

@test "--follow-symlinks names the file that the links lead to" {
    mkdir in && ln -s ../first in/second && ln -s six first && ln -s loop loop
    echo dash >./- && ln -s ./- dash && ln -s -- - bare
    check 'sed -sn --follow-symlinks 1F first in/second open bare' $'six\nin/../six\nopen\n./-'
    check 'sed -i"old-*" --follow-symlinks 2,\$d first; host cat six; sed -n \$p old-six' $'1\n6'
    fails 4 'loop: ' 'sed --follow-symlinks p loop'
}

@test "script files as editors save them" {
    check "printf '\357\273\277#n\r\ns/1/one/p\r\n' >script; sed -f script six" one
    check "printf 's/\r//' >script; printf 'a\r\n' | sed -f script" a
    fails 1 'script: the script is in UTF-16' "printf '\377\376p\0' >script; sed -f script six"
    local script
    for script in 'p\rp\r' '# note\rp' 's/1/2/\rs/2/3/'; do
        fails 1 'script: the lines end in CR alone' "printf '$script' >script; sed -f script six"
    done
}

@test "--posix refuses the extensions" {
    local script
    for script in e F Q 'R x' T v 'W x' z q1 l5 s/a/b/I s/a/b/m s/a/b/e /a/Ip /a/Mp 1~2p 1,+1p \
        1,~2p 0,/a/p '0r x' 1,2= 'a text' "a\\"; do
        SCRIPT=$script fails 1 'posix forbids' 'sed --posix "$SCRIPT" six'
    done
    transcript <<'END'
$ echo 'aa+ a|w' | sed --posix -e 's/a\+/\U&/;s/a\|\w/\l/' -e 'i\' -e text
text
aUa+ l
END
}

@test "POSIXLY_CORRECT keeps them, but follows POSIX where GNU contradicts it" {
    export POSIXLY_CORRECT=1
    transcript <<'END'
$ printf 't\t\\ (a) bb\n' | sed 's/[\t]/_/g;s/\(a\)\)/\1\2/;s/b\+/\U&/'
_	_ (a BB
$ echo 'a)' | sed -E 's/(a))/\1/'; echo a | sed N
a
END
}

@test "v accepts the releases that are matched" {
    check "sed -n 'v;1v 4.2.2;v 4.9;1p' six" 1
    check "echo a | POSIXLY_CORRECT=1 sed 'v;N'" a
}

@test "--debug shows each command, and keeps out of an edited file" {
    transcript <<'END'
$ printf 'a\tb\n' >file; sed --debug -i 'h; :x; /b/ s/a/c/' file; host cat file
INPUT:   file line 1
PATTERN: a\tb$
HOLD:    $
COMMAND: h
INPUT:   file line 1
PATTERN: a\tb$
HOLD:    a\tb$
COMMAND: /b/ s/a/c/
c	b
END
}

@test "the spaces stay apart while they share their text" {
    seq 3000 >many
    transcript <<'END'
$ sed '1!G;h;$!d' many | cmp - <(seq 3000 -1 1)
$ sed -n '1!G;x;${x;p}' many | cmp - <(seq 3000 -1 1)
$ sed ':a;$!{N;ba};P;D' many | cmp - many
$ sed -n ':a;$!{N;ba};h;:b;s/^[0-9]*\n//;tb;G;s/^/0\n/;s/^/-1\n/p' many | cmp - <(echo -1; echo 0; echo 3000; seq 3000)
$ echo a | sed 'h;G;H;x;G;s/\n//g;x;y/a/b/;H;g;s/\n/,/g'
aaaaa,b,b
END
}

@test "y finds each of many characters, and takes the first of a repeated one" {
    needs UTF8
    LC_ALL=C.UTF-8 check "echo '!aéя日本~𝄞' | sed 'y/本яaé日é/1→é23x/'" '!é2→31~𝄞'
    LC_ALL=C.UTF-8 check_bytes "printf 'é\303\377' | sed 'y/\xc3é/é\xfe/'" '\xfeé\xff'
}

@test "a long line is printed without a copy" {
    needs_native
    check 'truncate -s 15M long; echo >>long; ulimit -v 26000; sed -n p long open | cmp - <(host cat long open)' ''
}

@test "of labels with one name, the last counts" {
    check "sed -n 'bm;:z;:m;=;:a;:m;1p;:b' six" 1
}

@test "--help and misuse" {
    check 'sed --help | host head -n 1' 'usage: sed [OPTION]... SCRIPT [FILE]...'
    fails 1 'usage: sed' sed
    fails 4 'missing: No such file' 'sed -f missing'
    fails 4 'char 2: jump to a label that is not defined' 'sed bx six'
    fails 1 'compatible with GNU sed' 'sed -h'
    check "sed -h 2>&1 | host grep -cF -e '-i[SUFFIX]'" 1
}

@test "R starts again with each file, and a missing file is empty" {
    transcript <<'EOF'
$ printf 'x\ny\n' >lines; sed -s '1R lines' open open; echo
a
x
b
a
x
b
$ sed -s -n 'R missing' six six
$ echo x | sed -s 'R /dev/stdin' open six | host head -n 4
a
x
b
1
$ echo dash >./-; sed '1r -' open; echo
a
dash
b
$ sed -u -e '1w log' -e '1R log' -e 1q six
1
1
$ sed '0r six' /dev/null
EOF
}

@test "n, P and a numbered s at the edges" {
    transcript <<'EOF'
$ sed 'n;n;n;n;s/^/>/' six
1
2
3
4
>5
6
$ sed -n P open; echo '|'
a
b|
$ echo aa | sed s/a/b/3
aa
$ echo ab | sed 's/\(x*\)a/\u\1c/i'
Cb
$ printf 'a\177\n' | sed -n l
a\177$
$ sed -n '2,~0p;4,+0p' six
2
4
$ sed -n '1{p};2p#comment' six
1
2
EOF
}

@test "brackets hide the delimiter" {
    transcript <<'EOF'
$ echo 'a/b]' | sed 's/[^/]/x/g'
x/xx
$ echo 'a/b]' | sed 's/[[.a.][=b=]/]/x/g'
xxx]
$ echo 'a[b' | sed 's/[[b]/x/g'
axx
$ echo 'a.b' | sed 's/[[...]]/x/'
axb
$ sed 's/[[:alpha'
[exit 1]
[stderr char 10: unterminated `s' command]
$ printf 'a\nb\n' | sed $'N;s/a\\\nb/joined/'
joined
EOF
}

@test "more scripts that are refused" {
    transcript <<'EOF'
$ sed s
[exit 1]
[stderr char 1: unterminated `s' command]
$ sed $'s\n'
[exit 1]
[stderr char 1: unterminated `s' command]
$ sed /a
[exit 1]
[stderr char 2: unterminated address regex]
$ sed 's/a/b/1g2'
[exit 1]
[stderr char 9: `s' takes one number, which may not be zero]
$ sed '~2p'
[exit 1]
[stderr char 2: \+N and ~N cannot be the first address]
$ sed '1;p'
[exit 1]
[stderr char 1: missing command]
$ sed $'1\np'
[exit 1]
[stderr char 1: missing command]
$ sed 's/a\c'
[exit 1]
[stderr char 5: \\c lacks a character]
$ sed ':b;ba'
[exit 4]
[stderr char 5: jump to a label that is not defined]
$ printf 'w a\0b\n' >script; sed -f script
[exit 1]
[stderr file script line 1: NUL byte in a file name]
$ printf '1\0\n' >script; sed -f script
[exit 1]
[stderr file script line 1: unknown command: `\?']
$ printf '\376\377\0p' >script; sed -f script
[exit 1]
[stderr script: the script is in UTF-16; save it as UTF-8]
$ sed -l x p
[exit 1]
[stderr invalid line length 'x']
$ sed -E 's/a)/b/'
[exit 1]
[stderr char 7: unmatched \)]
EOF
}

@test "options that change little" {
    transcript <<'EOF'
$ sed -b -n -u '1w copy' six; host cat copy
1
$ echo a | sed -s p
a
a
$ echo a | sed --follow-symlinks -n F -
-
$ sed -s 1q six six
1
$ sed -n 'v 4.9.0' six
$ : >empty; sed -f empty -e 1q six
1
$ sed --in-place= 1q six; ls six*
six
$ echo a >./-; sed -i --follow-symlinks s/a/b/ -; host cat ./-
b
$ mkdir d; ln -s "$PWD/open" d/absolute; sed --follow-symlinks -i 2d d/absolute; host cat open
a
$ ln -s ./- dot; ln -s -- - bare; sed --follow-symlinks p dot bare
b
b
b
b
$ sed -i p six/below
[exit 2]
[stderr cannot edit six/below: Not a directory]
$ sed -i p missing
[exit 2]
[stderr missing: No such file]
EOF
}

@test "y may lead from ASCII to more" {
    needs UTF8
    transcript <<'EOF'
$ echo abc | LC_ALL=C.UTF-8 sed y/b/é/
aéc
EOF
}
