#!/usr/bin/env bats
# @load and -l: the extensions that are built in.

load ../support/helpers

setup() {
    needs AWK AWK_LIBRARIES
}

@test "an extension's names exist only once it is loaded" {
    transcript <<'EOF'
$ awk 'BEGIN { print ord("A") }'
[exit 2]
[stderr ord]
$ awk 'BEGIN { FNM = 3; print FNM, "[" FNM_NOMATCH "]" }'
3 []
$ awk -l ordchr --load=ordchr.so '@load "ordchr"; BEGIN { f = "chr"; print ord("A"), @f(66), ("ord" in FUNCTAB) }'
65 B 1
$ awk -l ordchr 'function ord(c) { return "mine" } BEGIN { print ord("A"), chr(65) }'
mine A
$ awk -l filefuncs -l fnmatch -l ordchr -l readdir -l readfile -l time 'BEGIN { print sleep(0) chr(33) }'
0!
EOF
}

@test "any other extension is refused, with the list of ours" {
    fails 2 'cannot load fork: .*filefuncs, fnmatch, ordchr, readdir, readfile and time' 'awk -l fork 1'
    fails 2 '^awk: cmdline:1:7: cannot load timex' "awk '@load \"timex\"'"
    fails 2 'fts\(\) is not supported' "awk -l filefuncs 'BEGIN { fts(paths, 0, tree) }'"
}

@test "the sandbox and the strict modes refuse extensions" {
    fails 2 'not allowed in the sandbox' 'awk -l readfile --sandbox 1'
    fails 2 'not allowed in the sandbox' "awk -safe '@load \"filefuncs\"'"
    fails 2 'turn extensions off' 'awk -l time --posix 1'
    fails 2 '@load is an extension' "awk --traditional '@load \"time\"'"
}

@test "calls are checked before the program runs" {
    fails 2 'too few arguments to fnmatch' "awk -l fnmatch 'BEGIN { print 1; fnmatch(1, 2) }'"
    fails 2 'too many arguments to ord' "awk -l ordchr 'BEGIN { print 1; ord(1, 2) }'"
}

@test "ordchr deals in bytes" {
    transcript <<'EOF'
$ echo 'I5+' | awk '@load "ordchr"
> { for (i = 1; i <= length($0); i++) printf "%d ", ord(substr($0, i, 1)) - 33; print chr(81) }'
40 20 10 Q
$ LC_ALL=C.UTF-8 awk -l ordchr 'BEGIN { print ord("é"), ord(""), ord(12), chr(256 + 65), ord(chr(233)), ord(chr(1e30)) }'
195 0 49 A 233 0
EOF
}

@test "gettimeofday and sleep" {
    transcript <<'EOF'
$ awk -ltime 'BEGIN { before = systime(); t = gettimeofday(); print (before <= t && t < systime() + 2) }'
1
$ awk -ltime 'BEGIN { t = gettimeofday(); print sleep(0.02), (gettimeofday() - t > 0.019); print sleep(-1), ERRNO }'
0 1
-1 sleep: argument is negative
$ timeout 0.1 awk -ltime 'BEGIN { sleep(1e30) }'
[exit 124]
EOF
}

@test "strptime reads dates" {
    cat >dates <<'EOF'
%F %T|2020-03-04 05:06:07 and more
%Y%m%d%H%M|202003040506
%a, %e %b %Y %R|wed,  4 MARCH 2020 5:06
%c|Wed Mar  4 05:06:07 2020
%D %r|03/04/68 12:06:07 am
%D %l%P|03/04/69 12pm
%C%y-%j|2020-064
%Y-%m|2020-03
%-d%n%EY %% %Z %U|4 2020 % CET 09
%d/%b/%Y:%T %z|04/Mar/2020:05:06:07 -0130
%FT%T%z|2020-03-04T05:06:07+01:00
%FT%T%z|2020-03-04T05:06:07+02
%FT%T%z|2020-03-04T05:06:07Z
%s|86400
EOF
    check "TZ=CET-1 awk -ltime -F'|' '{ print strftime(\"%F %T\", strptime(\$2, \$1)) }' dates" <<'EOF'
2020-03-04 05:06:07
2020-03-04 05:06:00
2020-03-04 05:06:00
2020-03-04 05:06:07
2068-03-04 00:06:07
1969-03-04 12:00:00
2020-03-04 00:00:00
2020-03-01 00:00:00
2020-01-04 00:00:00
2020-03-04 07:36:07
2020-03-04 05:06:07
2020-03-04 04:06:07
2020-03-04 06:06:07
1970-01-02 01:00:00
EOF
}

