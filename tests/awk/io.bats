#!/usr/bin/env bats
# awk's getline, redirections, special files and commands.

load ../support/helpers

setup() {
    needs AWK
}

@test "the forms of getline" {
    needs AWK_PIPES
    transcript <<'EOF'
$ printf '1\n2 2\n3\n' > f; awk 'NR == 1 { getline; print NR, NF; getline v; print NR, v, $0
>   getline < "f"; print NR, $0; "echo p q r" | getline; print NF; print getline, (getline v < "absent") }' f
2 2
3 3 2 2
3 1
3
0 -1
EOF
}

@test "plain getline sets the record, NF, NR and FNR, and crosses files" {
    transcript <<'EOF'
$ echo a > f; echo b c > g; awk '{ print getline, $0, NF, NR, FNR, FILENAME, v; print getline, $0 }' f v=set g
1 b c 2 2 1 g set
0 b c
EOF
}

@test "getline into a variable leaves the record alone, and at the end the variable too" {
    transcript <<'EOF'
$ printf 'a\nb c\n' | awk '{ print getline v, v, $0, NF, NR, FNR; print getline v, v }'
1 b c a 1 2 2
0 b c
EOF
}

@test "getline from a file leaves NR and FNR alone" {
    transcript <<'EOF'
$ printf 'a b\nc\n' > f; awk 'BEGIN { getline < "f"; print NF, NR, FNR; getline v < "f"; print v, $0, NR; print getline v < "f" }'
2 0 0
c a b 0
0
EOF
}

@test "getline from a command reads a line a call, until the command is closed" {
    needs AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { c = "echo a b; echo c"; c | getline; c | getline v; print NF, v, (c | getline); close(c); c | getline v; print v }'
2 c 0
a b
EOF
}

@test "getline can set a field or an element" {
    transcript <<'EOF'
$ printf 'a b c\nx y\nz\n' | awk '{ getline $2; getline e[NF]; print NF, $0, e[3] }'
3 a x y c z
EOF
}

@test "getline in BEGIN starts the input, and in END finds none" {
    transcript <<'EOF'
$ seq 3 > f; awk 'BEGIN { getline; print "first", $0, FILENAME } { print } END { print getline, $0 }' f
first 1 f
2
3
0 3
EOF
}

# POSIX: getline gives -1 for what it cannot read, and the program goes on.
@test "getline gives -1 for what it cannot read" {
    transcript <<'EOF'
$ mkdir conf.d
> awk 'BEGIN { print (getline x < "conf.d"); print (getline x < "absent"); print "alive" }'
-1
-1
alive
EOF
}

@test "a file read by getline is apart from the main input, and close rewinds it" {
    transcript <<'EOF'
$ seq 3 > f; awk '{ getline v < FILENAME; print $0, v } NR == 2 { close(FILENAME) }' f
1 1
2 2
3 1
EOF
}

@test "getline reads standard input as - and /dev/stdin" {
    transcript <<'EOF'
$ echo a | awk 'BEGIN { getline v < "-"; print v }'; echo b | awk 'BEGIN { getline v < "/dev/stdin"; print v }'
a
b
EOF
}

@test "files, appending and pipes" {
    needs AWK_SYSTEM AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { print "b" > "f"; print "a" > "f"; close("f"); print "c" >> "f"; close("f")
>   printf "first "; system("echo second"); while ((getline l < "f") > 0) print l | "sort"; close("sort"); print "last" }'
first second
a
b
c
last
EOF
}

@test "> empties a file once, >> never, and equal names are one stream" {
    transcript <<'EOF'
$ echo old | tee f > g; awk 'BEGIN { name = "f"; print 1 > "f"; printf "2\n" > name; print 3 >> ("" name); print 4 >> "g" }'; cat f g
1
2
3
old
4
$ awk 'BEGIN { print 1 > "f"; close("f"); print 2 > "f"; printf "" > "g" }'; cat f g
2
EOF
}

