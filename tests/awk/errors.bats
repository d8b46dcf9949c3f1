#!/usr/bin/env bats
# awk's errors: each gets a message and status 2, and loses no output.

load ../support/helpers

setup() {
    needs AWK
}

@test "a syntax error shows its place" {
    transcript <<'EOF'
$ printf 'BEGIN {\n  x = 1\n  print x +* 2\n}\n' > p.awk; awk -f p.awk
[exit 2]
[stderr p\.awk:3:[0-9]+:.*print x \+\* 2.*\^]
EOF
}

@test "a run-time error shows its place" {
    transcript <<'EOF'
$ printf '{\n  print 6 / $1\n}\n' > p.awk; printf '3\n0\n' > data; awk -f p.awk data
2
[exit 2]
[stderr p\.awk:2.*(division by zero.*data|data.*division by zero)]
EOF
}

@test "a run-time error names the record, and the line inside a function's own file" {
    transcript <<'EOF'
$ printf '\n\nfunction inverse(x) {\n  return 1 / x\n}\n' > lib.awk; echo '{ inverse($1 - 37) }' > main.awk; seq 40 > data; awk -f main.awk -f lib.awk data
[exit 2]
[stderr lib\.awk:4.*37]
EOF
}

@test "an error keeps what was printed, in order, and skips END" {
    transcript <<'EOF'
$ awk 'BEGIN { print "out"; print "file" > "f"; print 1 / u } END { print "end" }' > log 2>&1; head -n 1 log; grep -c '^end' log; cat f
out
0
file
EOF
}

@test "every way to divide by zero is an error" {
    transcript <<'EOF'
$ for e in '1 / z' '1 % z' 'x /= z' 'x %= z' 'a[1] /= z' '$1 %= z' '1 / 0'; do awk "BEGIN { y = $e }" 2> err; echo $? $(grep -o 'division by zero' err); done | uniq
2 division by zero
EOF
}

@test "a missing input file is reported" {
    transcript <<'EOF'
$ awk '{ print }' absent
[exit 2]
[stderr absent]
EOF
}

@test "a folder as input is reported, and the other files are read" {
    transcript <<'EOF'
$ mkdir folder; echo x > f; awk 1 folder f 2> err; grep -c folder err
x
1
EOF
}

@test "a full disk is reported" {
    transcript <<'EOF'
$ awk 'BEGIN { print "x" }' > /dev/full || echo reported
reported
[stderr No space left]
$ awk 'BEGIN { print "x" > "/dev/full" }' || echo reported
reported
[stderr No space left]
$ awk 'BEGIN { for (;;) print "x" }' > /dev/full
[exit 2]
[stderr No space left]
EOF
}

@test "a file that cannot be written is an error" {
    transcript <<'EOF'
$ awk 'BEGIN { print "x" > "absent/f" }'
[exit 2]
[stderr absent/f.*No such file]
$ awk 'BEGIN { print "x" > unset }'
[exit 2]
[stderr .]
EOF
}

@test "a file name that holds NUL is not cut short" {
    transcript <<'EOF'
$ echo kept > f; awk 'BEGIN { print "x" > "f\0g" }' 2> /dev/null; echo $?; cat f
2
kept
EOF
}

@test "a command that stops reading ends awk quietly, and loses no other output" {
    needs AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { print "x" | "true"; print "kept" > "f"; print "out"; for (;;) print "x" | "true" }'; echo $?; cat f
out
141
kept
EOF
}

@test "a negative field or NF is an error" {
    transcript <<'EOF'
$ awk 'BEGIN { print $(-1) }'
[exit 2]
[stderr field]
$ awk 'BEGIN { $(NF - 1) = 1 }'
[exit 2]
[stderr field]
$ awk 'BEGIN { NF = -1 }'
[exit 2]
[stderr NF]
EOF
}

@test "an array is no scalar" {
    transcript <<'EOF'
$ for use in 'print list' 'list = 1' 'list++' 'x = list ""' 'sub(/a/, "", list)' 'getline list < "f"' 'for (list in list) ;'; do
>   echo a > f; awk "BEGIN { list[1]; $use }" 2> err; echo $? $(grep -c -m 1 'array' err); done | uniq
2 1
EOF
}

@test "a stream that fails to close after PROCINFO was misused" {
    needs AWK_GNU
    fails 2 'PROCINFO is an array' "awk 'BEGIN { PROCINFO[1]; getline < \"/dev/fd/5\"; PROCINFO = 1 }' 5>file"
}

@test "a scalar is no array" {
    transcript <<'EOF'
$ for use in 'n[1]' 'print 1 in n' 'delete n' 'delete n[1]' 'split("a", n)' 'for (k in n) ;' 'NR[1]'; do
>   awk "BEGIN { n = 1; $use }" 2> err; echo $? $(grep -c -m 1 'array' err); done | uniq
2 1
EOF
}

@test "a parameter's kind is checked too" {
    transcript <<'EOF'
$ awk 'function f(p) { p[1] } BEGIN { f(1) }'
[exit 2]
[stderr array]
$ awk 'function f(p) { return p + 1 } BEGIN { a[1]; f(a) }'
[exit 2]
[stderr array]
$ awk 'BEGIN { list[1] } END { }' list=1 /dev/null
[exit 2]
[stderr list]
EOF
}

@test "calling a function that is not defined is an error" {
    transcript <<'EOF'
$ awk 'BEGIN { print "before"; missing(1) }'
before
[exit 2]
[stderr missing]
EOF
}

@test "a function's name is its own" {
    transcript <<'EOF'
$ awk 'function twin() { } function twin() { } BEGIN { print "ran" }'
[exit 2]
[stderr twin]
$ awk 'function name() { } BEGIN { print "ran"; name = 1 }'
[exit 2]
[stderr name]
$ awk 'function f(twin, twin) { } BEGIN { print "ran" }'
[exit 2]
[stderr twin]
EOF
}

@test "a built-in function checks its arguments before the program runs" {
    transcript <<'EOF'
$ for call in 'substr("a")' 'index("a")' 'length(1, 2)' 'split("a")' 'toupper()' 'int(1, 2)' 'close()' 'match("a")' 'sub(/a/)'; do
>   awk "BEGIN { print 1; x = $call }" 2> err; echo $? $(grep -c -m 1 "${call%(*}" err); done | uniq
2 1
EOF
}

@test "next in a function called from BEGIN or END is an error" {
    transcript <<'EOF'
$ awk 'function skip() { next } BEGIN { skip() }'
[exit 2]
[stderr next]
$ awk 'function skip() { nextfile } END { skip() }'
[exit 2]
[stderr nextfile]
EOF
}
