#!/usr/bin/env bats
# CSV as people save it: other separators, encodings and line ends; --header and --csv-output.

load ../support/helpers

setup() {
    needs AWK AWK_CSV
}

# Gives a file to a pipe one byte at a time.
drip() {
    local byte
    for byte in $(od -An -v -to1 "$1"); do printf %b "\\0$byte" && sleep 0.005; done
}

@test "-F names the separator, for split too" {
    transcript <<'EOF'
$ printf 'name;note\n"Roy; Jr";"said ""hi"""\n' | awk --csv -F';' 'NR > 1 { print NF, $1, $2 }'
2 Roy; Jr said "hi"
$ printf 'a,b\t"c\nd"\n' | awk -F'\t' --csv '{ print NF, length($2), split("x\t\"y\tz\"", part) }'
2 3 2
$ echo 'a,b' | awk --csv -F', *' '{ print NF }'
2
[stderr -F', \*' is ignored]
$ echo '"a",b' | awk --csv -F'"' '{ print $1 }'
a
[stderr is ignored]
EOF
}

@test "a first line of sep= names each file's separator, and is no record" {
    transcript <<'EOF'
$ printf 'sep=;\r\na;b,c\r\n' > one; printf '\357\273\277"sep=|"\nd|e\n' > two; echo f,g > three
> awk --csv '{ print NR, $2, split($0, part) }' one two three
1 b,c 2
2 e 2
3 g 2
$ awk --csv -F, '{ print $2 }' one
c
$ awk --csv '{ getline other < "two"; print $1 }' one
a
$ printf 'sep=;x,y\n' | awk --csv '{ print $1 }'; printf 'sep=\n\n' | awk --csv 'END { print NR }'
sep=;x
2
EOF
}

@test "a first record with semicolons or tabs and no comma gets one warning" {
    transcript <<'EOF'
$ printf 'id;city;sum\n1;Lyon;7\n' > f; awk --csv '{ print NF }' f
1
1
[stderr -F';']
$ awk --csv 0 f f 2>&1 | grep -c warning
1
$ printf '"a,b"\tc\n' | awk --csv 0
[stderr -F'\\t']
$ printf 'a;b,c\n' | awk --csv 0; printf '"a;b"\n' | awk --csv 0; awk --csv -F, 0 f
EOF
}

@test "UTF-16 with a byte-order mark reads as UTF-8 does" {
    transcript <<'EOF'
$ printf '\377\376v\0,\0n\0\r\0\n\0"\0\351\0"\0,\0004\0\r\0\n\0' > little; awk --csv 'NR > 1 { print $1, $2 + 1 }' little
é 5
$ printf '\376\377\0a\0,\330\075\336\000\0\n' > big; echo 'b,plain' > plain; awk --csv '{ print $2 }' big plain big
😀
plain
😀
EOF
}

@test "UTF-16 may come in pieces, and be long" {
    needs_tool iconv
    export -f drip
    transcript <<'EOF'
$ printf 'sep=\t\r\n😀\t"é\r\nx"\r\n' | iconv -f UTF-8 -t UTF-16 > f; drip f | awk --csv '{ print $1, $2 }'
😀 é
x
$ seq 30000 | awk '{ print $1 ",€€€€" }' | iconv -f UTF-8 -t UTF-16 | awk --csv '$1 == NR && $2 == "€€€€" { n++ } END { print n }'
30000
EOF
}

@test "broken UTF-16 is an error, after the records before it" {
    fails 2 'half of a character' "printf '\\377\\376a\\0\\n\\0b' | awk --csv 1" a
    fails 2 'half of a character' "printf '\\377\\376a\\0\\n\\0\\0\\334\\n\\0' | awk --csv 1" a
    fails 2 'half of a character' "printf '\\377\\376a\\0\\n\\0\\0\\330b\\0' | awk --csv 1" a
    fails 2 'without a byte-order mark' "printf 'a\\0,\\0b\\0\\n\\0' | awk --csv 1"
}

@test "lines may end in CR, but a stray one is data" {
    export -f drip
    transcript <<'EOF'
$ printf 'a,"b\rc"\rd,e\r\rf,g' > f; awk --csv '{ print NF, $1, length($2) }' f; drip f | awk --csv 'END { print NR }'
2 a 3
2 d 1
0  0
2 f 1
4
$ printf 'a\rb,c\nd\re\n' | awk --csv '{ print NF, length($1) }'
2 3
1 3
EOF
}

