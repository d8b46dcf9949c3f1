#!/usr/bin/env bats
# awk's command line: options, operands, ARGV and the environment.

load ../support/helpers

setup() {
    needs AWK
}

@test "input comes from the files named, from - and from standard input by default" {
    transcript <<'EOF'
$ echo one > f; echo in | awk 1 f - f; echo in | awk 1; echo in | awk 1 /dev/stdin
one
in
one
in
in
EOF
}

@test "a program with only BEGIN reads nothing, and an empty one does nothing" {
    transcript <<'EOF'
$ awk 'BEGIN { print "ran" }' absent; echo x | awk ''; echo x | awk '# only a comment'
ran
EOF
}

@test "-F sets FS, attached or not, with escapes and as a regex" {
    transcript <<'EOF'
$ echo 'a:b,c' | awk -F: '{ print $2, FS }'; echo 'a:b,c' | awk -F '[:,]' '{ print $3 }'
b,c :
c
$ printf 'a b\tc\n' | awk -F '\t' '{ print $2, length(FS) }'
c 1
EOF
}

@test "-Ft is the letter t, and a tab only under --traditional" {
    needs AWK_GNU
    transcript <<'EOF'
$ printf 'atb\tc\n' > f; awk -Ft '{ print $1 }' f; awk --traditional -Ft '{ print $1 }' f
a
atb
EOF
}

@test "-v assigns before BEGIN, in order, with escapes replaced" {
    transcript <<'EOF'
$ awk -v a=1 -vb=x=y -v a=2 -v 'c=\101\\\"' -v d= 'BEGIN { print a, b, c, length(d) }'
2 x=y A\" 0
EOF
}

@test "a value from the command line is a numeric string if it looks like a number" {
    transcript <<'EOF'
$ awk -v a=010 -v b=1e1 -v c=10x 'END { print a, (a == 10), (b == a), (c == 10), (d < 9) }' d=10.0 /dev/null
010 1 1 0 0
$ awk 'BEGIN { print (ARGV[1] > ARGV[2]), (ARGV[1] == 10) }' 10.0 9
1 1
EOF
}

@test "-v refuses what is no assignment to a variable" {
    transcript <<'EOF'
$ awk -v novalue 'BEGIN { }'
[exit 2]
[stderr novalue]
$ awk -v 1x=2 'BEGIN { }'
[exit 2]
[stderr 1x]
$ awk -v while=2 'BEGIN { }'
[exit 2]
[stderr while]
$ awk -v list=2 'BEGIN { list[1] }'
[exit 2]
[stderr list]
EOF
}

@test "an operand assigns when its turn comes" {
    transcript <<'EOF'
$ echo one > f; awk -v 'a=x\ty' 'BEGIN { print a, b "." } { print b, FILENAME, FNR, NR } END { print b }' b=1 f '' b=2 f b=3
x	y .
1 f 1 1
2 f 1 2
3
EOF
}

@test "an operand may set a special variable" {
    transcript <<'EOF'
$ echo a:b > f; awk '{ print NR, $1, $2 }' FS=: OFS=- NR=10 f
11-a-b
EOF
}

@test "with only assignments as operands, standard input is read" {
    transcript <<'EOF'
$ echo in | awk '{ print v, $0 }' v=1 ''
1 in
EOF
}

@test "an operand with = is a file unless it starts with a name" {
    transcript <<'EOF'
$ echo one > a=b; echo two > 1=x; awk 1 ./a=b 1=x
one
two
EOF
}

@test "ARGV and ARGC hold the operands, without options or program" {
    transcript <<'EOF'
$ awk -v x=1 'BEGIN { for (i = 1; i < ARGC; i++) printf "%s|", ARGV[i]; print ARGC, ARGV[0] ~ /awk/ }' a 'b c' -v --
a|b c|-v|--|5 1
EOF
}

@test "ARGV can be changed" {
    transcript <<'EOF'
$ echo one > f; echo two > g; awk 'BEGIN { ARGV[1] = ""; ARGV[ARGC++] = "g" } 1' absent f
one
two
$ awk 'BEGIN { delete ARGV[1]; ARGC = 3 } 1' absent f absent
one
$ awk 'BEGIN { ARGV[1] = "v=7"; ARGV[2] = "g"; ARGC = 3 } { print v, $0 }'
7 two
$ awk 'NR == 1 { ARGV[ARGC++] = "g" } 1' f
one
two
EOF
}