@test "strptime gives -1 for what does not fit the format" {
    printf '%s\n' '%F|2020-13-01' '%F|2020/01/01' '%d|0' '%Y|' '%b|Ma' '%a|Day' '%p|xm' '%s|x' \
        '%z|0100' '%z|+' '%z|+0160' '%%|x' '%Q|1' '%|1' '%0|1' >dates
    check "awk -ltime -F'|' 'strptime(\$2, \$1) != -1; END { print NR }' dates" 15
}

@test "stat fills an array or gives -1" {
    transcript <<'EOF'
$ printf 12345 > five; mkdir sub
> printf '%s\n' five sub gone | awk '@load "filefuncs"
> { if (stat($0, s) < 0) print $0, "missing"; else print $0, s["type"], (s["type"] == "file" ? s["size"] : "-") }'
five file 5
sub directory -
gone missing
$ awk -l filefuncs 'BEGIN { s["old"]; print stat("gone", s), length(s), ERRNO; print stat("five\0", s), ERRNO }'
-1 0 No such file or directory
-1 Invalid argument
$ awk -l filefuncs 'BEGIN { s["name"] = "five"; stat(s["name"], s); print s["name"], s["ino"], s["nlink"], s["uid"], s["gid"], s["mtime"], s["blocks"], s["devbsize"], length(s) }' |
>   cmp - <(host stat -c '%n %i %h %u %g %Y %b %B 16' five)
EOF
}

@test "stat describes each kind of file, and follows a link only if asked" {
    transcript <<'EOF'
$ touch plain special; mkdir sticky; mkfifo -m 600 pipe; ln -s plain link; chmod 640 plain; chmod 4751 special; chmod 1776 sticky
> awk -l filefuncs 'BEGIN { for (i = 1; i < ARGC; i++) { stat(ARGV[i], s); print s["type"], s["pmode"], ("linkval" in s ? s["linkval"] : "-") } }' plain special sticky pipe link
file -rw-r----- -
file -rwsr-x--x -
directory drwxrwxrwT -
fifo prw------- -
symlink lrwxrwxrwx plain
$ awk -l filefuncs 'BEGIN { stat("link", s, 0); print s["type"], s["name"]; stat("/dev/null", s); print s["type"], s["major"], s["minor"], s["rdev"] }'
file link
chardev 1 3 259
EOF
}

@test "statvfs" {
    transcript <<'EOF'
$ awk -l filefuncs 'BEGIN { print statvfs(".", v), length(v), v["bsize"], v["namemax"] }' | cmp - <(host stat -f -c '0 11 %s %l' .)
$ awk -l filefuncs 'BEGIN { print statvfs("gone", v), ERRNO; print statvfs("\0", v), ERRNO }'
-1 No such file or directory
-1 Invalid argument
EOF
}

@test "chdir" {
    transcript <<'EOF'
$ mkdir sub; echo inner > sub/f; awk -l filefuncs 'BEGIN { print chdir("gone"), ERRNO; print chdir("\0"), chdir("sub") } 1' f
-1 No such file or directory
-1 0
inner
EOF
}

@test "a file that was closed to spare descriptors is reopened where it is, after chdir" {
    needs_native
    transcript <<'EOF'
$ mkdir sub; ulimit -n 16
> awk -l filefuncs -v here="$PWD" 'function all(text,  i) { for (i = 0; i < 40; i++) print text > (i % 2 ? here "/" i : i) }
>   BEGIN { all("a"); chdir("sub"); all("b"); chdir("."); all("c") }'; cat 0 39; ls sub
a
b
c
a
b
c
EOF
}

@test "chdir cannot lead an edit in place to another file" {
    transcript <<'EOF'
$ mkdir sub; echo outer > f; echo inner > sub/f; awk -l filefuncs -i inplace '{ chdir("sub"); print "new" }' f; cat f sub/f; ls -A
outer
inner
f
sub
[stderr chdir\(\) is not allowed while]
EOF
}

@test "readfile gives all of a regular file" {
    transcript <<'EOF'
$ printf 'a\0b\n\nc' > f; seq 50000 > big; : > empty; awk -l readfile 'BEGIN { print length(readfile("f")), length(readfile("big")), typeof(readfile("empty")) }'
6 288894 string
$ mkfifo pipe; awk -l readfile 'BEGIN { split("gone,.,pipe,f\0", name, ","); for (i = 1; i <= 4; i++) print typeof(readfile(name[i])), ERRNO }'
unassigned No such file or directory
unassigned Invalid argument
unassigned Invalid argument
unassigned Invalid argument
EOF
}

@test "PROCINFO[\"readfile\"] makes each file one record" {
    transcript <<'EOF'
$ seq 3 > f; awk -l readfile 'BEGIN { PROCINFO["readfile"] } { print NR, NF, "[" RT "]"; delete PROCINFO["readfile"] }' f f
1 3 []
2 1 [
]
3 1 [
]
4 1 [
]
$ seq 2 | awk -l readfile 'BEGIN { PROCINFO["readfile"]; getline all < "f"; print length(all) } END { print NR }'
6
2
$ awk 'BEGIN { PROCINFO["readfile"] } END { print NR }' f
3
EOF
}