@test "--header takes each file's first record as names" {
    transcript <<'EOF'
$ printf 'id,city\n1,Lyon\n' > one.csv; printf 'city,id\nNice,2\n' > two.csv
> awk --csv --header '{ print NR, @"id", @"city", FIELDS[1] }' one.csv two.csv
1 1 Lyon id
2 2 Nice city
$ printf 'a b a\n1 2 3\n' | awk --header '{ name = "b"; print FNR, @"a", @name, @("a" ""), length(FIELDS) }'
1 1 2 1 3
$ awk --csv --header '@"id" == 2 { getline line < "one.csv"; print line }' two.csv
id,city
$ : > empty; head -n 1 one.csv > bare; awk --csv --header 'END { print NR, FIELDS[2] }' empty bare
0 city
EOF
}

@test "a named field can be assigned" {
    transcript <<'EOF'
$ printf 'a b\n1 2\n' | awk --header '{ @"a" = "x"; @"b"++; ++@"b"; sub(/x/, "y", @"a"); print }'
y 4
EOF
}

@test "a name that the file lacks is an empty field, with one warning" {
    transcript <<'EOF'
$ printf 'a\n1\n2\n' | awk --header '{ print "[" @"b" "]" }' 2>&1
awk: cmdline:1: (FILENAME=- FNR=1) warning: no column is called "b"
[]
[]
$ awk '{ print @"b" }'
[exit 2]
[stderr needs --header]
EOF
}

@test "--header leaves @include and indirect calls alone" {
    needs AWK_GNU
    transcript <<'EOF'
$ echo 'BEGIN { f = "toupper"; name = "a" }' > lib.awk; printf 'a\nx\n' | awk --header '@include "lib"
> @name == "x" { print @f(@"a") }'
X
$ awk --csv 'BEGIN { print PROCINFO["CSV"] }'
1
EOF
}

@test "--csv-output joins with commas, and quotes what needs it" {
    transcript <<'EOF'
$ printf 'Roy, Jr:6" pipe:7\n' | awk -F: --csv-output '{ print $1, $2, $3 }'
"Roy, Jr","6"" pipe",7
$ awk --csv-output 'BEGIN { OFMT = "%.2f"; print "a\nb", "", " c ", 1 / 3; printf "%s\n", "x,y"; OFS = "::"; print "a,b", "c:d", "e::f" }'
"a
b",, c ,0.33
x,y
a,b::c:d::"e::f"
EOF
}

@test "--csv-output quotes a rebuilt record once, and leaves any other as it came" {
    transcript <<'EOF'
$ echo '"a,b","c",d' | awk --csv --csv-output '{ print; $3 = "\""; print; print $0; NF = 1; print > "f" }'; cat f
"a,b","c",d
"a,b",c,""""
"a,b",c,""""
"a,b"
EOF
}

@test "a CR inside a field is kept, and quoted on the way out" {
    transcript <<'EOF'
$ printf '"a\rb\nc\r",d\n' | awk --csv --csv-output '{ print $1, $2; print $2; print $(NF) }' | host tr '\r' R
"aRb
cR",d
d
d
$ awk --csv-output 'BEGIN { OFS = ""; print "a,b", "c" }'
a,bc
EOF
}

@test "what only resembles a sep= line or UTF-16 is data" {
    transcript <<'EOF'
$ printf 'sep="\n' | awk --csv '{ print $1 }'
sep="
$ for row in 'a\0bc' 'ab\0c' '\0\0\0\0'; do printf "$row" | awk --csv '{ print length }'; done
4
4
4
EOF
}

@test "a read that times out inside quotes can be tried again" {
    needs AWK_GNU AWK_PIPES
    transcript <<'EOF'
$ awk --csv 'BEGIN { PROCINFO["READ_TIMEOUT"] = 20; PROCINFO["RETRY"]; printf "sep=;\n\"a" |& "cat"; print ("cat" |& getline)
>   print ";b\";c" |& "cat"; close("cat", "to"); while (("cat" |& getline) == -2); print $1, $2 }'
-2
a;b c
EOF
}
