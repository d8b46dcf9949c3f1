#!/usr/bin/env bats
# What awk does not carry, or was built without, is refused by name before the program runs.

load ../support/helpers

setup() {
    needs AWK
}

@test "the debugger and the profiler" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk --debug 'BEGIN { print 1 }'
[exit 2]
[stderr debugger]
$ awk --profile 'BEGIN { print 1 }'
[exit 2]
[stderr profiler]
EOF
}

@test "gawk's tracing, dump of variables and persistent memory" {
    needs AWK_GNU
    for option in -I --trace --dump-variables --dump-variables=out --persist --persist=heap; do
        fails 2 "awk: ${option%=*} is not supported" "awk $option 'BEGIN { print 1 }'"
    done
}

@test "a script keeps its own --trace and -I" {
    echo 'BEGIN { print ARGV[1], ARGV[2] }' >script
    check 'awk -f script --trace -I; awk -f script -I lib' $'--trace -I\n-I lib'
}

@test "network files" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'BEGIN { print "x" > "/inet/none" }'
[exit 2]
[stderr /inet.*(support|carried)|(support|carried).*/inet]
EOF
}

@test "ENVIRON, when trimmed" {
    needs_off AWK_ENVIRON
    transcript <<'EOF'
$ awk 'BEGIN { print "ran" } END { print ENVIRON["HOME"] }'
[exit 2]
[stderr CONFIG_AWK_ENVIRON]
EOF
}

@test "system, when trimmed" {
    needs_off AWK_SYSTEM
    transcript <<'EOF'
$ awk 'BEGIN { print "ran" } END { system("true") }'
[exit 2]
[stderr CONFIG_AWK_SYSTEM]
EOF
}

@test "system by an indirect call, when trimmed" {
    needs AWK_GNU
    needs_off AWK_SYSTEM
    transcript <<'EOF'
$ awk 'BEGIN { f = "system"; @f("echo ran") }'
[exit 2]
[stderr CONFIG_AWK_SYSTEM]
EOF
}

@test "pipes, when trimmed" {
    needs_off AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { print "ran" } END { print | "cat" }'
[exit 2]
[stderr CONFIG_AWK_PIPES]
$ awk 'BEGIN { print "ran" } END { "echo" | getline }'
[exit 2]
[stderr CONFIG_AWK_PIPES]
EOF
}

@test "maths functions, when trimmed; ^ and int remain" {
    needs_off AWK_MATH
    transcript <<'EOF'
$ for call in 'sin(1)' 'cos(1)' 'atan2(1, 1)' 'exp(1)' 'log(1)'; do awk "BEGIN { print 1 } END { print $call }" 2> err; echo $? $(grep -o CONFIG_AWK_MATH err); done | uniq
2 CONFIG_AWK_MATH
$ awk 'BEGIN { print 2 ^ 10, 2 ^ 0.5, int(2.5) }'
1024 1.41421 2
EOF
}

@test "gawk's functions, when trimmed" {
    needs_off AWK_GNU
    transcript <<'EOF'
$ for call in 'gensub(/a/, "b", 1)' 'asort(a)' 'patsplit($0, a)' 'strtonum(1)' 'typeof(1)' 'and(1, 1)' 'match($0, /a/, a)' 'split($0, a, ":", b)'; do
>   awk "BEGIN { print 1 } END { print $call }" 2> err; echo $? $(grep -o CONFIG_AWK_GNU err); done | uniq
2 CONFIG_AWK_GNU
EOF
}

@test "gawk's syntax, when trimmed" {
    needs_off AWK_GNU
    transcript <<'EOF'
$ for rule in 'END { a[1][2] }' 'END { switch (1) { case 1: } }' 'BEGINFILE { }' 'END { r = @/a/ }' 'END { @f() }' '@include "x"'; do
>   awk "BEGIN { print 1 }; $rule" 2> err; echo $? $(grep -o CONFIG_AWK_GNU err); done | uniq
2 CONFIG_AWK_GNU
EOF
}

@test "gawk's variables, when trimmed, however they are set" {
    needs_off AWK_GNU
    transcript <<'EOF'
$ for name in IGNORECASE FPAT FIELDWIDTHS 'PROCINFO["sorted_in"]'; do awk "BEGIN { print 1 } END { $name = 1 }" 2> err; echo $? $(grep -o CONFIG_AWK_GNU err); done | uniq
2 CONFIG_AWK_GNU
$ awk -v IGNORECASE=1 'BEGIN { print "ran" }'
[exit 2]
[stderr CONFIG_AWK_GNU]
$ echo a | awk '{ print $1 }' FPAT=x
[exit 2]
[stderr CONFIG_AWK_GNU]
EOF
}

@test "-i inplace, when trimmed" {
    needs_off AWK_GNU
    transcript <<'EOF'
$ echo kept > f; awk -i inplace '{ print "new" }' f; echo $?; cat f
2
kept
[stderr CONFIG_AWK_GNU]
EOF
}

@test "a numbered argument in a format, when trimmed" {
    needs_off AWK_GNU
    fails 2 CONFIG_AWK_GNU "awk 'BEGIN { printf \"%2\$s %1\$s\", 1, 2 }'"
    check "awk 'BEGIN { printf \"%d\$ %\$\\n\", 5 }'" '5$ %$'
}

@test "time functions, when trimmed" {
    needs_off AWK_GNU
    transcript <<'EOF'
$ for call in 'systime()' 'strftime()' 'mktime("")'; do awk "BEGIN { print 1 } END { print $call }" 2> err; echo $? $(grep -o CONFIG_AWK_GNU err); done | uniq
2 CONFIG_AWK_GNU
EOF
}

@test "--csv, when trimmed" {
    needs_off AWK_CSV
    transcript <<'EOF'
$ awk --csv 'BEGIN { print "ran" }'
[exit 2]
[stderr CONFIG_AWK_CSV]
EOF
}

@test "-d and --lint, when trimmed" {
    needs_off AWK_DEBUG
    transcript <<'EOF'
$ awk -d 'BEGIN { print "ran" }'
[exit 2]
[stderr CONFIG_AWK_DEBUG]
$ awk --lint 'BEGIN { print "ran" }'
[exit 2]
[stderr CONFIG_AWK_DEBUG]
EOF
}

@test "namespaces, SYMTAB, gettext and \\u, when trimmed" {
    needs_off AWK_GNU
    transcript <<'EOF'
$ for text in '@namespace "n"' 'END { SYMTAB["x"] }' 'END { print _"a" }' 'END { dcgettext("a") }' 'END { print "\u41" }'; do
>   awk "BEGIN { print 1 }; $text" 2> err; echo $? $(grep -o CONFIG_AWK_GNU err); done | uniq
2 CONFIG_AWK_GNU
EOF
}

@test "extensions, when trimmed" {
    needs_off AWK_LIBRARIES
    fails 2 CONFIG_AWK_LIBRARIES 'awk -l time 1'
    fails 2 CONFIG_AWK_LIBRARIES "awk '@load \"time\"'"
    if enabled AWK_GNU; then fails 2 CONFIG_AWK_LIBRARIES 'AWKPATH=. awk -i join 1'; fi
}

@test "--header and --csv-output, when trimmed" {
    needs_off AWK_CSV
    fails 2 CONFIG_AWK_CSV 'awk --header 1'
    fails 2 CONFIG_AWK_CSV 'awk --csv-output 1'
}
