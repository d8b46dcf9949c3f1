#!/usr/bin/env bats
# How awk divides its input into records.

load ../support/helpers

setup() {
    needs AWK
}

@test "the last record needs no newline, and empty lines are records" {
    transcript <<'EOF'
$ printf 'a\n\nb' | awk '{ print NR ":" $0 }'; printf '' | awk 'END { print NR }'
1:a
2:
3:b
0
EOF
}

@test "without --csv, a byte-order mark and CR are data" {
    transcript <<'EOF'
$ printf '\357\273\277a\r\n' | awk '{ print length($1) }'
5
EOF
}

@test "a single character as RS is literal" {
    transcript <<'EOF'
$ printf 'a.b\n..c' | awk -v RS=. '{ print NR, length() }'; printf 'a|b|' | awk -v 'RS=|' 1
1 1
2 2
3 0
4 1
a
b
EOF
}

# gawk: RS may be the NUL byte, and printf can write one.
@test "RS may be NUL" {
    transcript <<'EOF'
$ printf 'HOME=/\0MOTD=a\n\nb\0TERM=vt100\0' | awk 'BEGIN { RS = "\0"; FS = "=" } { printf "%s%c", $1, 0 }' | tr '\0' '|'; echo
HOME|MOTD|TERM|
EOF
}

@test "an empty RS reads paragraphs" {
    transcript <<'EOF'
$ printf '\n\na:b\nc\n\n\n\nd\n' | awk 'BEGIN { RS = ""; FS = ":" } { print NF, $NF }'
3 c
1 d
$ printf 'a b\nc\n \nd\n\ne' | awk 'BEGIN { RS = ""; FS = "\n" } { print NF, $1 }'; printf '\n\n\n' | awk -v RS= 'END { print NR }'
4 a b
1 e
0
EOF
}

@test "in a paragraph, newline separates fields beside a one-character FS" {
    transcript <<'EOF'
$ printf 'a|b\nc\n' | awk -v RS= -F '|' '{ print NF, $3 }'
3 c
EOF
}

@test "a longer RS is a regex" {
    transcript <<'EOF'
$ printf 'a\r\nb\nc12d' | awk -v 'RS=\r?\n|[0-9]+' '{ print NR, $0, length() }'; printf 'a--b-c--' | awk -v RS=-- 1
1 a 1
2 b 1
3 c 1
4 d 1
a
b-c
EOF
}

# gawk: a longer RS is a regular expression and RT holds the text that ended the record.
@test "RT holds what ended the record" {
    needs AWK_GNU
    transcript <<'EOF'
$ printf 'make && test || warn; done' | awk 'BEGIN { RS = " *(&&|[|][|]|;) *" } { print $0 "<" RT ">" }'
make< && >
test< || >
warn<; >
done<>
$ printf 'a\nb' | awk '{ print length(RT) }'; printf '\na\n\n\nb\n' | awk -v RS= '{ print length(RT) }'
1
0
3
1
EOF
}

@test "in RS, ^ is the start of the file and an empty match is no separator" {
    transcript <<'EOF'
$ printf 'a\nb\n' | awk -v 'RS=^$' '{ print NR, length() }'; printf 'aab' | awk -v 'RS=^a' '{ print NR ":" $0 }'; printf 'abxxc' | awk -v 'RS=x*' 1
1 4
1:
2:ab
ab
c
EOF
}

@test "a new RS applies to text that was already read ahead" {
    transcript <<'EOF'
$ printf 'a\nb;c\nd;e\n\nf' | awk '{ print NR, NF } NR == 1 { RS = ";" } NR == 3 { RS = "" }'
1 1
2 1
3 2
4 1
5 1
EOF
}

@test "RS applies to getline too" {
    transcript <<'EOF'
$ printf 'a;b' > f; awk 'BEGIN { RS = ";"; while ((getline x < "f") > 0) print x }'
a
b
EOF
}

# gawk: a line from a pipe is handled when it arrives, not when a buffer fills.
@test "a record from a slow pipe is handled when it arrives" {
    transcript <<'EOF'
$ { echo first
>   for i in 1 2 3 4 5; do test -s out && break; sleep 1; done
>   if test -s out; then echo prompt; else echo late; fi
> } | awk '{ print; fflush() }' > out
> cat out
first
prompt
EOF
}

@test "print ends with ORS and separates with OFS" {
    transcript <<'EOF'
$ echo a b | awk '{ OFS = "--"; ORS = "|"; print; print $1, $2; print($1, $2); OFS = ORS = ""; print 1, 2; OFS = 0; ORS = "\n"; print 1, 2 }'
a b|a--b|a--b|12102
EOF
}

@test "a typed regex of one character is a regex in RS and FS" {
    needs AWK_GNU
    transcript <<'EOF'
$ printf 'a.b' | awk 'BEGIN { FS = @/./ } { print NF }'; printf 'a.b' | awk 'BEGIN { RS = @/./ } END { print NR }'
4
3
EOF
}

@test "the old dialects use only the first character of RS" {
    check "printf 'a;:b;c' | awk --traditional -v RS=';:' '{ print }'" $'a\n:b\nc'
}

@test "the blank lines after a paragraph are gone even if RS then changes" {
    transcript <<'EOF'
$ printf 'a\n\n\n\nb\n\nc\n' | awk -v RS= '{ print NR ":" $0; RS = "\n" }'
1:a
2:b
3:
4:c
$ mkfifo seen; { printf 'a\n\n'; cat seen; printf '\n\nb\n\nc\n'; } |
>   awk -v RS= '{ print NR ":" $0; RS = "\n" } NR == 1 { printf "" > "seen"; close("seen") }'
1:a
2:b
3:
4:c
EOF
}
