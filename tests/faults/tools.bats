# The text tools on a failing or limited system: the paths that tests/faults/faults.bats leaves out.

load ../support/helpers
load faults

# with_fault 'KIND N' ARGUMENTS: prints a command that runs an applet with that one fault.
with_fault() {
    printf 'AWKBOX_FAULT=%q AWKBOX_FAULT_MARK=%q %q %s' "$1" "$BATS_TEST_TMPDIR/mark" "$FAULTY" "$2"
}

@test "without O_TMPFILE, a temporary file loses its name at once" {
    needs SORT
    host seq 200 >some
    AWKBOX_FAULT_PLAIN_FS=1 survives -k open,read,term -w some 2 sort -S 1b -T . -r -o some some
}

@test "without fallocate, room is reserved by writing, in holes too" {
    needs SORT
    host seq 8000 >some
    truncate -s 12000 sparse
    AWKBOX_FAULT_PLAIN_FS=1 survives -k full,write,sync,truncate -w sparse 2 sort -o sparse some
}

@test "a mount point and its backup" {
    needs SED
    AWKBOX_FAULT_MOUNTED=input survives -k open,read,write,close,rename,truncate -s open \
        -w input '[124]' sed -i.old 1d input
}

@test "sed's commands" {
    needs SED SED_EXEC
    survives -k pipe,spawn,read 4 sed '1e echo' other
}

@test "tail gives up a followed file that fails" {
    needs TAIL
    survives -k read,close 1 tail -f --pid 2147483647 other
}

@test "a list of names that fails to be read" {
    needs WC
    printf 'input\0other' >list
    survives -k read,close 1 wc --files0-from=list
    fails 1 'read error' "$(with_fault 'read 2' 'wc -c --files0-from=- < <(printf oth)')"
}

@test "grep -r" {
    needs GREP
    mkdir -p tree/branch && cp input tree/branch
    survives -k open 2 grep -r amy tree
}

@test "a random source" {
    needs SORT
    survives -k read,close 2 sort -R --random-source=input other
}

@test "output that cannot be saved after another error is reported too" {
    needs SED
    fails 1 'no previous regular expression.*write error on /dev/full' "sed -n -e 'w /dev/full' -e //p other"
}
