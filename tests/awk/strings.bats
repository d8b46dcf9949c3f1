#!/usr/bin/env bats
# awk's string functions.

load ../support/helpers

setup() {
    needs AWK
}

@test "the common uses" {
    transcript <<'EOF'
$ awk 'BEGIN { s = "hello"; print substr(s, 0), substr(s, 2, 2), substr(s, 4, 99), index(s, "ll"), match(s, /l+|lo|llo/), RLENGTH, match(s, /z/), RSTART, RLENGTH
>   t = s; print gsub(/l*/, "-", t), t; t = s; print sub(/e/, "[&\\&]", t), t, toupper(s) }'
hello el lo 3 3 3 0 0 -1
4 -h-e-o-
1 h[e&]llo HELLO
EOF
}

@test "length of a string, a number and the record" {
    transcript <<'EOF'
$ echo 'a bc' | awk '{ print length, length(), length($2), length(""), length(100 * 10), length(1 / 4), length("a\0b") }'
4 4 2 0 4 4 3
EOF
}

@test "substr keeps within the string" {
    transcript <<'EOF'
$ awk 'BEGIN { s = "hello"; OFS = "|"; print substr(s, 2), substr(s, 5, 1), substr(s, 6), substr(s, 2, 0), substr(s, 2, -1), substr(12345, 2, 2), substr("", 1) }'
ello|o||||23|
$ awk 'BEGIN { s = "hello"; OFS = "|"; print substr(s, 2, 2 ^ 31), substr(s, 2, 1e300), substr(s, 2 ^ 32 + 1), substr(s, 1e300), substr(s, -1e300) }'
ello|ello|||hello
EOF
}

@test "substr with a start below 1 or with fractions" {
    transcript <<'EOF'
$ awk 'BEGIN { s = "hello"; OFS = "|"; print substr(s, 0, 2), substr(s, -1, 3), substr(s, 1.5, 2), substr(s, 2.9), substr(s, 2, 1.9), substr(s, "2x", "2") }'
he|hel|he|ello|e|el
EOF
}

@test "index finds text, not a regex" {
    transcript <<'EOF'
$ awk 'BEGIN { print index("abcabc", "ca"), index("abc", "."), index("ab", "abc"), index("aab", "ab"), index(1234, 34), index("a\0b", "b"), index("", "a") }'
3 0 0 2 3 3 0
EOF
}

@test "match sets RSTART and RLENGTH, also for an empty match" {
    transcript <<'EOF'
$ awk 'BEGIN { print match("foobar", "o+b"), RSTART, RLENGTH; print match("abc", /x*/), RLENGTH; print match("abc", /$/), RLENGTH; print match("", /x/), RLENGTH }'
2 2 3
1 0
4 0
0 -1
EOF
}

@test "split by FS, a character, a regex or nothing" {
    transcript <<'EOF'
$ awk 'BEGIN { print split(" a  b ", p), p[1]; FS = ","; print split("a,,b,", p), p[3]; print split("a1b22c", p, /[0-9]+/), p[3]
>   print split("a1b22c", p, "[0-9]"), p[4]; print split("abc", p, ""), p[2]; print split(10203, p, 0), p[3]; print split(",", p), split("", p, /x/) }'
2 a
4 b
3 c
4 c
3 b
3 3
2 0
EOF
}

@test "sub replaces the first match and gsub all, and both count" {
    transcript <<'EOF'
$ echo banana | awk '{ s = t = $0; print sub(/a/, "A", s), s, gsub("an", "", t), t, sub(/z/, "", t), gsub(/a/, "aa"), $0 }'
1 bAnana 2 ba 0 3 baanaanaa
EOF
}

@test "sub changes elements and fields, and converts numbers" {
    transcript <<'EOF'
$ echo a b | awk '{ e[1] = "xx"; n = 1001; gsub(/x/, "y", e[1]); gsub(0, 7, n); sub(/b/, "&&", $NF); sub(/^/, "new", u); print e[1], n + 1, $0, u }'
yy 1772 a bb new
EOF
}

@test "a target that does not match keeps its type" {
    transcript <<'EOF'
$ awk 'BEGIN { n = 10; sub(/x/, "", n); print (n < 9); sub(/1/, "1", n); print (n < 9) }'
0
1
EOF
}

@test "gsub and empty matches" {
    transcript <<'EOF'
$ awk 'function g(r, s) { return gsub(r, "-", s) ":" s } BEGIN { print g("", "abc"), g("b*", "abbc"), g("x*", ""), g("$", "ab"), g("^", "ab"), g("^a", "aaa"), g("a|$", "ba") }'
4:-a-b-c- 3:-a-c- 1:- 1:ab- 1:-ab 1:-aa 1:b-
EOF
}

# Scripts that escape text for JSON or a shell rely on gawk's rule here.
# POSIX: in a replacement, a backslash before anything but & or a backslash stays a backslash.
@test "backslashes in a replacement follow gawk" {
    transcript <<'EOF'
$ printf '%s\n' 'a\b' | awk '{ gsub(/\\/, "\\\\"); print }'
a\\b
$ printf 'say "hi"\tnow & then\n' |
> awk '{ gsub(/"/, "\\\""); gsub(/\t/, "\\t"); sub(/&/, "[\\&&]"); print }'
say \"hi\"\tnow [&&] then
$ printf '%s\n' '&' '\&' '\\&' '\\\&' '\\\\&' '\\' '\\\\' '\q' 'q\' | awk '{ s = "x"; sub(/x/, $0, s); print $0, s }'
& x
\& &
\\& \x
\\\& \&
\\\\& \\x
\\ \\
\\\\ \\
\q \q
q\ q\
EOF
}

@test "toupper and tolower change only letters, and not their argument" {
    transcript <<'EOF'
$ awk 'BEGIN { s = "aZ 09[`{_"; print toupper(s), tolower(s), s, (toupper("\351") == "\351"), toupper(1e-9) }'
AZ 09[`{_ az 09[`{_ aZ 09[`{_ 1 1E-09
EOF
}

@test "utf gives the character of a code point" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'BEGIN { print utf(955) utf(65) }'
λA
$ awk 'BEGIN { print utf(233) utf(8364) utf(128512) }'
é€😀
EOF
}

@test "\\u and up to eight digits is that character in UTF-8" {
    needs AWK_GNU UTF8
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { s = "21\u00b0 \u2713"; print s, length(s) }'
21° ✓ 5
$ awk -v 'v=\ue9' 'BEGIN { print v, "\u0001F6001", "\u41-", "\ud800\u110000", "\\u41" }'
é 😀1 A- ?? \u41
$ LC_ALL=C.UTF-8 awk 'BEGIN { print "é" ~ /^[\ue0-\uff]$/, "a" ~ /\u2e/, "." ~ /\u2e/, "\\u41" ~ /^\\u41$/ }'
1 0 1 1
$ awk --posix 'BEGIN { print "\u41" }'
u41
[stderr \\u is no escape]
EOF
}

@test "an escape that means nothing gets one warning" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo 'a.b' | awk '{ n = split($0, p, "\."); print n }'
2
[stderr cmdline:1: warning: \\\. is no escape]
$ awk -F '\[|\]' -v 'a=\q\q' 'BEGIN { print "\q\z\"\/\\y\t\101\x41" > "f" }' 'b=\k' 2>&1 | grep -o '\\. is'
\q is
\z is
\k is
\[ is
\] is
EOF
}