@test "readdir makes a record of each entry" {
    transcript <<'EOF'
$ mkdir -p d/sub; touch d/plain $'d/two\nlines'; ln -s plain d/link; mkfifo d/pipe; seq 2 > f
> awk -l readdir -F/ '{ sub(/\n/, "+"); print $2, $3, NF RT }' d | sort
. d 3
.. d 3
link l 3
pipe p 3
plain f 3
sub d 3
two+lines f 3
$ awk -l readdir -F/ '$2 == "plain" { print $1 }' d | cmp - <(host stat -c %i d/plain)
$ awk -l readdir 'BEGIN { while ((getline entry < "d/sub") > 0) n++; print n, close("d/sub") } END { print NR }' d f d/sub
2 0
11
EOF
}

@test "fnmatch gives 0 for a match, and takes its flags from FNM" {
    transcript <<'EOF'
$ awk -l fnmatch 'BEGIN { print fnmatch("*.conf", "net.conf", 0), fnmatch("*", ".hidden", FNM["PERIOD"]) == FNM_NOMATCH }'
0 1
$ awk -l fnmatch 'BEGIN { for (name in FNM) print name, FNM[name] }' | sort
CASEFOLD 16
FILE_NAME 1
LEADING_DIR 8
NOESCAPE 2
PATHNAME 1
PERIOD 4
EOF
}

@test "fnmatch's patterns and flags" {
    # The pattern, the flags, a name that matches and one that does not.
    cat >cases <<'EOF'
a*b*c 0 aXbXbc aXbXbd
a?c 0 a/c ac
a?c 1 abc a/c
a*c 1 abc a/c
*/* 5 a/b a/.b
*/* 4 a/.b .a/b
?a 4 ba .a
[./b]a 5 ba .a
[!a-c] 0 d b
[^]x] 0 a ]
[a-] 0 - b
[[:digit:]x] 0 7 y
[[:nope:] 0 n x
[[:a] 0 : x
[ab 0 [ab a
\* 0 * a
\* 2 \a *
[\]] 0 ] \
a* 9 ab/c b/a
[a-c]X 16 Bx Dx
EOF
    check "awk -l fnmatch 'fnmatch(\$1, \$3, \$2) || !fnmatch(\$1, \$4, \$2); END { print NR }' cases" 20
    check "awk -l fnmatch 'BEGIN { print fnmatch(\"a\\\\\", \"a\\\\\", 0), fnmatch(\"a?b\", \"a\\0b\", 0) }'" '1 0'
}

@test "fnmatch counts characters, and is quick on many stars" {
    needs UTF8
    transcript <<'EOF'
$ for l in C C.UTF-8; do LC_ALL=$l awk -l fnmatch 'BEGIN { print fnmatch("?", "é", 0), fnmatch("[[:alpha:]]*", "é", 0), fnmatch("É", "é", FNM["CASEFOLD"]) }'; done
1 1 1
0 0 0
$ awk -l fnmatch 'BEGIN { s = p = sprintf("%200s", ""); gsub(/ /, "* ", p); print fnmatch(p "x", s s, 0) }'
1
EOF
}

@test "strptime refuses what is out of range, and a day of the month beats one of the year" {
    transcript <<'EOF'
$ awk -l time 'BEGIN { print strptime("13", "%m"), strptime("1 xm", "%I %p"), strptime("1970 40 2 UTC .", "%Y %j %d %Z .") }'
-1 -1 86400
EOF
}

@test "fnmatch protects only a period that starts a name" {
    transcript <<'EOF'
$ awk -l fnmatch 'BEGIN { both = FNM["PERIOD"] + FNM["PATHNAME"]; print fnmatch("a?b", "a.b", both), fnmatch("a/?b", "a/.b", both), fnmatch("[[:a", "[[:a", 0) }'
0 1 0
EOF
}

@test "readfile finds a descriptor, and files opened by any path outlast two chdirs" {
    needs_native
    mkdir -p a/b && echo text >f
    transcript <<'EOF'
$ ulimit -n 8; awk -l readfile 'BEGIN { for (i = 0; i < 5; i++) print > i; printf "%s", readfile("f") }'
text
$ ulimit -n 8; awk -l filefuncs -v full="$PWD/full" 'BEGIN { getline < "f"; print 1 > "near"; print 1 > full; chdir("a"); chdir("b")
>   for (i = 0; i < 9; i++) print > i; print 2 > "near"; print 2 > full }'; cat near full
1
2
1
2
EOF
}
