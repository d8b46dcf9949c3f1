#!/usr/bin/env bats
# Regular expressions in awk, as people write them.

load ../support/helpers

setup() {
    needs AWK
}

@test "the operators of an extended regular expression" {
    transcript <<'EOF'
$ awk 'function m(r) { return match("xabbbcd.", r) ? RSTART ":" RLENGTH : "no" }
>   BEGIN { print m("b"), m("a.b"), m("^x"), m("^a"), m("\\.$"), m("[b-d]+"), m("[^a-x]"), m("z|cd"), m("ab*"), m("az?b"), m("(bb)+c"), m("az+") }'
3:1 2:3 1:1 no 8:1 3:5 8:1 6:2 2:4 2:2 4:3 no
EOF
}

@test "the leftmost match wins, and then the longest" {
    transcript <<'EOF'
$ awk 'BEGIN { print match("abcd", /a|ab|abc/), RLENGTH, match("xabcd", /bcd|ab/), RLENGTH, match("abcd", /(a|ab)(c|bcd)?/), RLENGTH, match("abcd", /abcd|c/), RLENGTH }'
1 3 2 2 1 4 1 4
EOF
}

@test "a regex alone tests the record, also as a value or an argument" {
    transcript <<'EOF'
$ echo abc | awk 'function f(x) { return x } { x = /b/; print x, /z/ + /a/ + /c/, !/z/, f(/c$/) }' 2> /dev/null
1 2 1 1
EOF
}

@test "any string or number serves as a regex" {
    transcript <<'EOF'
$ echo 'a.c 1x5' | awk '{ r = "^a"; print ($1 ~ r), ($1 !~ r "b"), ("abc" ~ $1), ($2 ~ 1.5), ("abc" ~ "a\\.c"), ($1 ~ ""), ($1 ~ //), ($1 ~ u) }'
1 1 1 1 0 1 1 1
EOF
}

@test "many dynamic regexes stay apart" {
    transcript <<'EOF'
$ awk 'BEGIN { for (round = 0; round < 2; round++) for (i = 0; i < 600; i++) n += (i ~ "^" i "$") + (i ~ "^" i + 1 "$"); print n }'
1200
EOF
}

@test "dot and negated brackets match newline; anchors do not look at it" {
    transcript <<'EOF'
$ awk 'BEGIN { s = "a\nb"; print (s ~ /a.b/), (s ~ /a[^x]b/), (s ~ /^b/), (s ~ /a$/), (s ~ /a\nb/), ("a\n" ~ /a$/) }'
1 1 0 0 1 0
EOF
}

# ^ matches only at the very start in gsub (POSIX); an empty alternative matches the empty string (gawk).
@test "anchors work inside groups and branches" {
    transcript <<'EOF'
$ echo '007 0 100' | awk '{ gsub(/^0*/, ""); print }'
> printf '%s\n' mount umount remount | awk '/^(|u)mount$/'
7 0 100
mount
umount
$ awk 'BEGIN { s = " a b "; gsub(/^ | $/, "", s); print "[" s "]", ("x,a" ~ /(^|,)a(,|$)/), ("xa" ~ /(^|,)a/), ("" ~ /^$/), ("ab" ~ /a()b/), ("b" ~ /^(a|)b/) }'
[a b] 1 0 1 1 1
EOF
}

# POSIX: {n}, {n,} and {n,m} repeat the atom or group before them.
@test "intervals" {
    transcript <<'EOF'
$ printf '%s\n' 10.0.12.7 10.0.12 1000.0.0.1 c0ffee1 c0ffee c0ffee123456 |
> awk '/^[0-9]{1,3}(\.[0-9]{1,3}){3}$/ { print "ip", $0 } /^[0-9a-f]{7,}$/ { print "hash", $0 }'
ip 10.0.12.7
hash c0ffee1
hash c0ffee123456
$ awk 'BEGIN { print match("aaaa", /a{2}/), RLENGTH, match("aaaa", /a{,3}/), RLENGTH, match("ab", /a{0}b/), match("ababab", /(ab){2,}/), RLENGTH }'
1 2 1 3 2 1 6
EOF
}

