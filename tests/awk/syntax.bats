#!/usr/bin/env bats
# awk's grammar: its corners, its error messages, its limits and the loading of programs.

load ../support/helpers

setup() {
    needs AWK
}

# refused PROGRAM REGEX [OPTION]: nothing runs, and the message matches.
refused() {
    printf '%s\n' "$1" >p.awk
    fails 2 "$2" "awk ${3:-} -f p.awk"
}

# nested COUNT BEFORE OPEN MIDDLE CLOSE: writes a BEGIN action to p.awk.
nested() {
    local blanks
    printf -v blanks '%*s' "$1" ''
    echo "BEGIN { $2 $(host sed "s/ /$3/g" <<<"$blanks")$4$(host sed "s/ /$5/g" <<<"$blanks") }" >p.awk
}

@test "unary operators, powers and concatenation" {
    transcript <<'EOF'
$ awk 'BEGIN { x = 2; print -x ^ 2, x ^ -x, 2 ^ 3 ** 2, !x + 1, 1 " " -1, 1 !x, 1 - -x }'
-4 0.25 512 1 1-1 10 3
$ awk 'BEGIN { print a ++b, a, b "."; print "n" ++n, (n) ++n }'
0 1 .
n1 12
EOF
}

@test "a field takes its own increment" {
    transcript <<'EOF'
$ echo 2 3 4 | awk '{ i = 1; x = $$i++; print x, i, $0; x = $++i; print x, i; print $i ^ 2, $NF - 1 }'
3 1 3 3 4
3 2
9 3
EOF
}

@test "an assignment may end a comparison or a condition" {
    transcript <<'EOF'
$ awk 'BEGIN { 1 && a = 2 + 1; r = 0 < b = 5; 0 ? c = 1 : d = 7; print a, r, b, c d }'
3 1 5 7
EOF
}

@test "in binds loosely, and a list in parentheses tightly" {
    transcript <<'EOF'
$ awk 'BEGIN { a[1]; a[1, 2]; print !0 in a, 3 - 2 in a, 5 in a == 0, 1 + (1, 2) in a, 1 in a in a }'
1 1 1 2 1
EOF
}

@test "print's parentheses and redirections" {
    transcript <<'EOF'
$ awk 'BEGIN { print(1, 2); print (1)(2), 3; print (2 > 1), 1 < 2; print (1, 2) > "f" "g" }'; cat fg
1 2
12 3
1 1
1 2
EOF
}

@test "getline from a file stops before a concatenation" {
    transcript <<'EOF'
$ echo one > f; awk 'BEGIN { r = getline x < "f" "g"; print r, x; print (getline x < "f" < 1) }'
1g one
1
EOF
}

@test "getline from a command takes a concatenation" {
    needs AWK_PIPES
    transcript <<'EOF'
$ awk 'BEGIN { while ("echo a; " "echo b" | getline x > 0) s = s x; print s, ("echo" | getline + 1) }'
ab 2
EOF
}

@test "a slash opens a regex only where an operand is due" {
    transcript <<'EOF'
$ echo 'a=/' | awk '{ x = 12; x /= 2; print x / 3 / 2, /=/, /[/]/, /[^]/]\//, length / 3 }'
1 1 1 1 1
EOF
}

@test "constants" {
    transcript <<'EOF'
$ awk 'BEGIN { print 0x1F, 017, 018, 010.5, 1e2, .5, 1.2.3; print "\101\x42C\/\"" }'
31 15 18 10.5 100 0.5 1.20.3
ABC/"
$ awk --posix 'BEGIN { print 017, 0x1F, "\x41" }'
17 0 x41
EOF
}

@test "newlines and semicolons" {
    transcript <<'EOF'
$ awk 'function f(a,
>   b)
>   { return a ?
>     b : # a comment
>     0 } BEGIN { for (i = 0;
>     i < 1;
>     i++)
>       if (i) ;
> 
>       else
>         print f(1,
>           "x\
> y") }; END { do n++; while (n < 2); print n }'
xy
2
EOF
}

