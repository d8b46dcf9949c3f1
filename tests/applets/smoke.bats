#!/usr/bin/env bats
# One use of each flag. Where the flag is off, awk must refuse the program and name the flag.

load ../support/helpers

# feature FLAG AWK_ARGUMENTS OUTPUT: a refused program must not have printed anything.
feature() {
    needs AWK
    if enabled "$1"; then
        check "awk $2" "$3"
    else
        fails 2 "CONFIG_$1" "awk $2"
    fi
}

@test "awk" {
    needs AWK
    transcript <<'END'
$ printf 'a:1\nb:2\na:3\n' | awk -F: '/^[ab]/ { n[$1] += $2 ^ 2 } END { printf "%d %.1f\n", n["a"], n["b"] }'
10 4.0
END
}

@test "AWK_ENVIRON" {
    feature AWK_ENVIRON "'BEGIN { print 1; print ENVIRON[\"TZ\"] }'" $'1\nUTC0'
}

@test "AWK_SYSTEM" {
    feature AWK_SYSTEM "'BEGIN { print 1; print system(\"exit 3\") }'" $'1\n3'
}

@test "AWK_PIPES" {
    feature AWK_PIPES "'BEGIN { print 1; \"echo a\" | getline; print }'" $'1\na'
}

@test "AWK_MATH" {
    feature AWK_MATH "'BEGIN { print 1; print exp(1) }'" $'1\n2.71828'
}

@test "AWK_GNU" {
    feature AWK_GNU "'BEGIN { print 1; print gensub(/(a)(b)/, \"\\\\2\\\\1\", 1, \"ab\") }'" $'1\nba'
}

@test "AWK_GNU: time" {
    feature AWK_GNU "'BEGIN { print 1; print strftime(\"%F\", 2 ^ 32) }'" $'1\n2106-02-07'
}

@test "AWK_CSV" {
    feature AWK_CSV "--csv '{ print \$2 }' <<<'a,\"b,c\"'" b,c
}

@test "AWK_DEBUG" {
    feature AWK_DEBUG "--lint 'BEGIN { print 1 }'" 1
}

@test "UTF8" {
    needs AWK
    if enabled UTF8; then length=1; else length=2; fi
    check "LC_ALL=C.UTF-8 awk 'BEGIN { print length(\"é\") }'" $length
}

@test "numbers are exact up to 2^53" {
    needs AWK
    transcript <<'END'
$ awk 'BEGIN { n = 2 ^ 53 - 1; a[n]; for (k in a) printf "%s %d %x %d\n", k, n, n, n % 1000 }'
9007199254740991 9007199254740991 1fffffffffffff 991
END
}

# sibling FLAG COMMAND OUTPUT
sibling() {
    if enabled "$1"; then
        check "printf 'b 1\nb 1\na 2\n' | $2" "$3"
    else
        fails 127 "CONFIG_$1" "\"\$AWKBOX\" $2"
    fi
}

@test "the other applets" {
    sibling CAT cat $'b 1\nb 1\na 2'
    sibling CUT 'cut -c 3' $'1\n1\n2'
    sibling GREP "grep -c '^[b-z] \(1\)'" 2
    sibling HEAD 'head -n 1' 'b 1'
    sibling SED "sed -n 's/\(a\) \(.\)/\2\1/p'" 2a
    sibling SORT 'sort -u' $'a 2\nb 1'
    sibling TAIL 'tail -n 1' 'a 2'
    sibling TR "tr -d ' a-z'" $'1\n1\n2'
    sibling UNIQ 'uniq -d' 'b 1'
    sibling WC 'wc -w' 6
}
