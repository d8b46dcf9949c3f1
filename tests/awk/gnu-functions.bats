#!/usr/bin/env bats
# The functions that awk carries from gawk.

load ../support/helpers

setup() {
    needs AWK AWK_GNU
}

# gawk: gensub() returns the changed text, understands \1 and "g", and leaves its target alone.
@test "gensub returns the changed text" {
    transcript <<'EOF'
$ echo 'a=1 b=2' | awk '{ print gensub(/([a-z])=([0-9])/, "\\2:\\1", "g"); print gensub(/=/, "->", 2, $0); print }'
1:a 2:b
a=1 b->2
a=1 b=2
EOF
}

@test "gensub takes a record that is a number" {
    transcript <<'EOF'
$ awk 'BEGIN { $0 = 1.5; print gensub(/1/, "x", "g"), gensub(/y/, "x", 1) }'
x.5 1.5
EOF
}

@test "gensub replaces all matches or the Nth" {
    transcript <<'EOF'
$ awk 'BEGIN { s = "aaa"; print gensub(/a/, "b", "G", s), gensub(/a/, "b", "global", s), gensub("a", "b", "3", s), gensub(/a/, "b", 4, s), gensub(/x*/, "-", 2, s), gensub(/^a/, "b", "g", s) }'
bbb bbb aab aaa a-aa baa
EOF
}

@test "gensub's replacement knows groups, & and backslashes" {
    transcript <<'EOF'
$ awk 'BEGIN { print gensub(/(a)|(b)/, "[\\0&\\1\\2]", "g", "ab"), gensub(/a/, "\\&\\\\\\q", 1, "a"), gensub(/((a)(b))+/, "\\3\\2\\1", 1, "abab"), gensub(/(b)/, "<\\1>", 1, "a\0b") == "a\0<b>" }'
[aaa][bbb] &\q baab 1
EOF
}

# gawk: a third argument to match() receives the whole match and each group.
@test "match fills an array with groups" {
    transcript <<'EOF'
$ echo 'quiet root=/dev/mmcblk0p2 ro' |
> awk 'match($0, /root=([^ ]*)p([0-9]+)/, g) { print g[0]; print g[1], g[2] + 1, g[2, "start"], g[2, "length"] }'
root=/dev/mmcblk0p2
/dev/mmcblk0 3 25 1
EOF
}

@test "match leaves out groups that took no part, and clears the array on a miss" {
    transcript <<'EOF'
$ awk 'BEGIN { match("x10", /(a)?([0-9]+)()/, m); print (1 in m), (m[2] > 9), (3 in m), m[0, "start"], length(m); match("x", /y/, m); print length(m) }'
0 1 1 2 9
0
EOF
}

@test "split can keep the separators" {
    transcript <<'EOF'
$ awk 'BEGIN { print split("a1b22c", p, /[0-9]+/, s), s[1], s[2], length(s); n = split(" a  b ", p, " ", s); print n, length(s[0]), length(s[1]), length(s[2]); split("a:b", p, ":", s); print s[1], length(s) }'
3 1 22 2
2 1 2 1
: 1
EOF
}

@test "patsplit finds fields by a pattern, FPAT by default" {
    transcript <<'EOF'
$ awk 'BEGIN { print patsplit("x1yy22z", p, /[0-9]+/, s), p[1], p[2], s[0], s[1], s[2]; print patsplit(" a b", p), p[2]; FPAT = "[a-z]"; print patsplit("ab", p), patsplit("", p) }'
2 1 22 x yy z
2 b
2 0
EOF
}

# gawk: asort() orders values and asorti() orders indices, each into a second array counted from 1.
@test "asort and asorti sort into a second array" {
    transcript <<'EOF'
$ printf 'var 100\nboot 9\nhome 25\n' |
> awk '{ size[$1] = $2 } END { n = asort(size, v); asorti(size, k); for (i = 1; i <= n; i++) print k[i], v[i] }'
boot 9
home 25
var 100
EOF
}

@test "asort sorts in place, numbers before strings, and asorti sorts keys as strings" {
    transcript <<'EOF'
$ awk 'BEGIN { a["w"] = "b"; a["x"] = 10; a["y"] = "1"; a["z"] = 9; print asort(a), a[1], a[2], a[3], a[4], ("w" in a); k[10]; k[9]; asorti(k); print k[1], k[2], asort(none) }'
4 9 10 1 b 0
10 9 0
EOF
}