@test "an extension's word is free for the program's own use" {
    transcript <<'EOF'
$ awk 'function switch(x) { print x } BEGIN { case = 1; default = 2; func = 3; switch(case default func) }'
123
$ awk 'function show() { print xor (1) } BEGIN { xor = "x"; show() }'
x1
$ echo line | awk 'BEGINFILE { print } BEGIN { BEGINFILE = 1 }'
line
$ echo line | awk '{ print $_"." }'; awk 'BEGIN { _ = 1; print _"." }'
line.
1.
EOF
}

@test "an extension may have a space before its arguments" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'function f(xor) { return xor (1) } BEGIN { print xor (3, 1), f("x") }'
2 x1
EOF
}

@test "a syntax error shows its place" {
    printf 'BEGIN {\n\tx = 1 +* 2\n}\n' >p.awk
    check 'awk -f p.awk 2>&1; echo $?' "awk: p.awk:2:9: syntax error: expected an expression, found '*'
	x = 1 +* 2
	       ^
2"
}

@test "a column counts characters" {
    needs UTF8
    fails 2 'cmdline:1:14: ' "LC_ALL=C.UTF-8 awk '{ x = \"ééé\" +* 1 }'"
}

@test "a syntax error says what was expected" {
    refused 'BEGIN { x = 1' "expected '}', found the end of the program"
    refused $'BEGIN\n{ }' "expected '\\{', found the end of the line"
    refused '{ if (1) x else y }' "expected the end of the statement, found 'else'"
    refused '{ x = 1 < 2 < 3 }' "found '<'"
    refused '{ x = (1, 2) }' "expected 'in'"
    refused '{ print a[1 }' "expected ']'"
    refused 'function length(x) { }' 'not built in'
}

@test "malformed tokens" {
    refused '{ print "a }' 'unterminated string'
    refused '/[/ { }' 'unterminated regular expression'
    refused '{ x = 1 \ 2 }' 'backslash'
    refused "{ x = 'a' }" "stray '"
    refused '{ x = 0x1.8 }' 'fraction'
}

@test "only a target can be assigned to" {
    refused '{ (a) = 1 }' 'can be assigned to'
    refused '{ a + b = 1 }' 'can be assigned to'
    refused "{ \$i++ = 1 }" 'can be assigned to'
    refused '{ ++1 }' 'expected a variable'
}

@test "misplaced jumps" {
    refused '{ break }' 'break is not allowed outside a loop'
    refused '{ continue }' 'continue is not allowed outside a loop' --posix
    refused '{ return }' 'return is not allowed outside a function'
    refused 'BEGIN { next }' 'next is not allowed'
    refused 'END { nextfile }' 'nextfile is not allowed'
}

@test "errors in switch, BEGINFILE and ENDFILE" {
    needs AWK_GNU
    refused '{ switch (1) { case 1: case "1": } }' 'duplicate case'
    refused '{ switch (1) { default: default: } }' 'duplicate default'
    refused '{ switch (1) { case x: } }' 'expected a constant'
    refused '{ switch (1) { case 1: continue } }' 'outside a loop'
    refused 'BEGINFILE { getline }' 'needs a redirection'
    refused 'ENDFILE { nextfile }' 'not allowed'
}

@test "a dialect refuses what it leaves out" {
    refused 'func f() { }' 'func is an extension' --posix
    refused '{ x **= 2 }' '\*\* is an extension' --posix
    needs AWK_GNU
    refused '{ a[1][2] }' 'array of arrays is an extension' --traditional
    refused '{ switch (1) { } }' 'switch is an extension' --traditional
}

@test "a build without gawk's syntax names the flag" {
    needs_off AWK_GNU
    local program
    for program in '{ a[1][2] }' '{ switch (1) { } }' '{ @f() }' '{ x = @/a/ }' 'BEGINFILE { }' '@include "x"'; do
        refused "$program" CONFIG_AWK_GNU
    done
}

