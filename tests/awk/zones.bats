#!/usr/bin/env bats
# Time zones: POSIX's rules, and zone files.

load ../support/helpers

setup() {
    needs AWK AWK_GNU
    export TZDIR=$PWD
    export -f at
}

# at ZONE TIME...
at() {
    TZ=$1 awk 'BEGIN { for (i = 1; i < ARGC; i++) print strftime("%F %R %z %Z", ARGV[i]) }' "${@:2}"
}

# tables HIGH_BYTES: OLD, an hour ahead, gives way at time 256 to NEW, two ahead.
tables() {
    printf 'TZif2%15s' '' && printf '\0\0\0%b' '\0' '\0' '\0' '\01' '\02' '\010'
    printf '%b\0\0\1\0\1' "$1" && printf '\0\0\16\20\0\0\0\0\34\40\1\4OLD\0NEW\0'
}

# zone_file RULE
zone_file() {
    tables '' && tables '\0\0\0\0' && printf '\n%s\n' "$1"
}

# spoil OFFSET BYTE: a zone file with one byte changed.
spoil() {
    zone_file '' >whole
    head -c "$1" whole && printf %b "$2" && tail -c "+$(($1 + 2))" whole
}

@test "a rule's names and offsets" {
    transcript <<'EOF'
$ for zone in IST-5:30 '<-03>+3' AAA-1:00:60 AVERYLONGNAMEINDEED0 No/Such '' : 12 /no/file; do at "$zone" 0; done
1970-01-01 05:30 +0530 IST
1969-12-31 21:00 -0300 -03
1970-01-01 01:01 +0101 AAA
1970-01-01 00:00 +0000 AVERYLONGNAMEIN
1970-01-01 00:00 +0000 UTC
1970-01-01 00:00 +0000 UTC
1970-01-01 00:00 +0000 UTC
1970-01-01 00:00 +0000 UTC
1970-01-01 00:00 +0000 UTC
EOF
}

@test "a rule's dates, in each form, take effect to the second" {
    transcript <<'EOF'
$ at WIN-1SUM,M3.5.0,M10.1.6/3 1711846799 1711846800 1728089999 1728090000
2024-03-31 01:59 +0100 WIN
2024-03-31 03:00 +0200 SUM
2024-10-05 02:59 +0200 SUM
2024-10-05 02:00 +0100 WIN
$ at WIN0SUM-0:30,J60/0,J59/0 1709076599 1709076600 1709251199 1709251200
2024-02-27 23:59 +0030 SUM
2024-02-27 23:30 +0000 WIN
2024-02-29 23:59 +0000 WIN
2024-03-01 00:30 +0030 SUM
$ at WIN0SUM,59/-1,300 1709161199 1709161200
2024-02-28 22:59 +0000 WIN
2024-02-29 00:00 +0100 SUM
$ at WIN5SUM 1710053999 1710054000 4e18
2024-03-10 01:59 -0500 WIN
2024-03-10 03:00 -0400 SUM

EOF
}

@test "a file gives its changes, and then its rule" {
    zone_file '' >W-SU
    zone_file LAST-3 >ruled
    tables '' >first-version
    transcript <<'EOF'
$ at W-SU -1e9 255 256; at ":$PWD/ruled" 255 256; at first-version 255 1e9
1938-04-24 23:13 +0100 OLD
1970-01-01 01:04 +0100 OLD
1970-01-01 02:04 +0200 NEW
1970-01-01 01:04 +0100 OLD
1970-01-01 03:04 +0300 LAST
1970-01-01 01:04 +0100 OLD
2001-09-09 03:46 +0200 NEW
EOF
}

@test "a damaged file, a folder and a pipe are no zones" {
    mkdir bad0 && mkfifo bad1
    zone_file '' | head -c 100 >bad2
    zone_file '' | head -c 142 >bad3
    spoil 0 X >bad4
    spoil 32 '\0377' >bad5 # the count of changes
    spoil 39 '\0' >bad6    # of types
    spoil 48 '\02' >bad7   # a change's type
    spoil 54 '\010' >bad8  # a type's name
    spoil 68 X >bad9       # the end of the last name
    check 'for zone in bad?; do at $zone 0; done | grep -c " bad$"' 10
}

@test "rewriting the file does not disturb a running program" {
    zone_file '' >zone
    check "TZ=zone awk 'BEGIN { strftime(); printf \"\" > \"zone\"; print strftime(\"%Z\", 256) }'" NEW
}

@test "a shortage of descriptors does not pass for UTC" {
    needs_native
    zone_file '' >zone
    transcript <<'EOF'
$ ulimit -n 8; TZ=zone awk 'BEGIN { for (i = 0; i < 5; i++) print > i; print strftime("%Z", 256) }'
NEW
$ ulimit -n 8; TZ=zone awk 'BEGIN { for (name = "zone"; (getline < name) > 0;) name = "./" name; print strftime("%Z", 256) }'
[exit 2]
[stderr cannot read the time zone]
EOF
}

@test "mktime takes the season that it is told" {
    transcript <<'EOF'
$ for zone in WIN0SUM-0:30,M3.5.0,M10.5.0 UTC0 WIN0SUM,0/0,J365/25; do TZ=$zone awk 'BEGIN {
>   for (m = 1; m < 12; m += 6) { date = "2020 " m " 9 0 0 0"; utc = mktime(date, 1); printf "%d %d|", utc - mktime(date " 0"), utc - mktime(date " 1") }
>   print "" }'; done
0 1800|0 1800|
0 3600|0 3600|
0 3600|0 3600|
EOF
}

@test "the host's zones give what date gives" {
    [[ -f /usr/share/zoneinfo/Europe/Paris ]] || skip "needs tzdata"
    unset TZDIR
    transcript <<'EOF'
$ for zone in Europe/Paris America/Sao_Paulo Australia/Lord_Howe; do for time in 0 1000000000 1720000000 2100000000; do
>   at $zone $time | cmp - <(TZ=$zone host date -d @$time '+%F %R %z %Z'); done; done
EOF
}

@test "the calendar agrees with date, and mktime undoes it" {
    awk 'BEGIN { for (t = -12e9; t < 14e9; t += 7654321) printf "@%.0f\n", t
        for (day = 0; day < 800; day++) printf "@%.0f\n", 946000000 + day * 86400 }' >instants
    host date -u -f instants '+%Y %m %d %H %M %S %j %w %G %V' >dates || skip "needs GNU date"
    transcript <<'EOF'
$ awk '{ print strftime("%Y %m %d %H %M %S %j %w %G %V", substr($0, 2)) }' instants | cmp - dates
$ awk '{ printf "@%.0f\n", mktime($0, 1) }' dates | cmp - instants
EOF
}

@test "UTC owes nothing to the file that TZ names" {
    mkfifo pipe
    check "TZ=pipe awk 'BEGIN { print strftime(\"%F\", mktime(\"2000 2 30 0 0 0\", 1), 1) }'" 2000-03-01
}

@test "the sandbox cannot choose a zone file" {
    needs AWK_ENVIRON
    check "TZ=OWN0 awk -S 'BEGIN { ENVIRON[\"TZ\"] = \"NEW0\"; print strftime(\"%Z\"), strftime(\"%Z\") }'" 'OWN OWN'
}