@test "a name may be any expression" {
    transcript <<'EOF'
$ printf 'a 1\nb 2\na 3\n' | awk '{ print $2 > ($1 ".out"); print > $2 }'; cat a.out b.out 3
1
3
2
a 3
EOF
}

@test "close gives 0, and -1 for what is not open" {
    transcript <<'EOF'
$ awk 'BEGIN { print "x" > "f"; print close("f"), close("f"); getline < "f"; print close("f"), close("never") }'
0 -1
0 -1
EOF
}

@test "fflush writes out one stream, or all" {
    transcript <<'EOF'
$ awk 'BEGIN { print "a" > "f"; print fflush("f"); getline v < "./f"; print "b" > "g"; fflush(); getline w < "./g"
>   print "c" > "h"; fflush(""); getline x < "./h"; print v w x }'
0
abc
$ awk 'BEGIN { print fflush("never"), fflush("/dev/stdout") }' 2> /dev/null
-1 0
EOF
}

@test "/dev/stdout keeps its place among plain prints" {
    transcript <<'EOF'
$ awk 'BEGIN { print 1; print 2 > "/dev/stdout"; print 3; print 4 > "/dev/stderr" }' 2> err; cat err
1
2
3
4
EOF
}

# gawk: "/dev/stderr" is the descriptor already open, so a log it points to is not truncated.
@test "/dev/stderr is the descriptor already open" {
    transcript <<'EOF'
$ echo earlier > log
> awk 'BEGIN { print "warning" > "/dev/stderr" }' 2>> log
> cat log
earlier
warning
EOF
}

@test "/dev/fd/N is an inherited descriptor" {
    transcript <<'EOF'
$ echo in | awk 'BEGIN { getline l < "/dev/stdin"; print l > "/dev/fd/3"; print "out" > "/dev/stdout" }' 3> three; cat three
out
in
$ echo five > f; awk 'BEGIN { getline v < "/dev/fd/5"; print v } 1' /dev/fd/6 5< f 6< three
five
in
EOF
}

@test "/dev/pid and its kin describe the process" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk -v shell=$$ -v uid=$(id -u) 'BEGIN { getline me < "/dev/pid"; getline parent < "/dev/ppid"; getline group < "/dev/pgrpid"; getline < "/dev/user"
>   print (me > 0), (parent == shell), (group > 0), ($2 == uid), (NF >= 4) }'; true
1 1 1 1 1
$ awk -v "ids=$(id -ru) $(id -u) $(id -rg) $(id -g)" '{ print ($1 " " $2 " " $3 " " $4 == ids) }' /dev/user
1
EOF
}

@test "ARGIND and ERRNO" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo x > f; awk '{ print ARGIND } END { getline < "absent"; print ERRNO }' f v=1 f
1
3
No such file or directory
$ awk '{ print (FILENAME == ARGV[ARGIND]); close("never"); print (ERRNO != "") }' f
1
1
EOF
}

# gawk: close() of a pipe and system() both give the command's plain exit status.
@test "close and system give a command's status" {
    needs AWK_SYSTEM AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { r = "echo up; exit 3"; r | getline s; print s, close(r)
>   w = "cat > /dev/null; exit 4"; print "x" | w; print close(w); print system("exit 5") }'
up 3
4
5
EOF
}

@test "a command killed by a signal gives 256 plus its number" {
    needs AWK_ENVIRON AWK_SYSTEM AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { print system("kill -9 $$"), ENVIRON["TZ"] }'
265 UTC0
$ awk 'BEGIN { c = "kill -TERM $$"; c | getline; print close(c) }'
271
EOF
}

@test "a command that does not exist gives 127" {
    needs AWK_SYSTEM
    transcript <<'EOF'
$ awk 'BEGIN { print system("no-such-command 2> /dev/null"), system("") }'
127 0
EOF
}

@test "output is flushed before a command starts" {
    needs AWK_SYSTEM AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { print "file" > "f"; printf "a "; system("cat f"); print "more" > "f"; "tail -n 1 f" | getline v; print v }'
a file
more
$ awk 'BEGIN { print "head"; print "b\na" | "sort"; close("sort"); print "foot" }'
head
a
b
foot
EOF
}