@test "asort takes a named order or a comparison function" {
    transcript <<'EOF'
$ awk 'function shorter(i, a, j, b) { return length(a) - length(b) } BEGIN { split("ccc a bb", w)
>   asort(w, s, "shorter"); print s[1], s[2], s[3]; asort(w, s, "@val_str_desc"); print s[1]; asorti(w, s, "shorter"); print s[1], s[2], s[3]; print w[1] }'
a bb ccc
ccc
2 3 1
ccc
EOF
}

@test "a comparison function that contradicts itself loses no element" {
    transcript <<'EOF'
$ awk 'function fickle(i, a, j, b) { return n++ % 3 - 1 } BEGIN { for (i = 1; i <= 200; i++) a[i] = i; print asort(a, b, "fickle"); for (i in b) sum += b[i]; print sum }'
200
20100
EOF
}

@test "a comparison function may sort, and may empty the array being sorted" {
    transcript <<'EOF'
$ awk 'function order(i, a, j, b,    t) { split("2 1", t); asort(t); delete w; return a - b } BEGIN { split("3 1 2", w); print asort(w, s, "order"), s[1] s[2] s[3] }'
3 123
EOF
}

@test "an unknown order is an error" {
    transcript <<'EOF'
$ awk 'BEGIN { a[1]; a[2]; asort(a, b, "no_such_order") }'
[exit 2]
[stderr no_such_order]
EOF
}

@test "sorted_in orders for-in" {
    transcript <<'EOF'
$ awk 'BEGIN { a[10] = 3; a[9] = "20"; a["x"] = 100; n = split("ind_str ind_num val_str val_num val_type", by)
>   for (i = 1; i <= n; i++) print by[i], keys("@" by[i] "_asc"), keys("@" by[i] "_desc") }
>   function keys(order,    k, s) { PROCINFO["sorted_in"] = order; for (k in a) s = s k ";"; return s }'
ind_str 10;9;x; x;9;10;
ind_num x;9;10; 10;9;x;
val_str x;9;10; 10;9;x;
val_num 10;9;x; x;9;10;
val_type 10;x;9; 9;x;10;
EOF
}

@test "sorted_in may name a function, and ties go by index" {
    transcript <<'EOF'
$ awk 'function down(i, a, j, b) { return b - a } BEGIN { a["p"] = 1; a["q"] = 3; a["r"] = 2; PROCINFO["sorted_in"] = "down"; for (k in a) printf "%s", k
>   t["z"] = t["b"] = t["m"] = 1; PROCINFO["sorted_in"] = "@val_num_asc"; for (k in t) printf "%s", k; print "" }'
qrpbmz
EOF
}

@test "PROCINFO describes the process" {
    transcript <<'EOF'
$ awk -v shell=$$ -v uid="$(id -u)" -v gid="$(id -g)" 'BEGIN { print (PROCINFO["ppid"] == shell), (PROCINFO["euid"] == uid), (PROCINFO["egid"] == gid), (PROCINFO["pid"] > 0), (PROCINFO["pgrpid"] > 0), ("version" in PROCINFO) }'; true
1 1 1 1 1 1
EOF
}

# gawk: strtonum() reads hexadecimal, octal and decimal text.
@test "strtonum" {
    transcript <<'EOF'
$ echo '1F90 0644 42' | awk '{ print strtonum("0x" $1), strtonum("" $2), strtonum($3) }'
8080 420 42
$ awk 'BEGIN { print strtonum("0XfF"), strtonum("018"), strtonum("1.5e1x"), strtonum(""), strtonum(17), strtonum("0x20000000000000") }'
255 18 15 0 17 9007199254740992
EOF
}

@test "typeof names each kind of value" {
    transcript <<'EOF'
$ echo 1 a | awk '{ a[1]; r = @/x/; print typeof(1), typeof("1"), typeof($1), typeof($2), typeof(a), typeof(r), typeof(never), typeof($1 + 0), typeof($1 ""); v = u; print typeof(v) }'
number string strnum string array regexp untyped number string
unassigned
EOF
}