@test "several -f files make one program" {
    transcript <<'EOF'
$ echo 'function twice(x) { return 2 * x }' > lib; echo 'BEGIN { print twice(ARGV[1]), ARGV[2] }' > main; awk -f lib -f main -- 21 -x
42 -x
EOF
}

@test "-f reads a program from standard input" {
    transcript <<'EOF'
$ echo data > f; echo '{ print "got", $0 }' | awk -f - f; echo 'BEGIN { print 1 }' | awk -f /dev/stdin
got data
1
EOF
}

@test "-- ends the options" {
    transcript <<'EOF'
$ echo dash > -x; awk -- '{ print FILENAME, $0 }' -x
-x dash
EOF
}

@test "a script runs by its first line" {
    transcript <<'EOF'
$ printf '#!%s -f\nBEGIN { print ARGV[1] }\n' "$(command -v awk)" > script; chmod +x script; ./script word
word
EOF
}

@test "a program saved on Windows runs" {
    transcript <<'EOF'
$ printf '\357\273\277BEGIN {\r\n  x = 1 + \\\r\n 2\r\n  print x\r\n}\r\n' > p.awk; awk -f p.awk
3
EOF
}

@test "an unknown option, a missing value and a missing program are errors" {
    transcript <<'EOF'
$ awk -Q 'BEGIN { print 1 }'
[exit 2]
[stderr Q.*[Uu]sage]
$ awk --no-such-option 'BEGIN { print 1 }'
[exit 2]
[stderr no-such-option.*[Uu]sage]
$ awk -f
[exit 2]
[stderr [Uu]sage]
$ awk
[exit 2]
[stderr [Uu]sage]
EOF
}

@test "a program file that cannot be read is an error" {
    transcript <<'EOF'
$ awk -f absent.awk
[exit 2]
[stderr absent\.awk.*No such file]
$ mkdir folder; awk -f folder
[exit 2]
[stderr folder.*directory]
EOF
}

@test "long options and their -W forms" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo 'BEGIN { printf "%s ", v }' > p; echo a:b | awk --field-separator=: --assign=v=1 --file=p --source='{ print $2 }'
> awk -W source='BEGIN { print "w" }'
1 b
w
$ echo a:b | awk --field-sep : --assign v=2 '{ print v, $1 }'; awk -Wsource='BEGIN { print 3 }'
2 a
3
EOF
}

@test "options that print information" {
    needs AWK_GNU
    transcript <<'EOF'
$ for o in '-W version' --version '-W help' --help --usage '-W copyright' --copyleft; do awk $o > out 2>&1 && test -s out && echo ok; done
ok
ok
ok
ok
ok
ok
ok
$ for o in '-W usage' '-W copyleft' --copyright; do awk $o > out 2>&1 && test -s out && echo ok; done
ok
ok
ok
EOF
}

# gawk: -e gives program text, --posix is accepted, and --version prints something and succeeds.
@test "-e gives program text" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo 'x y' | awk -e '{ print $2 }'
> echo 'x y' | awk --posix '{ print $1 }'
> awk --version > version && test -s version && echo versioned
y
x
versioned
$ echo 'BEGIN { print 2 }' > p; awk -e 'BEGIN { print 1 }' -f p -e 'BEGIN { print 3, ARGV[1] }' operand
1
2
3 operand
EOF
}

@test "-E ends the options, and its operands never assign" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo '{ print FILENAME, v "." }' > p; echo > v=1; echo > -F; awk -E p -F v=1
-F .
v=1 .
EOF
}

@test "AWKPATH is searched for -f files" {
    needs AWK_GNU
    transcript <<'EOF'
$ mkdir lib; echo 'BEGIN { print "found" }' > lib/p.awk; AWKPATH=nowhere:lib awk -f p.awk
found
$ echo 'BEGIN { print "here" }' > p.awk; AWKPATH=lib:. awk -f p.awk; AWKPATH=lib awk -f ./p.awk; AWKPATH=lib awk -f p
found
here
found
EOF
}

@test "-mr and -mf are accepted and limit nothing" {
    transcript <<'EOF'
$ echo a b | awk -mr 5000 -mf 200 '{ print NF }'
2
$ echo a b c d | awk -mr 2 -mf 2 '{ print $4 }'
d
EOF
}

@test "--non-decimal-data reads hex and octal input" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo 0x1F 017 19 | awk --non-decimal-data '{ print $1 + 0, $2 + 0, $3 + 0 }'
31 15 19
EOF
}

@test "ENVIRON holds the environment, as numeric strings where they look so" {
    needs AWK_ENVIRON
    transcript <<'EOF'
$ A='x=y\n' N=010 E= awk 'BEGIN { print ENVIRON["A"], (ENVIRON["N"] == 10), ("E" in ENVIRON), ("ABSENT" in ENVIRON) }'
x=y\n 1 1 0
EOF
}