@test "a build without pipes names the flag" {
    needs_off AWK_PIPES
    refused '{ print | "cat" }' CONFIG_AWK_PIPES
    refused '{ "date" | getline }' CONFIG_AWK_PIPES
}

@test "--lint warns of each extension once" {
    needs AWK_DEBUG
    transcript <<'EOF'
$ awk --lint 'BEGIN { print 2 ** 3, 0x10 }' 2>&1
awk: cmdline:1: warning: ** is an extension that POSIX lacks
awk: cmdline:1: warning: a hexadecimal or octal constant is an extension that POSIX lacks
8 16
EOF
}

@test "a thousand levels of nesting are allowed" {
    nested 1000 print '(' 1 ')' && check 'awk -f p.awk' 1
    nested 1000 print '-(' 1 ')' && check 'awk -f p.awk' 1
    nested 1000 'x =' 'int(' 1 ')' && check 'awk -f p.awk' ''
    nested 1000 '' 'if (1) {' 'print 1' '}' && check 'awk -f p.awk' 1
}

@test "every kind of nesting is bounded" {
    local message='nesting.*1000'
    nested 1001 print '(' 1 ')' && fails 2 "$message" 'awk -f p.awk'
    nested 1001 '' '{' '' '}' && fails 2 "$message" 'awk -f p.awk'
    nested 2000 '' 'if (1) ' ';' '' && fails 2 "$message" 'awk -f p.awk'
    nested 2000 print '!' 1 '' && fails 2 "$message" 'awk -f p.awk'
    nested 2000 print '(1)^' 1 '' && fails 2 "$message" 'awk -f p.awk'
    nested 2000 print '' 1 ' in a' && fails 2 "$message" 'awk -f p.awk'
}

@test "a small stack holds a thousand parentheses, and a tiny one gets a message" {
    needs_native
    nested 1000 print '(' 1 ')'
    local kilobytes=256
    [[ $(<"$BUILD/compile.flags") != *' -O0'* ]] || kilobytes=512 # it makes no tail calls
    check "ulimit -s $kilobytes; awk -f p.awk" 1
    fails 2 'nesting' 'ulimit -s 64; awk -f p.awk'
}

@test "flat chains are not nesting" {
    nested 5000 print '0 ? 0 : ' 1 '' && check 'awk -f p.awk' 1
    nested 5000 print 'x || ' 1 '' && check 'awk -f p.awk' 1
    nested 5000 print 'x ' 1 '' && check 'awk -f p.awk' 1
    nested 5000 '' 'if (x) ; else ' 'print 1' '' && check 'awk -f p.awk' 1
}

@test "program files are joined, and an error names its own file" {
    transcript <<'EOF'
$ printf 'BEGIN { x = 1 # no newline' > a; echo 'print x }' > b; awk -f a -f b
1
$ printf '\n)' > c; awk -f a -f b -f c
[exit 2]
[stderr ^awk: c:2:1: ]
$ echo 'BEGIN { print "in" }' | awk -f -
in
EOF
}

@test "a program file that cannot be used" {
    fails 2 'absent: No such file' 'awk -f absent'
    fails 2 'Is a directory' 'mkdir d; awk -f d'
    fails 2 'UTF-16' "printf '\\377\\3761\\0' > p; awk -f p"
}

@test "@include reads each file once, in place" {
    needs AWK_GNU
    transcript <<'EOF'
$ mkdir lib; printf '@include "one"\nBEGIN { print "one" }' > lib/one.awk
> AWKPATH=lib awk 'BEGIN { print "first" } @include "one"; @include "./lib/one.awk"
>   BEGIN { print "last" }'
first
one
last
$ awk '@include "absent"'
[exit 2]
[stderr cmdline:1:10: cannot include absent: No such file]
$ awk --sandbox '@include "lib/one.awk"'
[exit 2]
[stderr sandbox]
EOF
}

@test "a program file whose lines end in CR alone is refused" {
    fails 2 'p: the lines end in CR alone' "printf '# one\\rBEGIN { print 1 }\\r' > p; awk -f p"
}