@test "typeof and isarray do not fix an untyped variable's kind" {
    transcript <<'EOF'
$ awk 'function f(p) { return typeof(p) isarray(p) } BEGIN { print isarray(x), f(x); x[1][1]; x[2] = 1; print isarray(x), f(x), isarray(x[1]), isarray(x[2]) }'
0 untyped0
1 array1 1 0
EOF
}

# gawk: and, or, xor, compl, lshift and rshift work on whole 32-bit addresses without going negative.
@test "the bit functions" {
    transcript <<'EOF'
$ awk 'BEGIN { ip = or(lshift(203, 24), lshift(113, 8), 77); host = lshift(1, 6) - 1
>   net = and(ip, compl(host)); print rshift(net, 24), and(net, 255), xor(ip, net), (net > 0) }'
203 64 13 1
$ awk 'BEGIN { print and(15, 7, 5), or(1, 2, 4), xor(1, 3, 7), compl(0), lshift(1, 52), rshift(2 ^ 53, 50), and(2 ^ 40 + 1, 2 ^ 40), and(7.9, "3") }'
5 7 5 9007199254740991 4503599627370496 8 1099511627776 3
EOF
}

# busybox does this; gawk refuses.
@test "the bit functions take a negative operand in two's complement" {
    transcript <<'EOF'
$ awk 'BEGIN { print and(1000, -256), and(-1, 255), and(or(-8, 1), 255), and(xor(-1, 5), 15), compl(-1), (compl(5) == and(-6, -1)) }'
768 255 249 10 0 1
$ awk 'BEGIN { print rshift(-1, 60), and(lshift(-1, 4), 255), and(-1.9, 7), rshift(-1e30, 63), rshift(2 ^ 63, 63), rshift(1e30, 62) }'
15 240 7 1 1 3
EOF
}

@test "the bit functions refuse a NaN and a negative count" {
    fails 2 'argument 2 .* not a number' "awk 'BEGIN { print and(1, \"+nan\" + 0) }'"
    fails 2 'shift is negative' "awk 'BEGIN { print lshift(1, -1) }'"
}

# gawk: mktime(), strftime() and systime() convert between dates and seconds.
@test "the time functions" {
    transcript <<'EOF'
$ awk 'BEGIN { t = mktime("2020 02 28 23 30 00"); print t; print strftime("%Y-%m-%d %H:%M", t + 3600); print (systime() > 0) }'
1582932600
2020-02-29 00:30
1
EOF
}

@test "strftime's conversions" {
    transcript <<'EOF'
$ awk 'BEGIN { print strftime("%a %A %b %B %C %d %D %e %F %H %I %j %m %M %p %R %S %T %u %U %V %w %W %y %Y %z %Z %%", 1e9); print strftime("%c|%x|%X|%r|%s", 2 ^ 32), "[" strftime("") "]" }'
Sun Sunday Sep September 20 09 09/09/01  9 2001-09-09 01 01 252 09 46 AM 01:46 40 01:46:40 7 36 36 0 36 01 2001 +0000 UTC %
Sun Feb  7 06:28:16 2106|02/07/06|06:28:16|06:28:16 AM|4294967296 []
EOF
}

@test "strftime defaults to the present, and to the format of date" {
    transcript <<'EOF'
$ awk 'BEGIN { before = systime(); now = strftime("%s") + 0; print (before <= now && now <= systime()), split(strftime(), part) }'
1 6
EOF
}

@test "the time functions follow TZ, unless asked for UTC" {
    transcript <<'EOF'
$ TZ=EST5EDT,M3.2.0,M11.1.0 awk 'BEGIN { print strftime("%H %Z", 0), strftime("%H", 0, 1), mktime("1970 1 1 0 0 0"), mktime("1970 1 1 0 0 0", 1), mktime("2020 7 1 0 0 0") - mktime("2020 7 1 0 0 0 0") }'
19 EST 00 18000 0 -3600
EOF
}

@test "mktime normalises a date, and gives -1 for what is none" {
    transcript <<'EOF'
$ awk 'BEGIN { print strftime("%F %T", mktime("2023 14 0 25 -1 60")), mktime("2023 1 1"), mktime("soon"), mktime("2100 1 1 0 0 0") }'
2024-02-01 01:00:00 -1 -1 4102444800
EOF
}

