#!/usr/bin/env bats
# A root that holds nothing but the program: no /dev, /proc, /tmp, /etc, shell or environment.

load ../support/helpers

as_root() {
    if ((EUID == 0)); then "$@"; else unshare --map-root-user "$@"; fi
}

# inside [NAME=VALUE]... PATH ARGUMENT...
inside() {
    local variables=()
    while [[ $1 == *=* ]]; do variables+=("$1") && shift; done
    as_root env -i "${variables[@]}" "$(command -v chroot)" root "$@"
}

setup() {
    needs_native
    [[ $STATIC == 1 ]] || skip "needs a static build"
    PATH+=:/usr/sbin:/sbin
    mkdir -p root/bin
    cp "$AWKBOX" root/bin
    as_root chroot / true || skip "needs the right to chroot"
    export -f as_root inside
    inside /bin/awkbox --install /bin
}

@test "--install works without /proc" {
    check 'diff <(ls root/bin | host grep -vx awkbox) <(inside /bin/awkbox --list)' ''
}

@test "awk knows the standard streams by name" {
    needs AWK
    transcript <<'END'
$ echo in | inside /bin/awk '{ print "out", $0 > "/dev/stdout"; print "err" > "/dev/stderr" }' /dev/stdin
out in
[stderr ^err$]
$ echo in | inside /bin/awk 'BEGIN { getline line < "/dev/stdin"; print line }'; ls root
in
bin
END
}

@test "awk reads its program from /dev/stdin" {
    needs AWK
    check "echo 'BEGIN { print 1 }' | inside /bin/awk -f /dev/stdin" 1
}

@test "awk's libraries and extensions need no files" {
    needs AWK AWK_LIBRARIES
    check "inside /bin/awk -l ordchr -i /usr/share/awk/round.awk 'BEGIN { print chr(round(64.5)) }'" A
}

@test "UTF-8 needs no locale files" {
    needs AWK UTF8
    transcript <<'END'
$ echo été | inside LANG=en_US.UTF-8 /bin/awk '{ print length, toupper($0), /^[[:alpha:]].é$/ }'
3 ÉTÉ 1
$ echo été | inside /bin/awk '{ print length }'
5
END
}

@test "a #! script runs" {
    needs AWK
    printf '#!/bin/awk -f\nBEGIN { print ARGV[1] }\n' >root/script
    check 'chmod +x root/script; inside /script hello' hello
}

@test "without a shell, a command of plain and quoted words is started from PATH" {
    needs AWK_SYSTEM AWK_PIPES
    cat >root/words <<'END'
BEGIN { for (i = 1; i < ARGC; i++) print "<" ARGV[i] ">"; exit 3 }
END
    cat >lines <<'END'
awk -f words  plain	'a "$b' "c 'd' \$ \" \\ \e" f\ g '' x'y'"z" a=b c#d e~f {} \*
END
    transcript <<'END'
$ inside PATH=/none:/bin /bin/awk '{ print system($0) }' <lines
<plain>
<a "$b>
<c 'd' $ " \ \e>
<f g>
<>
<xyz>
<a=b>
<c#d>
<e~f>
<{}>
<*>
3
$ inside /bin/awk 'BEGIN { print "a b" | "awk \\\n \"{ print \\$2 }\""; "/bin/awk -f words c" | getline; print }'
b
<c>
END
}

@test "without a shell, the PATH that is searched is the one in ENVIRON" {
    needs AWK_SYSTEM AWK_ENVIRON
    check "inside PATH=/none /bin/awk 'BEGIN { ENVIRON[\"PATH\"] = \"/bin\"; print system(\"awk BEGIN{}\") }'" 0
}

@test "without a shell, a command that needs one says so" {
    needs AWK_SYSTEM AWK_PIPES
    local line
    for line in 'a | b' 'a >f' 'a <f' 'a; b' 'a &' '(a)' 'a $b' 'a "$b"' 'a `b`' 'a *' 'a ?' 'a [b]' 'a ~' \
        'a #b' 'A=1 b' 'a "b' "a 'b" $'a\nb' ' '; do
        LINE=$line fails 0 'needs a shell' 'inside /bin/awk "BEGIN { print system(ARGV[1]) }" "$LINE"' 127
    done
    transcript <<'END'
$ inside /bin/awk 'BEGIN { print ("a | b" | getline) }'
-1
[stderr needs a shell.*: a \| b]
$ inside /bin/awk 'BEGIN { print | "a | b" }'
[exit 2]
[stderr needs a shell]
$ inside /bin/awk 'BEGIN { print system("absent"), ("absent" | getline) }'
127 -1
[stderr run absent: No such file.*run absent: No such file]
END
}

@test "time needs no zone files" {
    needs AWK_GNU
    check "inside /bin/awk 'BEGIN { print strftime(\"%F %T\", 86400) }'" '1970-01-02 00:00:00'
}

@test "files are rewritten without /tmp" {
    needs SED SORT
    printf 'b\na\n' >root/f
    check 'inside /bin/sed -i s/b/c/ /f && inside /bin/sort -o /f /f && host cat root/f' $'a\nc'
}

@test "with descriptors closed, nothing strays into awk's files" {
    needs AWK
    transcript <<'END'
$ program='BEGIN { print "own" > "f"; print "out"; print "err" > "/dev/stderr"; getline; print 1 / NR }'
> for closed in '<&-' '>&-' '2>&-' '>&- 2>&-' '<&- >&- 2>&-'; do
>     eval 'inside /bin/awk "$program"' "$closed" >/dev/null 2>&1
>     echo "$? $(<root/f)" && rm root/f
> done
2 own
2 own
2 own
2 own
2 own
END
}

@test "with descriptors closed, nothing strays into sed's files" {
    needs SED
    echo line >root/in
    check 'inside /bin/sed "w /f" /gone /in <&- >&- 2>&- || host cat root/f' line
}
