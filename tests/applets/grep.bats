#!/usr/bin/env bats
# grep, egrep and fgrep.

load ../support/helpers

setup() {
    needs GREP
    printf '%s\n' one two three four five six >words
}

make_tree() {
    mkdir -p etc/old
    for file in etc/a.conf etc/b.conf etc/c.txt etc/old/d.conf; do echo dns >"$file"; done
}

@test "the status tells whether a line was selected" {
    check 'grep tw words' two
    fails 1 '' 'grep seven words'
    fails 1 '' 'grep "" /dev/null'
}

@test "basic, extended and fixed patterns, by option or by name" {
    transcript <<'END'
$ printf '%s\n' 'a+' aa 'a|b' b. >f; grep 'a+' f; grep -xE 'a+' f; grep -F . f
a+
aa
b.
$ egrep '^(b|c)' f; fgrep 'a|b' f; grep '\(a\)\1' f
b.
a|b
aa
END
}

@test "a brace that cannot start an interval is a character" {
    check "echo '[{\"id\":1},{\"id\":2}]' | grep -oE ',{\"id\":[0-9]}'" ',{"id":2}'
}

@test "GNU's operators" {
    check "echo 'to tot  a_1' | grep -o '\\<to\\>\\|\\s\\+\\w*1\\b'" $'to\n  a_1'
}

@test "patterns come from -e, -f and the lines of an operand" {
    transcript <<'END'
$ printf 'six\nfive' >list; grep -e one -f list -e two words | host xargs
one two five six
$ grep $'one\nsix' words; echo four | grep -f - words
one
six
four
$ echo >empty-line; grep -cf empty-line words; grep -vcf /dev/null words; grep -cf /dev/null words
6
6
0
[exit 1]
END
}

@test "ten thousand strings" {
    needs REGEX_DFA
    check 'seq 100000 10 199990 >list; seq 95000 205000 | grep -cFf list' 10000
}

@test "-i, -w and -x" {
    transcript <<'END'
$ printf '%s\n' Lan lan2 'vlan lan' >f; grep -ix lan f; grep -w lan f; grep -ci --no-ignore-case L f
Lan
vlan lan
1
$ echo 'foobar foo' | grep -wbo -e foo -e fo
7:foo
END
}

@test "long options" {
    check "printf 'lan\nlan2\nwan\n' | grep --invert-match --line-regexp --fixed-strings --text lan" \
        $'lan2\nwan'
}

@test "-c, -l, -L and -q, and which of them wins" {
    transcript <<'END'
$ echo none >other; grep -c t words other; grep -vc t words
words:2
other:0
4
$ grep -l t words other; grep -L t words other; grep -lc t words other; grep -ql t words
words
other
words
END
}

@test "-q and -l stop at the first match" {
    check 'yes | grep -q y; yes | grep -l y' '(standard input)'
}

@test "prefixes" {
    transcript <<'END'
$ grep -nbH two words; grep -h six words words; echo x | grep -H --label=pipe x
words:2:4:two
six
six
pipe:x
$ grep -Tn two words; grep -Zl one words | host tr '\0' '\n'; grep -ZH one words | host tr '\0' @
> echo
 2:	two
words
words@one

END
}

@test "-o prints each match that is not empty" {
    check "echo 'a12b345' | grep -no '[0-9]*'" $'1:12\n1:345'
    check "echo aaa | grep -o '^a'" a
}

@test "-b with -o gives each match's offset, and -a allows it in binary data" {
    check "printf '\001\002\0MAGIC\0\0MAGIC' | grep -abo MAGIC" $'3:MAGIC\n10:MAGIC'
}

@test "context" {
    transcript <<'END'
$ grep -n -A1 -e one -e four words | host xargs
1:one 2-two -- 4:four 5-five
$ grep -B2 -e two -e five words | host xargs
one two three four five
$ seq 100 | grep -10 -A0 -x 50 | host xargs
40 41 42 43 44 45 46 47 48 49 50
$ grep -12 -1 -v '[a-w]$' words words | host xargs
words-five words:six -- words-five words:six
$ grep -C0 --group-separator=, e words | host xargs; grep -C0 --no-group-separator e words | host xargs
one , three , five
one three five
END
}