@test "mkbool gives a 0 or 1 that typeof knows" {
    transcript <<'EOF'
$ awk 'BEGIN { t = mkbool("x"); f = mkbool(0); print t, f, t + t, (f ? "yes" : "no"), typeof(t), typeof(t + 0) }'
1 0 2 no number|bool number
EOF
}

@test "strftime knows ISO weeks, GNU's flags and the time zone" {
    transcript <<'EOF'
$ awk 'BEGIN { print strftime("%G-%V-%u %U %W %j", 1609459200); print strftime("%G-%V %g", 1735603200) }'
2020-53-5 00 00 001
2025-01 25
$ awk 'BEGIN { print strftime("%-d|%_m|%^a|%10B|%05e|%k|%l%P|%c|%q", 86400 * 63 + 3600) }'
5| 3|THU|     March|00005| 1| 1am|Thu Mar  5 01:00:00 1970|%q
$ TZ=IST-5:30 awk 'BEGIN { print strftime("%R %z %Z", 0), strftime("%R %z %Z", 0, 1) }'
05:30 +0530 IST 00:00 +0000 GMT
EOF
}

@test "asort takes the keys of for-in as strings, and orders what IGNORECASE makes equal" {
    needs AWK_GNU
    transcript <<'EOF'
$ awk 'BEGIN { a[9]; a[10]; for (k in a) b[++n] = k; asort(b); print b[1], b[2] }'
10 9
$ awk 'BEGIN { IGNORECASE = 1; split("b a A B", v); for (i in v) k[v[i]]
>   asort(v); asorti(k); print v[1] v[2] v[3] v[4], k[1] k[2] k[3] k[4] }'
AaBb AaBb
EOF
}

@test "a TZ that gives no dates for its summer time still has a winter" {
    needs AWK_GNU AWK_SYSTEM
    transcript <<'EOF'
$ TZ=EST5EDT awk 'BEGIN { print strftime("%H %Z", 0), strftime("%H %Z", 1593576000)
>   print mktime("1970 1 1 0 0 0"); system("echo $TZ") }'
19 EST 00 EDT
18000
EST5EDT
EOF
}

@test "mktime moves a skipped time forwards" {
    transcript <<'EOF'
$ TZ='CET-1CEST,M3.5.0,M10.5.0/3' awk 'BEGIN { print strftime("%F %R", mktime("2023 03 26 02 15 00")) }'
2023-03-26 03:15
$ TZ=NZST-12NZDT,M9.5.0,M4.1.0/3 awk 'BEGIN { for (h = 1; h <= 3; h++) print strftime("%R %Z", mktime("2023 9 24 " h " 30 0")) }'
01:30 NZST
03:30 NZDT
03:30 NZDT
$ TZ=PST8PDT awk 'BEGIN { print strftime("%R %Z", mktime("2023 3 12 2 0 0")) }'
03:00 PDT
EOF
}

@test "mktime reads a repeated hour as it read the time before" {
    transcript <<'EOF'
$ TZ=EST5EDT awk 'BEGIN { mktime("2023 11 5 0 0 0"); print strftime("%R %Z", mktime("2023 11 5 1 30 0"))
>   mktime("2023 11 5 3 0 0"); print strftime("%R %Z", mktime("2023 11 5 1 30 0")) }'
01:30 EDT
01:30 EST
EOF
}

@test "mktime undoes strftime through the years, on either side of 1970" {
    transcript <<'EOF'
$ TZ=EST5EDT awk 'BEGIN { for (t = -3e8; t < 6e8; t += 99991) { date = strftime("%Y %m %d %H %M %S", t)
>   wrong += strftime("%Y %m %d %H %M %S", mktime(date)) != date; zones[strftime("%z%Z", t)] }
>   print wrong, length(zones) }'
0 2
EOF
}

@test "times beyond the calendar" {
    transcript <<'EOF'
$ awk 'BEGIN { print mktime("2147481000 2000000000 1 0 0 0"), mktime("9999999999 1 1 0 0 0"), "[" strftime("%Y", 2 ^ 61) strftime("%Y", 2 ^ 61, 1) strftime("%Y", 1e30) "]" }'
-1 -1 []
EOF
}

