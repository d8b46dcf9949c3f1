#!/usr/bin/env bats
# A system that lacks /bin/sh, /proc or /dev. Unlike an empty root, this suits a dynamic build too.

load ../support/helpers

# without FOLDER COMMAND...: runs it with the folder empty, in a mount namespace of its own.
without() {
    unshare -m sh -c 'mount --bind empty "$0" && exec "$@"' "$@"
}

setup() {
    needs AWK
    needs_native
    needs_mounts
    mkdir empty
    export -f without
}

@test "with no shell, quotes and backslashes mean what they would to one" {
    needs AWK_SYSTEM
    echo 'BEGIN { for (i = 1; i < ARGC; i++) printf "<%s>", ARGV[i]; print "" }' >words
    cat >line <<'EOF'
awk	 -f 'wo'"rds" \
 '\ "$' "' \$ \" \e" a\ b c\
d '' e=f g#~ h\
EOF
    transcript <<'EOF'
$ without /bin awk 'BEGIN { exit system(ARGV[1]) }' "$(<line)"
<\ "$><' $ " \e><a b><cd><><e=f><g#~><h\>
EOF
}

@test "with no shell, a command that needs one or cannot run has a shell's status" {
    needs AWK_SYSTEM
    local line run='without /bin awk "BEGIN { print system(ARGV[1]) }" "$LINE"'
    for line in 'a | b' 'a "$b"' 'a ~' 'a #b' 'A=1 b' 'a "b' ' '; do
        LINE=$line fails 0 'needs a shell' "$run" 127
    done
    echo text >plain
    LINE='"no=such"' fails 0 'cannot run "no=such": No such file' "$run" 127
    LINE=./plain fails 0 'cannot run ./plain: Permission denied' "$run" 126
}

@test "with no shell, a pipe that cannot start says so" {
    needs AWK_PIPES
    fails 0 'cannot run absent' "without /bin awk 'BEGIN { print (\"absent\" | getline) }'" -1
    fails 2 'cannot run absent' "without /bin awk 'BEGIN { print | \"absent\" }'"
}

@test "with no /dev, the program may still come from /dev/stdin" {
    check "echo 'BEGIN { print 1 }' | without /dev awk -f /dev/stdin" 1
    fails 2 'cannot read the program file /dev/fd/9' 'without /dev awk -f /dev/fd/9'
}

@test "with no /dev, a coprocess that asks for a terminal gets pipes" {
    needs AWK_GNU AWK_PIPES
    transcript <<'EOF'
$ without /dev awk 'BEGIN { PROCINFO["pty"] = 1; c = "test -t 0 || echo pipe"; c |& getline; print }'
pipe
EOF
}

@test "with no /proc, --install finds the program by the path that started it" {
    check 'without /proc "$AWKBOX" --install . && test awk -ef "$AWKBOX"' ''
}