@test "context, numbers and offsets carry across buffers" {
    seq 100000 >numbers
    check 'grep -nb -B20000 -A20000 -x 50000 numbers | host sed -n "1p;20001p;\$p;\$="' \
        $'30000-168888-30000\n50000:288888:50000\n70000-408888-70000\n40001'
    check 'grep -v 77777 numbers | host wc -l; grep -vn "^[1-9]\{1,5\}$" numbers | host tail -n 1' \
        $'99999\n100000:100000'
}

@test "-m stops after its context, and leaves standard input after the last selected line" {
    transcript <<'END'
$ grep -m1 -A2 -n t words; grep -m2 -c e words; grep -m-1 -c e words
2:two
3-three
4-four
2
3
$ { grep -m1 -A1 four; grep -vm1 x; host cat; } <words | host xargs
four five five six
$ grep -m0 one words
[exit 1]
END
}

@test "a last line gets its newline, and a line may be of any length" {
    check 'printf "a\nb" | grep b' b
    check '{ host head -c 1000000 /dev/zero | host tr "\0" x; echo y; } | grep xy | host wc -c' 1000002
}

@test "-z reads and writes records that end in NUL" {
    check_bytes "printf 'A=1\0DISK=sda2\0OLDDISK=sdb\0' | grep -z '^DISK='" 'DISK=sda2\0'
    check_bytes "printf 'a\nb\0c' | grep -zn 'a.b\|c'" '1:a\nb\x002:c\0'
}

@test "binary files" {
    printf 'a\0b\nab\n' >data
    fails 0 '^grep: data: binary file matches$' 'grep a data'
    check 'grep -c b data; grep -l a data' $'2\ndata'
    check_bytes 'grep --binary-files=text "a.b" data' 'a\0b\n'
    fails 1 '' 'grep -I a data'
}

@test "UTF-8, where an invalid byte is one character" {
    needs UTF8
    export LC_ALL=C.UTF-8
    check "echo 'ÉTÉ été' | grep -oi 'é.é'" $'ÉTÉ\nété'
    check_bytes "printf 'a\377b\n' | grep 'a.b'" 'a\xffb\n'
    check "echo é | LC_ALL=C grep -c '^..$'" 1
}

@test "--color" {
    check_bytes 'grep --color=always -nH w words' \
        '\e[35m\e[Kwords\e[m\e[K\e[36m\e[K:\e[m\e[K\e[32m\e[K2\e[m\e[K\e[36m\e[K:\e[m\e[Kt\e[01;31m\e[Kw\e[m\e[Ko\n'
    check_bytes 'GREP_COLORS=mt=4:sl=1:ne grep --colour=always w words' '\e[1mt\e[4mw\e[m\e[1mo\e[m\n'
    check 'TERM=xterm grep --color w words' two
}

@test "GREP_COLOR sets the colour of a match, unless GREP_COLORS does" {
    fails 0 "GREP_COLOR='4' is deprecated" 'GREP_COLOR=4 grep --color=always w words' \
        $'t\e[4m\e[Kw\e[m\e[Ko'
    check_bytes 'GREP_COLOR=4 GREP_COLORS=mt=1:ne grep --color=always w words' 't\e[1mw\e[mo\n'
    check_bytes 'GREP_COLOR=x GREP_COLORS=ne grep --color=always w words' 't\e[01;31mw\e[mo\n'
}

@test "--line-buffered writes before the input ends" {
    mkfifo reply
    check '{ echo ping; read -r line <reply; echo "$line" >seen; } | grep --line-buffered p 1<>reply
        host cat seen' ping
}

@test "-r names files as the operand spells them" {
    make_tree
    transcript <<'END'
$ grep -r dns etc/old//; grep -r dns etc/a.conf; grep -rh dns etc/old
etc/old/d.conf:dns
dns
dns
$ cd etc/old; grep -r dns; grep -r dns .
d.conf:dns
./d.conf:dns
END
}

@test "--include, --exclude and --exclude-dir" {
    make_tree
    transcript <<'END'
$ grep -rl --include='*.conf' --exclude='b.*' --exclude-dir=old dns etc
etc/a.conf
$ echo '*.conf' >globs; grep -rl --exclude-from=globs --include='d.*' dns etc | host sort
etc/c.txt
etc/old/d.conf
$ grep -l --exclude=old/d.conf dns etc/old/d.conf etc/c.txt; grep -r --exclude-dir=old/ dns etc/old
etc/c.txt
[exit 1]
$ grep -r --include='*.conf' dns missing
[exit 2]
[stderr missing: No such file]
END
}