@test "the time zone follows each change to ENVIRON" {
    needs AWK_ENVIRON
    transcript <<'EOF'
$ awk 'BEGIN { split("AAA-1 BBB-2 AAA-1", zone); for (i = 1; i <= 3; i++) { ENVIRON["TZ"] = zone[i]; print strftime("%H %Z", 0), mktime("1970 1 2 0 0 0") }
>   delete ENVIRON["TZ"]; print strftime("%Z", 0) != "AAA" }'
01 AAA 82800
02 BBB 79200
01 AAA 82800
1
EOF
}

@test "integer keys whose values tie stay in ascending order" {
    transcript <<'EOF'
$ printf '7 a\n9 b\n7 c\n7 d\n' | awk '{ v[NR] = $1; l[NR] = $0 }
>   END { PROCINFO["sorted_in"] = "@val_num_desc"; for (k in v) print l[k] }'
9 b
7 a
7 c
7 d
$ awk 'function show(a, order,  k, s) { PROCINFO["sorted_in"] = order; for (k in a) s = s " " k; return s }
>   BEGIN { i[10] = 7; i["x"] = 7; i[2] = 7; s["x"] = 7; s[10] = 7; s[2] = 7
>   print "integer first:" show(i, "@val_str_asc") " /" show(i, "@val_type_desc")
>   print "string first:" show(s, "@val_str_asc") " /" show(s, "@val_type_desc") }'
integer first: 2 10 x / x 2 10
string first: 10 2 x / x 2 10
EOF
}

# The named orders take another way through a long array.
@test "a long array sorts as it does by a function" {
    cat >orders.awk <<'EOF'
function by_text(i, a, j, b) { return sign * (a "" < b "" ? -1 : a "" > b "") }
function by_number(i, a, j, b) { return sign * (a - b) }
function check(values, name, by,  named, slow, n, i, wrong) {
    for (sign = 1; sign >= -1; sign -= 2) {
        n = asort(values, named, name (sign > 0 ? "_asc" : "_desc"))
        asort(values, slow, by)
        for (i = 1; i <= n; i++) wrong += named[i] != slow[i]
    }
    print n, wrong
}
BEGIN {
    long = sprintf("%300s", "")
    for (i = 0; i < 3000; i++) {
        numbers[i] = (int(rand() * 500) - 250) / (i % 2 ? 1 : 7)
        texts[i] = substr(long, 1, i % 3 ? rand() * 20 : 300) sprintf("%c%d", rand() * 3 * 100, rand() * 50)
    }
    check(numbers, "@val_num", "by_number")
    check(numbers, "@val_str", "by_text")
    check(texts, "@val_type", "by_text")
    for (i = 0; i < 100; i++) cased[i] = (i % 2 ? "a" : "B") i
    IGNORECASE = 1
    check(cased, "@val_str", "by_text")
}
EOF
    check 'awk -f orders.awk' $'3000 0\n3000 0\n3000 0\n100 0'
}

@test "gettext's forms give the text itself" {
    transcript <<'EOF'
$ awk 'BEGIN { TEXTDOMAIN = "tool"; printf _"%d of %s\n", 3, dcgettext("files") }'
3 of files
$ awk 'BEGIN { for (n = 0; n < 3; n++) print n, dcngettext("file", "files", n, "tool", "LC_MESSAGES"); print TEXTDOMAIN }'
0 files
1 file
2 files
messages
$ awk 'BEGIN { print length(TEXTDOMAIN) }'
8
$ awk 'BEGIN { print bindtextdomain("/a"), bindtextdomain("", "messages"), bindtextdomain("", "other") }'
/a /a /usr/share/locale
$ awk 'BEGIN { TEXTDOMAIN = "tool"; bindtextdomain("/a"); print bindtextdomain("", "tool") }'
/a
EOF
}

@test "a program's own _ is still a variable" {
    transcript <<'EOF'
$ awk 'BEGIN { print _"b" } END { _ = 1 }' _=x /dev/null; awk 'BEGIN { _ = "a"; print _"b" }'
b
ab
$ echo x y | awk '{ print $_"!" }'
x y!
EOF
}

