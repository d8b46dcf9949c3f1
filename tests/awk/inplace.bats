#!/usr/bin/env bats
# awk -i inplace.

load ../support/helpers

setup() {
    needs AWK AWK_GNU
}

# gawk: -i inplace replaces each input file with what the program prints for it.
@test "each file is replaced by what is printed for it" {
    transcript <<'EOF'
$ printf 'port 22\nlog on\n' > one.conf; printf 'port 80\n' > two.conf
> awk -i inplace '$1 == "port" { $2 += 8000 } 1' one.conf two.conf
> echo edited; cat one.conf two.conf
edited
port 8022
log on
port 8080
EOF
}

@test "BEGIN and END print to standard output, and redirections go where they say" {
    transcript <<'EOF'
$ echo a > f; awk -i inplace 'BEGIN { print "begin" } { print "new"; print > "copy" } END { print "end" }' f; cat f copy
begin
end
new
a
EOF
}

@test "BEGINFILE and ENDFILE print into the file" {
    transcript <<'EOF'
$ echo a > f; : > empty; awk -i inplace 'BEGINFILE { print "head" } 1; ENDFILE { print "foot" }' f empty; echo edited; cat f empty
edited
head
a
foot
head
foot
EOF
}

@test "the mode is kept, and no other file is left" {
    transcript <<'EOF'
$ mkdir d; echo a > d/f; chmod 751 d/f; awk -i inplace '{ print v $0 }' v=1 d/f v=2 d/f; stat -c %a d/f; ls -A d; cat d/f
751
f
21a
EOF
}

@test "nextfile keeps only what was printed" {
    transcript <<'EOF'
$ seq 3 | tee f > g; awk -i inplace '{ print; nextfile }' f g; cat f g
1
1
EOF
}

@test "exit finishes the current file and leaves the later ones alone" {
    transcript <<'EOF'
$ seq 2 | tee f > g; awk -i inplace '{ print "new"; exit }' f g; cat f g; ls -A
new
1
2
f
g
EOF
}

@test "INPLACE_SUFFIX keeps a backup" {
    transcript <<'EOF'
$ echo old > f; awk -i inplace -v INPLACE_SUFFIX=.bak '{ print "new" }' f; cat f f.bak
new
old
EOF
}

@test "an error leaves the original whole" {
    transcript <<'EOF'
$ printf '1\n0\n' > f; awk -i inplace '{ print 1 / $1 }' f 2>/dev/null; cat f; ls -A
1
0
f
EOF
}

@test "a full disk leaves the original whole" {
    transcript <<'EOF'
$ seq 20000 > f; (trap '' XFSZ; ulimit -f 8; awk -i inplace '{ print $0 "x" }' f); echo $?; tail -n 1 f; ls -A
2
20000
f
[stderr too large]
EOF
}

@test "a full disk leaves the original whole for sed -i too" {
    needs SED
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 0; i < 20000; i++) print i }' > f; chmod 640 f
> (trap '' XFSZ; ulimit -f 8; sed -i 's/$/x/' f 2>/dev/null || echo reported); tail -n 1 f
> sed -i 's/$/y/' f; tail -n 1 f; stat -c %a f; ls -A
reported
19999
19999y
640
f
EOF
}

@test "a signal leaves the original whole, and no temporary file" {
    needs AWK_SYSTEM
    transcript <<'EOF'
$ seq 2 > f; { awk -i inplace '{ print "new"; system("kill -TERM " PROCINFO["pid"]) }' f; echo $?; } 2> /dev/null; cat f; ls -A
143
1
2
f
EOF
}

@test "a missing file is reported, and not made" {
    transcript <<'EOF'
$ awk -i inplace 1 absent; echo $?; ls -A
2
[stderr absent]
EOF
}

@test "what commands print goes into the file, in order" {
    needs AWK_SYSTEM AWK_PIPES
    transcript <<'EOF'
$ printf 'top\n#INSERT\nbottom\n' > f; echo middle > part
> awk -i inplace '$0 == "#INSERT" { system("cat part"); next } 1; END { system("echo end") }' f; cat f
end
top
middle
bottom
$ printf 'b\na\n' > f; printf 'd\nc\n' > g
> awk -i inplace '{ print | "sort" } ENDFILE { print "head"; close("sort"); print "foot" }' f g; echo edited; cat f g
edited
head
a
b
foot
head
c
d
foot
EOF
}

# gawk: a command keeps the output that it was started with.
@test "a command that outlives the file still prints into it, and one from BEGIN never does" {
    needs AWK_PIPES
    transcript <<'EOF'
$ printf 'b\na\n' > f; awk -i inplace '{ print | "sort" } END { print "end" }' f; cat f
end
a
b
$ awk -i inplace 'BEGIN { print "z" | "sort" } { print | "sort"; print NR }' f; cat f
a
b
z
1
2
EOF
}

@test "the library may be named by gawk's installed path" {
    transcript <<'EOF'
$ echo 'port 22' > conf; awk -i /usr/share/awk/inplace.awk '{ $2 = 2222; print }' conf; cat conf
port 2222
$ awk '@include "/usr/local/share/awk/inplace"; { print $2 }' conf; cat conf
2222
EOF
}