@test "counts may exceed 255" {
    transcript <<'EOF'
$ awk 'BEGIN { s = sprintf("%300s", ""); print (s ~ /^ {300}$/), (s ~ /^ {301}/), (s ~ /^ {256,999}$/), match(s, / {1,299}/), RLENGTH }'
1 0 1 1 299
EOF
}

# gawk: a brace that cannot start an interval is an ordinary character.
@test "a brace that starts no interval is literal" {
    transcript <<'EOF'
$ printf '%s\n' '{"up":1}' 'server {' 'hello {{user}}' 'plain' |
> awk '/^{"/ { print "json" } / *{$/ { print "block" } sub(/{{user}}/, "root")'
json
block
hello root
$ awk 'BEGIN { print ("a{" ~ /a{/), ("}" ~ /}/), ("${x}" ~ /\${[a-z]}/), ("a{1" ~ /a{1/), ("a{2}" ~ /a\{2\}/) }'
1 1 1 1 1
EOF
}

@test "a leading * or + is literal" {
    transcript <<'EOF'
$ awk 'BEGIN { print match("a*b", "*b"), RLENGTH, match("a+b", "+b"), RLENGTH, match("a*", "(*)"), match("*a", "^*a") }'
2 2 2 2 2 1
EOF
}

@test "repeats may be stacked, and a lone ) is literal" {
    transcript <<'EOF'
$ awk 'BEGIN { print match("aaa", /a**/), RLENGTH, match("aaa", /a+?/), RLENGTH, match("aab", /(a*)*b/), RLENGTH, match("f)", ")") }'
1 3 1 3 1 3 2
EOF
}

@test "a backslash makes any operator literal" {
    transcript <<'EOF'
$ awk 'BEGIN { print ("^$.[]|()*+?\\/" ~ /^\^\$\.\[\]\|\(\)\*\+\?\\\/$/), ("a" ~ /\./) }'
1 0
EOF
}

@test "escaped slashes, quotes and dots work in dynamic regexes" {
    transcript <<'EOF'
$ printf '%s\n' 'a\/b' 'a\.b' '\"' '\-' | awk '{ print ("a/b" ~ $0) ("a.b" ~ $0) ("\"-" ~ $0) }' 2> /dev/null
100
010
001
001
EOF
}

@test "string escapes work in regexes, and in their brackets" {
    transcript <<'EOF'
$ awk 'BEGIN { s = "\a\b\f\n\r\t\vAB"; print (s ~ /^\a\b\f\n\r\t\v\101\x42$/), (s ~ "\\t\\v\\101"), gsub(/[\t\n\x41\102]/, "", s), ("t" ~ /[\t]/) }'
1 1 4 0
EOF
}

@test "a backslash before an ordinary letter gives the letter" {
    transcript <<'EOF'
$ awk 'BEGIN { print ("7" ~ /\d/), ("d" ~ /\d/) }' 2> /dev/null
0 1
EOF
}

@test "in brackets, operators are literal and ], - and ^ depend on their place" {
    transcript <<'EOF'
$ awk 'function keep(r,    s) { s = "a]-^.*$[b/"; gsub(r, "_", s); return s }
>   BEGIN { print keep("[]]"), keep("[^]a]"), keep("[a-]"), keep("[-a]"), keep("[b^]"), keep("[.*$]"), keep("[[]"), keep("[][]"), ("/" ~ /[/]/) }'
a_-^.*$[b/ a]________ _]_^.*$[b/ _]_^.*$[b/ a]-_.*$[_/ a]-^___[b/ a]-^.*$_b/ a_-^.*$_b/ 1
EOF
}

# gawk: inside a bracket expression a backslash quotes ], [, - and itself.
@test "in brackets, a backslash quotes" {
    transcript <<'EOF'
$ printf '%s\n' 'a[0]-b\c,d' | awk '{ n = gsub(/[\[\]\\]/, "_"); print n, $0; n = gsub(/[d\-a]/, "."); print n, $0 }'
3 a_0_-b_c,d
3 ._0_.b_c,.
EOF
}