@test "PROCINFO describes the command line" {
    transcript <<'EOF'
$ awk -v x=1 -- 'BEGIN { n = length(PROCINFO["argv"]); print n, PROCINFO["argv"][1], PROCINFO["argv"][n - 1], ("CSV" in PROCINFO), (PROCINFO["prec_max"] > 2 ^ 31) }' last
6 -v last 0 1
EOF
}

@test "strftime's rarer flags, and directives that are cut short" {
    transcript <<'EOF'
$ awk 'BEGIN { print strftime("%#Z|%#p|%^P|%#a|%#c|%010A|%Ey|%Od|%h", 0); print strftime("%", 0), strftime("%-", 0), strftime("%5", 0), strftime("%E", 0) }'
utc|am|am|THU|Thu Jan  1 00:00:00 1970|00Thursday|70|01|Jan
% %- %5 %E
$ awk 'BEGIN { print strftime("%Y %C %y %6Y", -1e11), mktime("+2020 1 1 -1 0 0", 0); delete PROCINFO["strftime"]; print split(strftime(), part) }'
-1199 -12 01 -01199 1577833200
6
EOF
}

@test "an empty order is asort's default, and no order for a loop" {
    transcript <<'EOF'
$ awk 'BEGIN { a["z"] = 3; a["y"] = 1; asort(a, b, ""); asorti(a, c, ""); print b[1], c[1]; asort(a, b, "@unsorted"); asorti(a, c, "@unsorted"); print b[1], c[1]
>   PROCINFO["sorted_in"] = ""; for (k in a) print k; PROCINFO["sorted_in"] = 1; for (k in a) print k; PROCINFO["sorted_in"] = "none"; for (k in empty) print k }'
1 y
3 z
z
y
z
y
$ awk 'BEGIN { a["p"] = 2; a["q"] = 1; asort(a, b, "@ind_str_desc"); print b[1], b[2] }'
1 2
$ awk 'BEGIN { a[1]; asort(a, b, "@val_size_asc") }'
[exit 2]
[stderr "@val_size_asc" is neither a known order nor a function]
EOF
}

@test "asort puts unset values first, and NaN between numbers and strings" {
    check "awk 'BEGIN { a[1] = \"+nan\" + 0; a[2] = \"x\"; a[3]; a[4] = 2; asort(a); print a[1] \"|\" a[2], a[3], a[4] }'" '|2 +nan x'
}

@test "a function's two arrays may be subarrays, but neither inside the other" {
    local program
    for program in 'a[1][1]; asort(a, a[1])' 'a["x"][1][1]; asort(a["x"][1], a)' 'split("x", a, " ", a)' \
        'a[1] = 1; a[2]["y"][1]; patsplit("x", a, /x/, a[2]["y"])'; do
        fails 2 'must be separate' "awk 'BEGIN { $program }'"
    done
    transcript <<'EOF'
$ awk 'BEGIN { a["x"][1] = 2; a["x"][2][1] = 1; a["x"]["k"] = 3; a["z"][1]; print asort(a["x"], a["z"]), a["z"][1], a["z"][3][1] }'
3 2 1
EOF
}

@test "a shift by a whole word leaves nothing" {
    check "awk 'BEGIN { print lshift(1, 64), rshift(8, 64), rshift(8, 1e30) }'" '0 0 0'
}

@test "types of values that were made or are missing" {
    transcript <<'EOF'
$ awk 'BEGIN { print typeof($5), typeof(mkbool(0)), typeof(mkbool("")); a["0x1A"]; for (k in a) print strtonum(k); f = "int"; print @f(-2.5) }'
unassigned number|bool number|bool
26
-2
EOF
}

@test "FIELDWIDTHS may have signs, but nothing after a star or a width" {
    check "echo abcdef | awk -v FIELDWIDTHS='+2 1:+1 *' '{ print \$1, \$2, \$3 }'" 'ab d ef'
    fails 2 'bad width for field 2' "awk -v FIELDWIDTHS='1 * 2' 1"
    fails 2 'bad width for field 1' "awk -v FIELDWIDTHS=1x 1"
}

@test "IGNORECASE does not change the fields of a record that has been read" {
    check "printf 'xay\nxay\n' | awk -F '[A,]' '{ IGNORECASE = 1; print NF }'" $'1\n2'
}