@test "-r follows only operands, and -R every link but a loop" {
    make_tree
    mkdir top && ln -s ../etc/old top/link && mkfifo top/fifo
    fails 1 '' 'grep -r dns top'
    check 'grep -r dns top/link; grep -R dns top' $'top/link/d.conf:dns\ntop/link/d.conf:dns'
    ln -s . top/self
    fails 0 'top/self: warning: recursive directory loop' 'grep -Rl dns top' top/link/d.conf
}

@test "a deep tree needs few descriptors" {
    needs_native
    check 'p=$(printf "d/%.0s" {1..100}); mkdir -p "$p"; echo x >"$p/f"; ulimit -n 10; grep -rh x d' x
}

@test "-r goes deeper than PATH_MAX" {
    name=$(printf 'd%.0s' {1..200})
    (for _ in {1..50}; do echo x >f && mkdir "$name" && cd "$name" || exit; done)
    check 'grep -rh x . --include=f | host wc -l; grep -rl x --include=f | host wc -L' $'50\n9850'
}

@test "-r skips a device or FIFO that is mounted over a file" {
    host unshare -m true || skip "needs root"
    mkdir top && echo x >top/a && touch top/device top/pipe && mkfifo fifo
    check 'unshare -m sh -c "mount --bind /dev/zero top/device && mount --bind fifo top/pipe &&
        grep -rc x top"' top/a:1
}

@test "-q, -l and -L leave standard input after the line that settled it" {
    check '{ grep -q one; grep -l two; grep -L three; grep -qv four; host cat; } <words' \
        $'(standard input)\nsix'
}

@test "the holes of a file are not read, unless empty lines count" {
    truncate -s 1T huge && echo x >>huge && truncate -s 2T huge || skip "needs sparse files"
    truncate -s 1M small
    check 'grep -c x huge; grep -vc x small; grep -c "^$" small' $'1\n1048576\n1048576'
}

@test "a binary match is not mentioned when the output is thrown away" {
    check "printf 'a\\0' | grep a >/dev/null" ''
}

@test "a file that cannot be read is reported, and the rest are searched" {
    fails 2 '^grep: missing: No such file' 'grep one missing words' words:one
    fails 2 '^grep: \.: Is a directory' 'grep one . words' words:one
    fails 2 '' 'grep -s one missing . words' words:one
    fails 0 'missing' 'grep -q one missing words'
    check 'grep -d skip -D skip -c one . /dev/null words' words:1
}

@test "grep does not read its own output" {
    fails 2 'words: input file is also the output' 'grep one words >>words'
}

@test "a write error is reported" {
    fails 2 'write error' 'grep one words >/dev/full'
}

@test "misuse" {
    fails 2 'usage: grep' 'grep'
    fails 2 'only one of' 'grep -E -F a words'
    fails 2 "invalid number of lines 'x'" 'grep -A x a words'
    fails 2 "unknown value 'often'" 'grep --color=often a words'
    fails 2 '^grep: .' 'grep "a\(" words'
    fails 2 'missing: No such file' 'grep -f missing words'
}

