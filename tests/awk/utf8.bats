#!/usr/bin/env bats
# awk on UTF-8 text.

load ../support/helpers

setup() {
    needs AWK UTF8
}

# POSIX: in a UTF-8 locale length, index, substr and toupper work on characters.
@test "the string functions count characters" {
    transcript <<'EOF'
$ echo 'größe: 5µs' | LC_ALL=C.UTF-8 awk '{ print length($0), index($0, ":"), substr($2, 2, 1), toupper(substr($1, 1, 3)) }'
10 6 µ GRÖ
$ LC_ALL=C.UTF-8 awk 'BEGIN { s = "aé€😀z"; print length(s), substr(s, 2, 3), substr(s, 4), index(s, "😀"), match(s, /€./), RLENGTH }'
5 é€😀 😀z 4 3 2
EOF
}

@test "the first of LC_ALL, LC_CTYPE and LANG that is set decides, with no locale files" {
    transcript <<'EOF'
$ unset LC_ALL; p='BEGIN { printf "%d ", length("é") }'; awk "$p"; LANG=xx_YY.utf8 awk "$p"; LANG=C LC_CTYPE=C.UTF-8 awk "$p"
> LC_ALL=C LANG=C.UTF-8 awk "$p"; LC_ALL= LANG=en_US.UTF-8 awk "$p"; LANG=de_DE.ISO-8859-1 awk "$p"; echo .
2 1 1 2 1 2 .
EOF
}

@test "-b counts bytes" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk -b 'BEGIN { print length("é€"), ("é" ~ /^..$/), index("éa", "a") }'
5 1 3
EOF
}

@test "an empty separator splits into characters" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { print split("añ€", c, ""), c[3] }'
3 €
$ echo 'añ€' | LC_ALL=C.UTF-8 awk -F '' '{ print NF, $2 }'
3 ñ
EOF
}

@test "FS and RS may be characters of several bytes" {
    transcript <<'EOF'
$ printf 'a→b←c¶d→e' | LC_ALL=C.UTF-8 awk -F → -v RS=¶ '{ print NF, $2, split($0, p, /[→←]/) }'
2 b←c 3
2 e 2
EOF
}

@test "toupper and tolower know other alphabets, and letters that change length" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { print toupper("éñÿ жук λόγ ß ı ⱥ"), tolower("ÉÑŸ ЖУК ΛΌΓ Ⱥ €") }'
ÉÑŸ ЖУК ΛΌΓ ß I Ⱥ éñÿ жук λόγ ⱥ €
EOF
}

@test "printf pads and cuts by characters" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { printf "[%4s][%-4s][%.2s][%3.1s][%3c]\n", "é€", "é€", "é€😀", "é€", "€uro" }'
[  é€][é€  ][é€][  é][  €]
EOF
}

@test "%c encodes a code point" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { printf "%c%c%c%c\n", 65, 233, 8364, 128512 }'
Aé€😀
EOF
}

@test "dot, brackets and repeats take whole characters" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { print ("€" ~ /^.$/), ("é" ~ /^[^a]$/), ("é" ~ /[èê]/), ("éé" ~ /^é{2}$/), ("é" ~ /^[^é]/), match("aééb", /é+/), RLENGTH }'
1 1 0 1 0 2 2
EOF
}

@test "ranges go by code point" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { s = "aжяé€😀"; print gsub(/[а-я]/, "_", s), gsub(/[é-😀]/, "-", s), s }'
2 3 a__---
EOF
}

@test "named classes know other alphabets" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { print ("éЖλ" ~ /^[[:alpha:]]+$/), ("Ж" ~ /[[:upper:]]/), ("Ж" ~ /[[:lower:]]/), ("€" ~ /[[:alnum:]]/) }'
1 1 0 0
EOF
}

@test "an empty match steps over a whole character" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { s = "é€"; print gsub(/x*/, "-", s), s }'
3 -é-€-
EOF
}

@test "an invalid byte is one character, and passes through" {
    transcript <<'EOF'
$ printf 'a\377é\303\n' | LC_ALL=C.UTF-8 awk '{ print length(), index($0, "é"), split($0, c, ""), (substr($0, 2, 1) == "\377"), (toupper($0) == "A\377É\303") }'
4 3 4 1 1
$ printf '\300\200\n\355\240\200\n\342\202\n\364\220\200\200\n' | LC_ALL=C.UTF-8 awk '{ print length() }'
2
3
2
4
EOF
}

@test "an invalid byte never stops a match" {
    transcript <<'EOF'
$ printf 'a\377b é\n' | LC_ALL=C.UTF-8 awk '{ print /b/, /^a.b/, /a[^x]b/, match($0, /é/), gsub(/./, "x"), $0 }'
1 1 1 5 5 xxxxx
EOF
}

@test "lengths and positions stay right as a string changes" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { s = "abc"; print length(s); s = s "é€"; print length(s), substr(s, 5), substr(s, 4, 1); sub(/b/, "ññ", s); print substr(s, 5, 1), length(s) }'
3
5 € é
é 6
$ LC_ALL=C.UTF-8 awk 'BEGIN { s = "a\303"; n = length(s); s = s "\251"; print n, length(s), substr(s, 2) }'
2 2 é
$ printf 'abcd\néé\nabcd\n€a\n' | LC_ALL=C.UTF-8 awk '{ print length(), length($1), substr($0, 2, 1) }'
4 4 b
2 2 é
4 4 b
2 2 a
EOF
}

@test "substr may alternate between strings and directions" {
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { for (i = 0; i < 100; i++) { a = a "é" i % 10; b = b i % 10 "€" }
>   for (i = 1; i <= 200; i++) n += (substr(a, i, 1) == "é") + (substr(b, 201 - i, 1) == "€") + (substr(a, i * 37 % 200 + 1, 1) == "é"); print n }'
300
EOF
}

@test "FIELDWIDTHS, FPAT and groups count characters" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo 'é€añb' | LC_ALL=C.UTF-8 awk -v 'FIELDWIDTHS=2 2 1' '{ print $2; match($0, /(a)(.)/, m); print m[2], m[2, "start"], m[2, "length"]
>   print gensub(/(.)(.)/, "\\2\\1", "g"); FPAT = "."; $0 = $0; print NF }'
añ
ñ 4 1
€éñab
5
EOF
}

@test "IGNORECASE and word edges know other alphabets" {
    needs AWK_GNU
    transcript <<'EOF'
$ LC_ALL=C.UTF-8 awk 'BEGIN { print ("éa" ~ /\<a/), ("жук" ~ /^\w+$/); IGNORECASE = 1; print ("ÉЖ" ~ /éж/), ("É" ~ /[é]/), index("aÉ", "é"), ("É" == "é") }'
0 1
1 1 2 1
EOF
}