# POSIX: named character classes work in patterns and in FS.
@test "named classes" {
    transcript <<'EOF'
$ printf ' \tMTU \t= 1500\n# note\n' |
> awk -F '[[:space:]]*=[[:space:]]*' '/^[[:blank:]]*[[:upper:]]+/ { sub(/^[[:space:]]+/, "", $1); print "<" $1 "><" $2 ">", ($2 ~ /^[[:digit:]]+$/) }'
<MTU><1500> 1
$ awk 'BEGIN { for (i = 1; i < 256; i++) all = all sprintf("%c", i); n = split("alnum alpha blank cntrl digit graph lower print punct space upper xdigit", class)
>   for (i = 1; i <= n; i++) { s = all; printf "%d ", gsub("[[:" class[i] ":]]", "", s) }; print gsub(/[^[:alpha:][:digit:]_]/, "", all) }'
62 52 2 32 10 94 26 95 32 6 26 22 192
EOF
}

@test "collating symbols and equivalence classes" {
    transcript <<'EOF'
$ echo 'a-e' | awk '{ print gsub(/[[.-.][=e=]]/, "_"), $0 }'
2 a__
$ echo abcd | awk '{ gsub(/[[.a.]-[.c.]]/, "_"); print }'
___d
EOF
}

# gawk: in the C locale octal escapes name any byte in a bracket range, NUL and high bytes included.
@test "any byte can be matched" {
    transcript <<'EOF'
$ printf 'a\001b\303\251c\n' | awk '{ c = gsub(/[\000-\037]/, "^"); h = gsub(/[\200-\377]/, "?"); print c, h, $0 }'
1 2 a^b??c
$ awk 'BEGIN { s = "a\0b\377"; print (s ~ /a.b/), match(s, /\0/), match(s, /b/), match(s, "\0b"), match(s, /\377$/), (s ~ /a$/), gsub(/[^ab]/, "", s) }'
1 2 3 2 4 0 2
EOF
}

# gawk: \< and \> match at word edges, \s matches white space and \w a word character.
@test "the GNU operators" {
    needs AWK_GNU
    transcript <<'EOF'
$ printf '%s\n' 'rw,noexec' 'rw,exec,dev' '  opt_1 on' |
> awk '/\<exec\>/ { print "word", NR } match($0, /^\s+\w+/) { print "indent", RLENGTH }'
word 2
indent 7
$ awk 'function g(r,    s) { s = "ab c_1, d"; gsub(r, "|", s); return s }
>   BEGIN { print g("\\y"); print g("\\<"); print g("\\>"); print g("\\B."); print g("\\W"); print g("\\S+"); print g("\\`.|.\\\047") }'
|ab| |c_1|, |d|
|ab |c_1, |d
ab| c_1|, d|
a| c||,|d
ab|c_1||d
| | |
|b c_1, |
EOF
}

@test "no pattern takes exponential time" {
    transcript <<'EOF'
$ awk 'BEGIN { s = sprintf("%200s", ""); print (s ~ /^( +)+x/), (s ~ /( *)*( |  )*x/), match(s, /( ?){50} {50}/), RLENGTH }'
0 0 1 100
EOF
}

@test "a bad constant regex stops the program before it runs" {
    transcript <<'EOF'
$ awk 'BEGIN { print "ran" } /a(b/'
[exit 2]
[stderr a\(b]
EOF
}

@test "a bad dynamic regex is an error" {
    transcript <<'EOF'
$ for r in '(' '[a' '[z-a]' '[[:bogus:]]' 'a{2,1}' 'a\'; do printf '%s\n' "$r" | awk '{ print "x" ~ $0 }' 2> err; echo $? $(grep -c -m 1 . err); done
2 1
2 1
2 1
2 1
2 1
2 1
EOF
}

@test "a hyphen after a range or a class is a character" {
    transcript <<'EOF'
$ printf '%s\n' my-host_1 'bad name' 1-z | awk '/^[a-z0-9-_]+$/ { print } /^[[:digit:]-z]+$/ { print "too" }'
my-host_1
1-z
too
EOF
}

@test "anchored patterns cut a long string into tokens, from either end" {
    transcript <<'EOF'
$ awk 'BEGIN { for (i = 0; i < 1000; i++) s = s "id " i ", "; t = s
>     while (match(s, /^[a-z]+/) || match(s, /^[0-9]+/) || match(s, /^./)) { n++; s = substr(s, RLENGTH + 1) }
>     while (match(t, /[a-z]+$/) || match(t, /[0-9]+$/) || match(t, /.$/)) { m++; t = substr(t, 1, RSTART - 1) }
>     print n, m }'
5000 5000
EOF
}