@test "each bad pattern is reported, with its file and line" {
    printf '%s\n' a '[' b '\(' >list
    check "grep -e ok -f list -e '\\' words 2>&1; echo \$?" <<'END'
grep: list:2: unmatched [
grep: list:4: unmatched (
grep: trailing backslash
2
END
    fails 2 '^grep: more than 1000000 states' "grep -E -e '(a{900}){900}' -e '(b{900}){900}' words"
}

@test "a repeat of nothing gets a warning" {
    fails 0 'warning: .* repeats nothing' "grep -E '*wo' words" two
}

@test "nothing is read when nothing can be selected" {
    fails 1 '' 'grep -f /dev/null missing; grep -v "" missing; grep -m -0 a missing'
    fails 1 '' 'yes | grep -Lv ""' '(standard input)'
    check 'grep -vxm1 "" words' one
}

@test "old spellings, and padding in a file of globs" {
    check 'grep -ub --unix-byte-offsets --fixed-regexp --fixed two words' 4:two
    fails 1 '' 'printf "\nwords \r\n" >globs; grep --exclude-from=globs one words'
}

@test "-i knows the letters that have more than two forms" {
    needs UTF8
    printf '%s\n' Ǉ ǈ ǉ >f
    check "export LC_ALL=C.UTF-8; grep -ci ǈ f; grep -ci '[Ǉ]' f; echo ϑΘθ | grep -oi 'θ*'" $'3\n3\nϑΘθ'
}

@test "--help" {
    check 'grep --help | host head -n 1' 'usage: grep [OPTION]... PATTERNS [FILE]...'
}

@test "padded counts, and words that are synonyms or cut short" {
    check 'printf "a\nb\na\n" | grep -m " 1" -A +1 --color=none --binary-files=t a' $'a\nb'
}

@test "colours for whole lines and for context" {
    transcript <<'EOF'
$ GREP_COLORS='sl=1:cx=2:ne' grep --color=always -m1 -A1 n words | host cat -v
^[[1mo^[[01;31mn^[[m^[[1me^[[m
^[[2mtwo^[[m
$ GREP_COLORS='sl=1:cx=2:rv:ne' grep --color=always -v -m1 -B1 n words | host cat -v
^[[1mo^[[01;31mn^[[m^[[1me^[[m
^[[2mtwo^[[m
$ GREP_COLORS='sl=1:cx=2:rv:ne:mt=' grep --color=always one words | host cat -v
^[[1mone^[[m
$ GREP_COLORS='ne:other:mt=4:mt=x:mt=5' grep --color=always one words | host cat -v
^[[4mone^[[m
$ printf 'ab\r\n' | GREP_COLORS='sl=1:ne' grep --color=always a | host cat -v
^[[1m^[[01;31ma^[[m^[[1mb^[[m^M
$ GREP_COLOR=x GREP_COLORS=ne grep --color=always one words | host cat -v
^[[01;31mone^[[m
$ GREP_COLOR= GREP_COLORS=ne grep --color=always one words | host cat -v
^[[01;31mone^[[m
$ GREP_COLOR=4 GREP_COLORS=ne:ms=1 grep --color=always one words | host cat -v
^[[1mone^[[m
[stderr warning: GREP_COLOR='4' is deprecated; use GREP_COLORS='mt=4']
$ TERM=dumb grep --color one words
one
$ TERM=xterm grep --color one words
one
EOF
}

@test "context, tabs and matches in odd company" {
    transcript <<'EOF'
$ grep --no-group-separator -A1 -e one -e five words
one
two
five
six
$ grep -ov one words
$ grep -T one words
one
$ grep -Tb two words
 4:	two
$ echo one | grep -TH one
(standard input):	one
$ echo | grep -Tn '' | host tr -d ' '
1:
$ grep -G -c -999999999999999999999999 one words
1
$ grep -F -m1 -A9 five words
five
six
EOF
}

@test "a search of folders that ends early, or says nothing" {
    transcript <<'EOF'
$ mkdir -p d/e; cp words d/a; cp words d/b; grep -rq one d missing
$ grep -r --include=a one d//
d/a:one
$ ln -s .. d/e/up; grep -Rs --include=a one d
d/a:one
$ ln -s a d/link; grep -rl --include=link one d
[exit 1]
$ grep -s one words >>words
[exit 2]
EOF
}

@test "a folder that cannot be read is reported, and the rest is searched" {
    needs_root
    needs_tool setpriv
    transcript <<'EOF'
$ mkdir -p d/locked; cp words d; cp words d/secret; chmod 0 d/locked d/secret
> setpriv --bounding-set=-all --inh-caps=-all grep -r --exclude=secret one d
d/words:one
[exit 2]
[stderr d/locked: Permission denied]
$ setpriv --bounding-set=-all --inh-caps=-all grep -r --exclude-dir=locked one d
d/words:one
[exit 2]
[stderr d/secret: Permission denied]
$ setpriv --bounding-set=-all --inh-caps=-all grep one d/secret words
words:one
[exit 2]
[stderr d/secret: Permission denied]
EOF
}

@test "holes are skipped only where no empty line counts" {
    transcript <<'EOF'
$ truncate -s 300000 holes; echo end >>holes; grep -c end holes
1
$ truncate -s 600000 holes; grep -cv end holes
599996
$ grep -c '^$' holes
599996
$ host cat holes | grep -c end
1
EOF
}
