#!/usr/bin/env bats
# awk -safe and --sandbox: no commands, and no files but those on the command line.

load ../support/helpers

setup() {
    needs AWK
}

@test "-safe refuses commands and files, and empties ENVIRON" {
    needs AWK_ENVIRON AWK_SYSTEM AWK_PIPES
    transcript <<'EOF'
$ echo x > kept; for p in 'system("echo > made")' 'print > "made"' 'print | "cat > made"' '"echo > made" | getline' 'getline < "kept"'; do
>   awk -safe "BEGIN { $p }" 2>/dev/null || echo refused
> done; test -e made && echo made; awk -safe 'BEGIN { print length(ENVIRON) }'
refused
refused
refused
refused
refused
0
EOF
}

@test "--sandbox refuses commands and files, and keeps ENVIRON" {
    needs AWK_ENVIRON AWK_SYSTEM AWK_PIPES AWK_GNU
    transcript <<'EOF'
$ echo x > kept; for p in 'system("echo > made")' 'print > "made"' 'printf "" >> "made"' 'print | "cat > made"' '"echo > made" | getline' 'getline < "kept"' 'print |& "cat > made"'; do
>   awk --sandbox "BEGIN { $p }" 2> /dev/null; echo $?; done | uniq; ls; V=seen awk --sandbox 'BEGIN { print ENVIRON["V"] }'
2
kept
seen
EOF
}

@test "the files on the command line are still read" {
    transcript <<'EOF'
$ echo a > f; echo b | awk -safe '{ print v $0; getline; print }' v=1 f -
1a
b
EOF
}

@test "no file can be added or swapped in through ARGV" {
    transcript <<'EOF'
$ echo secret > hidden; echo x > f; for p in 'ARGV[ARGC++] = "hidden"' 'ARGV[1] = "hidden"' 'split("hidden", ARGV)' 'sub(/f/, "hidden", ARGV[1])' 'set(ARGV)' 'ARGV[1] = "hidden"; getline'; do
>   awk -safe "function set(a) { a[1] = \"hidden\" } BEGIN { $p } /secret/" f 2> /dev/null; echo $?; done | uniq
2
EOF
}

@test "neither an assignment operand nor the program's name passes for an allowed file" {
    transcript <<'EOF'
$ echo secret | tee awk > v=1; awk -safe 'BEGIN { ARGV[1] = "./" ARGV[1] } 1' v=1 2> /dev/null; echo $?; awk -safe 'BEGIN { ARGV[ARGC++] = ARGV[0] } 1' 2> /dev/null; echo $?
2
2
EOF
}

@test "special file names are no way round" {
    transcript <<'EOF'
$ echo secret > hidden; for p in 'getline < "/dev/fd/5"; print' 'print "x" > "/dev/fd/6"' 'ARGV[ARGC++] = "/dev/fd/5"' 'getline < "/dev/stdin/../../hidden"'; do
>   awk -safe "BEGIN { $p } 1" 5< hidden 6>> hidden 2> /dev/null; echo $?; done | uniq; cat hidden
2
secret
EOF
}

@test "an indirect call is no way round" {
    needs AWK_GNU
    transcript <<'EOF'
$ for mode in -safe --sandbox; do awk $mode 'BEGIN { f = "sys" "tem"; @f("echo > made") }' 2> /dev/null; echo $?; done; ls
2
2
EOF
}

@test "@include is no way round" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo 'secret text' > hidden; for mode in -safe --sandbox; do awk $mode '@include "hidden"' 2> err; echo $? $(grep -c secret err); done
2 0
2 0
EOF
}

@test "-i inplace is refused, in either order" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo kept > f; awk -safe -i inplace '{ }' f 2> /dev/null; echo $?; awk -i inplace --sandbox '{ }' f 2> /dev/null; echo $?; cat f
2
2
kept
EOF
}
