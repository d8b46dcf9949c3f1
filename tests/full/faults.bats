# Every applet and every part of awk, with each allocation and system call failing in turn.

load ../support/helpers
load ../faults/faults

# With the pools off, every allocation reaches malloc(). A sanitizer build has none already.
# Edits are synced here, so that those calls fail too.
setup_file() {
    [[ -z $SANITIZED$EMULATOR ]] || return 0
    export UNPOOLED=$BATS_FILE_TMPDIR/unit/faulty-awkbox
    { host grep -v SYNC_EDITS "$BUILD/.config" && echo CONFIG_SYNC_EDITS=y; } >"$BATS_FILE_TMPDIR/.config"
    MAKEFLAGS='' make -s -j "$(nproc)" -C "$ROOT" O="$BATS_FILE_TMPDIR" CPPFLAGS=-DAWKBOX_NO_POOLS "$UNPOOLED"
}

FAULTY=${UNPOOLED:-$FAULTY}

@test "cat" {
    needs CAT
    survives 1 cat input large -
    survives 1 cat -An large other
}

@test "head" {
    needs HEAD
    survives 1 head -n 20000 large -
    survives 1 head -c -70000 large
}

@test "tail" {
    needs TAIL
    survives 1 tail -n 20000 large -
    survives 1 tail -r large
    survives 1 tail -f --pid 2147483647 input other
}

@test "wc" {
    needs WC
    LC_ALL=C.UTF-8 survives 1 wc -lwmL - large
}

@test "cut" {
    needs CUT
    survives 1 cut -d ' ' -f 1,3- - large
}

@test "tr" {
    needs TR
    LC_ALL=C.UTF-8 survives 1 tr -s '[:lower:]é' '[:upper:]e'
}

@test "uniq" {
    needs UNIQ
    survives 1 uniq -c input counted
    survives -w input 1 uniq -c input input
    printf '%0400000d\n' 1 2 2 3 >wide # more than waits in memory
    survives -s open -k open,read,full,truncate -w wide 1 uniq wide wide
}

@test "sort" {
    needs SORT
    # With this much input it asks /proc and /sys about memory, and does without an answer.
    survives -s open,read,close 2 sort -k 2,2n -k 1r - large
    survives 2 sort -m other other
    survives -w large 2 sort -S 1M -T . -r -o large large
    printf 'input\0other' >list
    survives -s close 2 sort -R --random-source=input --files0-from=list -o new # tried, then made
}

@test "sort beyond memory" {
    needs SORT
    seq 300 >some
    survives -w some 2 sort -S 1b --batch-size=2 -T . -r -o some some
    survives 2 sort -m --batch-size=2 -T . other other other
}

@test "a file system without fallocate or O_TMPFILE" {
    needs SORT
    seq 300 >some
    AWKBOX_FAULT_PLAIN_FS=1 survives -w input 2 sort -S 1b -T . -o input some
    truncate -s 100000 sparse
    AWKBOX_FAULT_PLAIN_FS=1 survives -k full,term -w sparse 2 sort -S 1M -T . -o sparse large
}

@test "a mount point that is edited in place" {
    needs SED
    adorn_input
    AWKBOX_FAULT_MOUNTED=input survives -s open,chmod,chown,xattr -w input '[124]' sed -i s/a/AA/ input
    AWKBOX_FAULT_MOUNTED=input survives -s open,chmod,chown,xattr -w input '[124]' sed -i.old 1d input
}

@test "CONFIG_SYNC_EDITS syncs a new file before it is renamed, and then its folder" {
    needs SED SORT
    [[ $UNPOOLED ]] || skip "needs a build of its own"
    export AWKBOX_FAULT_MARK=$BATS_TEST_TMPDIR/mark FAULTY
    fails 4 'write error on other: I' 'AWKBOX_FAULT="sync 1" $FAULTY sed -i 1d other'
    check_bytes 'host cat other' 'one\ntwo'
    fails 4 'write error on \.: I' 'AWKBOX_FAULT="sync 2" $FAULTY sed -i 1d other'
    check_bytes 'host cat other' two
    fails 2 'write error on input' 'AWKBOX_FAULT="sync 1" $FAULTY sort -o input input'
}

@test "grep" {
    needs GREP
    mkdir -p tree/branch && cp input tree/branch
    survives 2 grep -n -C 1 -E '^(amy|bob) [0-9]+' - large
    survives 2 grep -o -F -f other input other
    survives 2 grep -iw '\(a\)m.*\1f.*' input
    survives 2 grep -r --include='in*' amy tree
    if enabled GREP_PERL; then survives 2 grep -oP '(?<=a)(?<n>m|\p{Lu})+?.*\k<n>?' input; fi
}

@test "sed" {
    needs SED
    echo '1h; 2,3G; y/ab/ba/; $a end' >script
    survives '[124]' sed -f script -E -e 's/([a-z]+) ([0-9]+)/\2 \U\1/w changed' - other
    survives -e large -e other '[124]' sed -i 's/[1o]/&&/g' large other
}

