#!/usr/bin/env bats
# awk --csv.

load ../support/helpers

setup() {
    needs AWK AWK_CSV
}

@test "what a spreadsheet writes" {
    transcript <<'EOF'
$ printf '\357\273\277id,note\r\n1,"say ""hi"", twice"\r\n2,"two\nlines"\r\n' | awk --csv '{ print NF, $1 "|" $2 "|" }'
2 id|note|
2 1|say "hi", twice|
2 2|two
lines|
EOF
}

@test "empty fields, empty lines and blanks are kept" {
    transcript <<'EOF'
$ printf ',\n\n"",a,\n a , b\n""\n' | awk --csv '{ printf "%d", NF; for (i = 1; i <= NF; i++) printf "[%s]", $i; print "" }'
2[][]
0
3[][a][]
2[ a ][ b]
1[]
EOF
}

@test "the last record needs no newline" {
    transcript <<'EOF'
$ printf 'a,"b"\r\nc,"d ""e"""' | awk --csv '{ print $2 }'
b
d "e"
EOF
}

@test "the record keeps its quotes until a field is assigned" {
    transcript <<'EOF'
$ echo '"a,b",c' | awk --csv -v 'OFS=|' '{ print; $2 = "d"; print; $0 = "\"x,y\",z"; print $1, NF }'
"a,b",c
a,b|d
x,y|2
EOF
}

@test "a quoted newline does not end a record" {
    transcript <<'EOF'
$ printf '"a\n\nb",1\nc,2\n' | awk --csv '{ print NR, length($1), $2 }'
1 4 1
2 1 2
EOF
}

@test "a quote inside an unquoted field is data" {
    transcript <<'EOF'
$ printf '5" disk,1\nnext,2\n' | awk --csv '{ print NF, $1 }'
2 5" disk
2 next
EOF
}

@test "fields that look like numbers are numeric strings, quoted or not" {
    transcript <<'EOF'
$ echo '10,"10"' | awk --csv '{ print ($1 > 9), ($2 > 9) }'
1 1
EOF
}

@test "split follows it, unless given a separator" {
    transcript <<'EOF'
$ awk --csv 'BEGIN { s = "a,\"b,\"\"c\"\"\",d"; print split(s, p), p[2]; print split(s, p, ","), p[2] }'
3 b,"c"
4 "b
EOF
}

@test "getline follows it, and each file may have a byte-order mark" {
    transcript <<'EOF'
$ printf '\357\273\277"a\nb",c\r\n' > f; awk --csv '{ print length($1), $2 } END { getline < "f"; print length($1), $2 }' f f
3 c
3 c
3 c
EOF
}

@test "quotes and CRLF may fall across the end of a read" {
    transcript <<'EOF'
$ { printf '\357'; sleep 0.05; printf '\273\277"a"'; sleep 0.05; printf '"b",c\r'; sleep 0.05; printf '\nd\n'; } | awk --csv '{ print $1, length($2) }'
a"b 1
d 0
$ awk 'BEGIN { for (i = 0; i < 30000; i++) printf "%d,\"x\"\"\n,\",y\r\n", i }' | awk --csv '$1 == NR - 1 && $2 == "x\"\n," && $3 == "y" { n++ } END { print n }'
30000
EOF
}

@test "a quote left open is an error" {
    transcript <<'EOF'
$ printf 'a,b\nc,"d\ne\n' > sheet; awk --csv '{ print $1 }' sheet
a
[exit 2]
[stderr quot]
EOF
}
