# What the suites of injected faults share: some files to work on, and a way to start a sweep.

FAULTY=$BUILD/unit/faulty-awkbox

setup() {
    needs_tool python3
    [[ -z $EMULATOR ]] || skip "too slow under an emulator"
    printf '%s\n' 'bob 3 x:y' 'amy 12 café' 'amy 12 café' '' 'cy 0.5 "q,r",s' >input
    printf 'one\ntwo' >other
    seq 30000 >large # several buffers' worth
    chmod 640 input other large
}

# Gives `input` all the attributes that it can have here, and its folder an ACL to pass on.
adorn_input() {
    setfattr -n user.note -v x input 2>/dev/null || :
    setfacl -m u:1234:r input -m d:u:1235:rw . 2>/dev/null || :
    ((EUID != 0)) || chown 1000:500 input
}

# survives [OPTION]... STATUS APPLET ARGUMENT...: see tests/faults/sweep.
survives() {
    local options=()
    while [[ $1 == -* ]]; do
        options+=("$1" "$2")
        shift 2
    done
    host "$ROOT/tests/faults/sweep" "${options[@]}" "$FAULTY" "$@" 3>&- 4>&-
}