@test "each malformed statement has its own message" {
    transcript <<'EOF'
$ for statement in 'print substr' printf 'for (1) x' 'for (print) x' 'for ((k in a)) x' 'for (1 in a) x' 'for ((k) in a) x' 'for ((i, j) in a) x' \
>   'for (x; y) z' 'delete f()' 'delete (a' 'print (1, 2) 3' 'next x' . $'\x7f' $'"a\nb"' $'/a\nb/'; do
>   awk "{ $statement }" 2>&1 | host sed -n '1s/.*syntax error: //p'; done
expected '(', found '}'
expected a format, found '}'
expected ';', found ')'
expected ';', found ')'
expected ';', found ')'
expected ';', found ')'
expected ';', found ')'
expected ';', found ')'
expected ';', found ')'
expected a variable, found 'f'
expected ')', found '}'
expected 'in' after a list in parentheses, found '3'
expected the end of the statement, found 'x'
stray .
stray \177
unterminated string
unterminated regular expression
$ awk 'function f(1) {}'
[exit 2]
[stderr expected the name of a parameter]
$ printf 'a\0b\n' >p.awk; awk -f p.awk
[exit 2]
[stderr stray .000.a b]
$ printf '\376\377\0a' >p.awk; awk -f p.awk
[exit 2]
[stderr is in UTF-16]
EOF
}

@test "each malformed extension has its own message" {
    needs AWK_GNU
    transcript <<'EOF'
$ for program in '{ switch (1) { case -"a": } }' '{ switch (1) { print } }' '{ switch (1, 2) { } }' '{ switch () { } }' '{ x = @f }' \
>   '@include "a" 1' '@include "a\0b"' 'BEGINFILE { next }' 'ENDFILE { getline }'; do
>   awk "$program" 2>&1 | host sed -n '1s/.*: //p'; done
expected a number, found '"a"'
expected 'case' or 'default', found 'print'
expected 'in' after a list in parentheses, found '{'
expected an expression, found ')'
expected a variable and '(' after '@', found 'f'
expected the end of the line, found '1'
a name cannot hold a NUL
next is not allowed outside a rule for records or a function
getline needs a redirection in BEGINFILE and ENDFILE
EOF
}

@test "rare forms that are valid" {
    transcript <<'EOF'
$ awk 'BEGIN { a[1]; a[2]; delete(a[1]); print length(a); delete(a); print length(a) }'
1
0
$ awk --traditional 'BEGIN { printf; _ = 1; print _"a" }'
1a
$ echo x | awk 'function f() { return "!" } BEGIN { print getline f(); n = 1; print f() ++n }'
1!
!2
$ echo x | awk 'BEGIN { BEGINFILE = 1 } BEGINFILE && 1'
x
$ awk -v 'x=a\' 'BEGIN { print x }'
a\
EOF
}

@test "rare forms of gawk's that are valid" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo x | awk 'function f(v) { return v } BEGIN { name = "f" } @name(1)'
x
$ awk 'BEGIN { switch ("a") { case @/a/: print 1; default: print 2; case "": print 3 }; switch (1) { } }'
1
2
3
$ awk 'BEGIN { print "a\u0", "\u" "\uz" }' | host tr '\0' @
a@ uuz
[stderr \\u is no escape]
$ awk 'BEGIN { print "a" ~ /^\u61$/, "a" ~ /\u2e/, "\0" ~ /\u0/, "\u00e9" ~ /\u00e9/ }'
1 0 1 1
EOF
}

@test "--lint finds a would-be shortest match in a string too" {
    needs AWK_DEBUG
    transcript <<'EOF'
$ awk --lint 'BEGIN { x = "a"; x ~ "a+?"; x ~ "a??"; x ~ "a{1,}?"; x ~ "a}?"; x ~ "}?"; x ~ x }' 2>&1 | host sed -n 's/.*: \(..\) repeats.*/\1/p'
+?
??
}?
EOF
}