@test "every command is waited for at the end" {
    needs AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { print "late" | "sleep 0.1; cat > f"; print "later" | "sleep 0.1; cat > g"; exit }'; cat f g
late
later
EOF
}

@test "closing one pipe does not wait for another that was opened later" {
    needs AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { print "a" | "cat"; print "b" | "cat > f"; close("cat"); close("cat > f") }'; cat f
a
b
EOF
}

@test "commands inherit none of awk's own descriptors" {
    needs AWK_SYSTEM AWK_PIPES
    transcript <<'EOF'
$ echo x > f; list='ls /proc/self/fd/'; awk -v "list=$list" '{ print > "out"; getline < "f"; print | "cat > /dev/null"; system(list) }' f > after
> sh -c "$list" | cmp - after
EOF
}

@test "commands start with SIGPIPE as usual" {
    needs AWK_SYSTEM AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { system("yes | head -n 1"); "yes" | getline v; close("yes"); print v }'
y
y
EOF
}

@test "a closed standard output ends awk quietly" {
    transcript <<'EOF'
$ awk 'BEGIN { for (;;) print "y" }' | head -n 1
y
EOF
}

@test "with standard descriptors closed, nothing lands in a file that the program opened" {
    transcript <<'EOF'
$ awk 'BEGIN { print "data" > "f"; print "out"; fflush(); print "err" > "/dev/stderr"; print 1 / u }' <&- >&- 2>&-; cat f
data
EOF
}

@test "|& writes to a command and reads its answer" {
    needs AWK_PIPES AWK_GNU
    transcript <<'EOF'
$ awk 'BEGIN { print "b\na" |& "sort"; close("sort", "to"); while (("sort" |& getline v) > 0) print v; print close("sort") }'
a
b
0
$ awk 'BEGIN { c = "while read n; do echo $((n * 2)); done; exit 3"; for (i = 1; i <= 2; i++) { print i |& c; c |& getline; print }; print close(c) }'
2
4
3
EOF
}

@test "PROCINFO's NONFATAL turns a failure to write into ERRNO" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'BEGIN { PROCINFO["NONFATAL"]; print "x" > "no/such"; print ERRNO; print "x" > "/dev/full"; print ERRNO }'
No such file or directory
No space left on device
$ awk 'BEGIN { PROCINFO["NONFATAL"]; f = "/dev/full"; print > f; print fflush(f), fflush(f)
>   print > f; print fflush(), fflush(), ERRNO }'
-1 0
-1 0 No space left on device
$ awk 'BEGIN { PROCINFO["no/such", "NONFATAL"]; print > "no/such"; print "alive"; print > "no/other" }'
alive
[exit 2]
[stderr no/other]
EOF
}

@test "PROCINFO's READ_TIMEOUT ends a wait, and RETRY loses nothing of the record" {
    needs AWK_GNU AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { cmd = "printf a; read x; echo $x"; PROCINFO[cmd, "READ_TIMEOUT"] = 20
>   print (cmd |& getline line); PROCINFO[cmd, "RETRY"]; print (cmd |& getline line)
>   print "b" |& cmd; while ((cmd |& getline line) == -2); print line }'
-1
-2
ab
EOF
}

@test "READ_TIMEOUT covers standard input, under the name that getline gives it" {
    needs AWK_GNU
    transcript <<'EOF'
$ mkfifo pipe; awk 'BEGIN { PROCINFO["-", "READ_TIMEOUT"] = 20; print (getline < "-")
>   PROCINFO["/dev/stdin", "READ_TIMEOUT"] = 20; PROCINFO["RETRY"]; print (getline < "/dev/stdin")
>   print "a" > "pipe"; close("pipe"); close("-"); getline; print }' <>pipe
-1
-2
a
EOF
}