@test "commands see changes to ENVIRON" {
    needs AWK_ENVIRON AWK_SYSTEM
    transcript <<'EOF'
$ GONE=1 awk 'BEGIN { ENVIRON["NEW"] = "set"; delete ENVIRON["GONE"]; system("echo $NEW ${GONE-unset}") }'
set unset
EOF
}

@test "special variables have their defaults" {
    transcript <<'EOF'
$ awk 'BEGIN { print "[" FS OFS "]", (RS ORS == "\n\n"), (SUBSEP == "\034"), CONVFMT, OFMT, NR, FNR, NF, "[" FILENAME "]" }'
[  ] 1 1 %.6g %.6g 0 0 0 []
EOF
}

@test "FILENAME, FNR and NR follow the input, and last into END" {
    transcript <<'EOF'
$ printf 'a\nb\n' > f; : > empty; echo c > g; awk '{ print FILENAME, FNR, NR } END { print FILENAME, FNR, NR }' f empty g
f 1 1
f 2 2
g 1 3
g 1 3
$ echo x | awk '{ print FILENAME }'
-
EOF
}

@test "NR and FNR can be assigned" {
    transcript <<'EOF'
$ printf 'a\nb\nc\n' | awk 'NR == 2 { NR = 10; FNR = "20" } { print NR, FNR }'
1 1
10 20
11 21
EOF
}

@test "a gap in ARGV of any size is passed over at once" {
    check "echo x > f; awk 'BEGIN { ARGC = 1e18; ARGV[1e12] = \"f\" } 1'" x
}

@test "after -f, an unknown option and all that follows go into ARGV" {
    transcript <<'EOF'
$ echo 'BEGIN { for (i = 1; i < ARGC; i++) print i, ARGV[i]; printf "%s", x }' > tool.awk
> awk -f tool.awk -q --width=72 notes
1 -q
2 --width=72
3 notes
$ awk -f tool.awk -v 'x=set\n' --width=72 -v x=not
1 --width=72
2 -v
3 x=not
set
$ awk -q -f tool.awk
[exit 2]
[stderr unknown option]
EOF
}

@test "-f reads a descriptor by name" {
    transcript <<'EOF'
$ echo 'BEGIN { print 1 }' | awk -f /dev/stdin; awk -f /dev/fd/5 5<<<'BEGIN { print 2 }'
1
2
$ awk -f /dev/fd/9 9<&-
[exit 2]
[stderr cannot read the program file /dev/fd/9]
EOF
}

@test "-W interactive reads and writes line by line, whatever RS is" {
    transcript <<'EOF'
$ printf 'link up\nlink down\n' | awk -W interactive '{ print "[net] " $0; fflush() }'
[net] link up
[net] link down
$ coproc awk -W interactive -v RS=, '{ print NR, $0 }'
> for line in a,b c; do echo $line >&${COPROC[1]}; read -r answer <&${COPROC[0]}; echo $answer; done
1 a,b
2 c
$ printf 'a,b\n' > f; awk -Winteractive -v RS=, 'END { print NR }' f
2
EOF
}

@test "an unknown -W is only a warning" {
    transcript <<'EOF'
$ awk -W sprintf=4000 'BEGIN { print 1 }'
1
[stderr warning: .*-W sprintf.* ignored]
EOF
}

@test "a script that looks for GNU in --version finds it" {
    needs AWK_GNU
    check 'awk --version | head -n 1 | grep -c GNU' 1
}

@test "letters that only look like Plan 9's options" {
    fails 2 "unknown option '-mx'" 'awk -mx 1'
    fails 2 "option '-mr' needs a value" 'awk -mr'
    fails 2 "unknown option '-sx'" 'awk -sx 1'
}

@test "gawk's options that change nothing here are accepted, and --gen-pot is refused" {
    check "awk -s --no-optimize -rONt 'BEGIN { print 1 }'" 1
    fails 2 'gen-pot is not supported' 'awk -g 1'
}

@test "-Ft is a letter under --posix, and other values are left alone under --traditional" {
    check "echo atb | awk --posix -Ft '{ print \$2 }'; echo aub | awk -c -Fu '{ print \$2 }'" $'b\nb'
}

@test "interactive may be joined to its -W, or cut short" {
    check "for option in -Winteractive -Wint; do printf 'a;b\n' | awk \$option -v RS=';' 1; done" $'a;b\na;b'
}