@test "awk: syntax, functions and arithmetic" {
    needs AWK
    echo 'function depth(n, t) { t[n] = n; return n ? depth(n - 1) + t[n] : 0 }' >library
    echo 'BEGIN { do i++; while (i < 3); print depth(40), i ^ 0.5, v 1e300 }' >main
    survives 2 awk -v 'v=a\tb' -f library -f main
}

@test "awk: records and fields" {
    needs AWK
    survives 2 awk '{ kept[NR] = $1; $5 = NR; print; NF = 2; $0 = $0 " z" } END { print kept[2] }'
    survives 2 awk -F '[ :]+' '{ print $NF }' input RS= input 'RS=[aeo]+' FS= other
    survives 2 awk 'BEGIN { RS = "x" } { print NF, $NF }' large
}

@test "awk: arrays" {
    needs AWK
    survives 2 awk 'BEGIN {
        for (i = 0; i < 40; i++) { dense[i] = i; sparse[i * 1000]; named["k" i, i] = i "" }
        for (k in named) if (named[k] % 2) delete named[k]
        dense["x"]; print length(dense), length(named), split("a b c", sparse); delete dense }'
}

@test "awk: strings, formats and regexes" {
    needs AWK
    LC_ALL=C.UTF-8 survives 2 awk '/amy/, /cy/ {
        all = all toupper($0) substr($3, 2, 3); gsub(/[aeé]+/, "<&>"); sub("^" $2, "")
        printf "%-8s %5.2f %c %s\n", $1, $2, 233, sprintf("%0300d", match($0, /y.*[0-9]/)) }
        END { CONVFMT = "%.2g"; print all, index(all, "É"), 1 / 3 "" }'
}

@test "awk: files" {
    needs AWK
    survives 2 awk 'function must(ok) { if (!ok) { print "awk: " ERRNO >"/dev/stderr"; exit 2 } }
        { print >("out" NR % 2); print >>"log" }
        END { must(!close("out1")); while ((got = getline line <"out1") > 0) print line
              must(!got); must(!close("out1")) }'
    survives -k alloc 2 awk 'BEGIN { for (i = 0; i < 20; i++) print i >(i ""); while (i--) close(i) }'
}

@test "awk: commands" {
    needs AWK_PIPES AWK_SYSTEM
    survives 2 awk 'function must(ok) { if (!ok) { print "awk: " ERRNO >"/dev/stderr"; exit 2 } }
        { print | "sort >sorted" }
        END { must(("echo a" | getline) > 0); print; must(!close("echo a")); must(!system(":")) }'
}

@test "awk: a command where there is no shell" {
    needs AWK_PIPES
    AWKBOX_FAULT_NO_SHELL=1 survives 2 awk '{ print | "sort -k \"2\" -o sorted" }'
}

@test "awk: commands that print into a file being edited" {
    needs AWK_GNU AWK_PIPES
    survives -e input 2 awk -i inplace '{ print | "sort" } ENDFILE { print "head"; close("sort") }' input
}

@test "awk: a coprocess" {
    needs AWK_PIPES AWK_GNU
    survives -k alloc 2 awk '{ print |& "sort" } END { close("sort", "to"); while (("sort" |& getline) > 0) print }'
}

@test "awk: --lint" {
    needs AWK_DEBUG
    survives -k alloc 2 awk --lint '/a/ { print NR }'
}

@test "awk: the environment and time" {
    needs AWK_ENVIRON AWK_GNU
    # A TZ that names no readable file is taken as a rule.
    survives -s open 2 awk 'BEGIN { print ENVIRON["TZ"], strftime("%F %T", mktime("2001 02 03 04 05 06")) }'
}

@test "awk: gawk's extensions" {
    needs AWK_GNU
    echo 'function by_length(i, a, j, b) { return length(a) - length(b) }' >order.awk
    survives 2 awk '@include "./order.awk"
        BEGINFILE { IGNORECASE = 1; FPAT = "[^ ]+"; PROCINFO["sorted_in"] = "@ind_str_desc" }
        match($0, /(A)(.)/, parts) { tree[$1][NR] = gensub(@/(.)(.)/, "\\2\\1", "g") }
        END { for (k in tree) print k, typeof(tree[k]); f = "by_length"
              print patsplit("aa b", words, /[a-z]+/, gaps), asort(words, sorted, f), @f(1, 22) }' input
    survives 2 awk -v 'FIELDWIDTHS=2 1:3 *' '{ print $2 }'
}

@test "awk: CSV" {
    needs AWK_CSV
    printf 'a,"b\r\n""c"""\r\nd,e' >sheet
    survives 2 awk --csv '{ print $2, split($0, parts) }' sheet
}

@test "awk: editing in place" {
    needs AWK_GNU
    printf '%020000d\n' 1 2 3 4 5 >wide # several buffers, but few records and so few allocations
    survives -e wide -e other 2 awk -i inplace -v inplace::suffix=.old '{ print FNR, $0 }' other wide
}