@test "PROCINFO's pty gives a coprocess a terminal" {
    needs AWK_GNU AWK_PIPES
    [[ -e /dev/pts/ptmx && ! $EMULATOR ]] || skip 'needs pseudo-terminals'
    transcript <<'EOF'
$ awk 'BEGIN { cmd = "test -t 1 && cat"; PROCINFO[cmd, "pty"] = 1
>   print "a" |& cmd; cmd |& getline x; printf "b" |& cmd; close(cmd, "to")
>   print x, (cmd |& getline y), y, (cmd |& getline), close(cmd) }'
a 1 b 0 0
EOF
}

@test "closing a terminal outright hangs up on its command, which then has nothing to complain of" {
    needs AWK_GNU AWK_PIPES
    [[ -e /dev/pts/ptmx && ! $EMULATOR ]] || skip 'needs pseudo-terminals'
    [[ -z $(trap -p HUP) ]] || skip 'SIGHUP is ignored'
    transcript <<'EOF'
$ awk 'BEGIN { PROCINFO["pty"] = 1; c = "exec cat"; print "a" |& c; c |& getline; print $0, close(c) }' 2>&1
a 257
EOF
}

@test "getline adds the element that it names, even at the end of the input" {
    transcript <<'EOF'
$ echo a | awk 'BEGIN { while ((getline line[++n]) > 0); print n, length(line), (2 in line) }'
2 2 1
EOF
}

@test "a getline whose command cannot start for want of descriptors is fatal" {
    needs AWK_PIPES
    needs_native
    transcript <<'EOF'
$ ulimit -n 24; seq 40 | awk '{ "echo " $1 | getline last } END { print "last is", last }'
[exit 2]
[stderr cannot run echo [0-9]+: (Too many open files|No file descriptors)]
EOF
}

# POSIX: a utility that stops early leaves a seekable input just past the last byte that it used.
@test "a seekable standard input is left just past the last record used" {
    transcript <<'EOF'
$ seq 3 > f; { awk '{ exit }'; cat; } < f
2
3
$ { awk 'BEGIN { getline < "-"; getline < "/dev/stdin" }'; cat; } < f
3
$ { awk '{ exit } END { getline < "-" }'; cat; } < f
3
$ seq 100000 > f; { awk '/^99998$/ { exit }'; cat; } < f
99999
100000
$ printf 'a\nb\n\n\nc\n' > f; { awk -v RS= '{ exit }'; cat; } < f
c
$ printf 'a, b, c\n' > f; { awk -v 'RS=, *' '{ exit }'; cat; } < f
b, c
EOF
}

@test "a standard descriptor that was closed is closed for commands too" {
    needs AWK_SYSTEM
    needs_native
    transcript <<'EOF'
$ awk 'BEGIN { exit system("test -e /proc/self/fd/0 || test -e /proc/self/fd/1 || test -e /proc/self/fd/2") }' <&- >&- 2>&-
[exit 1]
EOF
}

@test "writing to a command changes what SIGPIPE does neither for awk nor for later commands" {
    needs AWK_SYSTEM AWK_PIPES
    transcript <<'EOF'
$ echo 'BEGIN { printf "" | "cat"; print system("kill -PIPE $$") > "status"; for (;;) print "y" }' > p
> awk -f p | head -n 1; echo "${PIPESTATUS[0]} $(<status)"
y
141 269
$ trap '' PIPE; awk -f p | head -n 1; echo "${PIPESTATUS[0]} $(<status)"
y
2 0
[stderr write error: Broken pipe]
EOF
}

@test "files that are read and reopened at once keep their own bytes" {
    transcript <<'EOF'
$ seq 3000 | tee a b > c; awk '{ getline x < "b"; getline y < "c"; getline z < "a"; close("a"); n += $0 == x && x == y && z == 1 } END { print n }' a
3000
EOF
}

@test "a descriptor that was not passed in is no file, though awk has it open" {
    transcript <<'EOF'
$ awk 'BEGIN { print "own" > "f"; print "stray" > "/dev/fd/3" }'; cat f
own
[stderr cannot write to /dev/fd/3: Bad file descriptor]
$ awk 'BEGIN { print (getline < "/dev/fd/"), (getline < "/dev/fd/0x"), (getline < "/dev/fd/00000000000"), (getline < "/inetd") }'
-1 -1 -1 -1
$ awk 'BEGIN { getline < "/inet4/" }'
[exit 2]
[stderr networking is not supported]
EOF
}

@test "a name with a NUL is not cut short" {
    needs AWK_SYSTEM AWK_PIPES
    echo line >f
    transcript <<'EOF'
$ awk 'BEGIN { print (getline < "f\0g"), ("echo\0x" | getline), system("echo\0x") }'
-1 -1 -1
[stderr cannot run echo.*Invalid argument]
$ awk 'BEGIN { print "new" > "f\0g" }'; cat f
line
[stderr cannot write to f.*Invalid argument]
EOF
}

@test "fflush fails on what is open only for reading, and standard error can be reopened" {
    echo line >f
    transcript <<'EOF'
$ awk 'BEGIN { getline < "f"; print fflush("f"); for (i = 1; i < 3; i++) { print i > "/dev/stderr"; close("/dev/stderr") } }'
-1
[stderr ^1.2$]
EOF
}

@test "either end of a coprocess may be closed, and is then no use" {
    needs AWK_GNU AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { c = "cat > f; exit 3"; print "a" |& c; print close(c, "FROM"); print "b" |& c; print close(c, "to") }'; cat f
0
3
a
b
$ awk 'BEGIN { c = "cat > f"; print |& c; close(c, "from"); c |& getline }'
[exit 2]
[stderr that end is closed]
$ awk 'BEGIN { print |& "cat"; close("cat", "to"); close("cat", "to"); print |& "cat" }'
[exit 2]
[stderr cannot write to cat]
$ awk 'BEGIN { PROCINFO["NONFATAL"]; PROCINFO["pty"] = 0; print |& "cat"; close("cat", "to"); print |& "cat"; print > "a\0b"; print ERRNO }'
Invalid argument
$ awk 'BEGIN { close("cat", "both") }'
[exit 2]
[stderr must be "to" or "from"]
EOF
}

@test "input files and commands take descriptors from output files" {
    needs AWK_SYSTEM AWK_PIPES
    needs_native
    echo line >in
    transcript <<'EOF'
$ ulimit -n 16; awk 'function fill(  i) { for (i = 0; i < 13; i++) print i > i }
>   BEGIN { fill(); getline a < "in"; close("in"); fill(); "echo word" | getline b; print a, b, fflush(0) }'; cat 12
line word 0
12
12
EOF
}

@test "under --posix, commands do not see changes to ENVIRON" {
    needs AWK_SYSTEM AWK_ENVIRON
    check "V=old awk --posix 'BEGIN { ENVIRON[\"V\"] = \"new\"; system(\"echo \$V\") }'" old
}

@test "the user's other groups are in PROCINFO and /dev/user" {
    needs AWK_GNU
    needs_root
    needs_tool setpriv
    setpriv --groups 7,8 true || skip "needs the right to set groups"
    transcript <<'EOF'
$ setpriv --groups 7,8 awk 'BEGIN { getline < "/dev/user"; print $5, $6, PROCINFO["group1"], PROCINFO["group2"] }'
7 8 7 8
EOF
}

@test "a read that times out can be tried again, whatever ends a record" {
    needs AWK_GNU AWK_PIPES
    transcript <<'EOF'
$ for rs in '' ';+'; do awk -v RS="$rs" 'BEGIN { PROCINFO["READ_TIMEOUT"] = 20; PROCINFO["RETRY"]; printf "a" |& "cat"; print ("cat" |& getline)
>   printf "b" |& "cat"; close("cat", "to"); while (("cat" |& getline) == -2); print }'; done
-2
ab
-2
ab
EOF
}

@test "in paragraphs, a newline separates fields beside a regex" {
    check "printf 'a::b\nc\n\nd\n' | awk -v RS= -F ':+' '{ print NF }'" $'3\n1'
}
