# What every suite loads, with `load ../support/helpers`.
#
# A test starts in an empty folder of its own, with the build's applets first on PATH, LC_ALL=C and
# TZ=UTC0. A COMMAND runs under bash with no standard input, for at most $TIME_LIMIT seconds.
#
#   check COMMAND OUTPUT       Status 0, nothing on stderr, and OUTPUT plus a newline on stdout.
#                              An empty OUTPUT means no output.
#   check COMMAND <<'EOF'      The same, with the output in a here-document.
#   check_bytes COMMAND BYTES  The same, with no newline added, and \n, \0 and \xHH in BYTES decoded.
#   fails STATUS REGEX COMMAND [OUTPUT]
#                              That status, stderr matching the ERE, and OUTPUT or none on stdout.
#   transcript <<'EOF'         One command or several, free of a second layer of quotes:
#   $ awk 'BEGIN { print "a"     a command
#   > print 1 / 0 }'             more lines of it
#   a                            its output, line for line
#   [exit 2]                     its status, if not 0
#   [stderr division by zero]    an ERE for its stderr, if that is not empty
#   EOF
#
#   needs FLAG...              Skips unless every CONFIG_FLAG is on. In setup(), it covers a file.
#   needs_off FLAG...          Skips unless every one is off.
#   enabled FLAG               Tells whether it is on.
#   needs_native               Skips under sanitizers and emulators: for cases with `ulimit -v`.
#   needs_tool NAME...         Skips unless the host has these programs.
#   needs_root                 Skips unless we are root.
#   needs_mounts               Skips unless we are root, and `unshare -m` lets us mount.
#   host NAME ARGUMENT...      Runs the host's program and not our applet. A COMMAND may use it too.
#
# $ROOT is the source tree, $BUILD the build folder and $AWKBOX the program. To run one suite:
# `bats tests/FOLDER/NAME.bats`, with BUILD set if it is not build/.

ROOT=$(cd "${BASH_SOURCE[0]%/*}/../.." && pwd)
BUILD=${BUILD:-$ROOT/build}
[[ $BUILD == /* ]] || BUILD=$PWD/$BUILD
# shellcheck source=/dev/null
. "$BUILD/build.env"
CONFIG=$(<"$BUILD/config.h")

# Under an emulator, the program and its links are scripts that start it.
AWKBOX=$BUILD${EMULATOR:+/emulated}/awkbox
if [[ $SANITIZED$EMULATOR ]]; then TIME_LIMIT=120; else TIME_LIMIT=30; fi
export ROOT BUILD AWKBOX HOST_PATH=${HOST_PATH:-$PATH}

# Done on loading, which leaves setup() to the suites.
if [[ ${BATS_TEST_TMPDIR:-} ]]; then
    mkdir "$BATS_TEST_TMPDIR/work" && cd "$BATS_TEST_TMPDIR/work" || exit
    export PATH=${AWKBOX%/*}/bin:$HOST_PATH LC_ALL=C TZ=UTC0
    export UBSAN_OPTIONS=halt_on_error=1:print_summary=1:print_stacktrace=1
    unset LANG LC_CTYPE POSIXLY_CORRECT AWKPATH MAKEFLAGS MAKELEVEL
fi

host() {
    PATH=$HOST_PATH "$@"
}
export -f host

enabled() {
    [[ $CONFIG == *"ENABLE_$1 1"* ]]
}

# A misspelt flag would skip a test for ever.
assert_flag() {
    [[ $CONFIG == *"ENABLE_$1 "* ]] || { echo "no such flag: $1" && return 1; }
}

needs() {
    local flag
    for flag; do
        enabled "$flag" || { assert_flag "$flag" && skip "needs CONFIG_$flag"; } || return
    done
}

needs_off() {
    local flag
    for flag; do
        assert_flag "$flag" || return
        if enabled "$flag"; then skip "needs CONFIG_$flag off"; fi
    done
}

needs_native() {
    [[ -z $SANITIZED$EMULATOR ]] || skip "needs a native build without sanitizers"
}

needs_tool() {
    local tool
    for tool; do
        host command -v "$tool" >/dev/null || skip "needs $tool"
    done
}

needs_root() {
    ((EUID == 0)) || skip "needs root"
}

needs_mounts() {
    needs_root
    unshare -m mount --bind . . 2>/dev/null || skip "needs mount namespaces"
}

# expect STATUS STDERR_REGEX COMMAND PRINTF_ARGUMENT...: runs a case, and explains any difference.
expect() {
    local status=$1 pattern=$2 command=$3 files=$BATS_TEST_TMPDIR actual=0 errors
    # shellcheck disable=SC2059 # the format is one of ours
    printf "${@:4}" >"$files/expected"
    timeout -k 5 "$TIME_LIMIT" bash -c "$command" </dev/null >"$files/stdout" 2>"$files/stderr" 3>&- 4>&- ||
        actual=$?
    errors=$(<"$files/stderr")
    [[ $actual == "$status" && $errors =~ ${pattern:-^$} && $errors != *Sanitizer* ]] &&
        cmp -s "$files/expected" "$files/stdout" && return

    printf '$ %s\nstatus %s, expected %s\n' "$command" "$actual" "$status"
    printf 'stderr, expected to match /%s/:\n%s\n' "${pattern:-^$}" "${errors:0:4000}"
    (cd "$files" && diff -a -u expected stdout | host head -n 60)
    return 1
}

check() {
    local output
    if (($# > 1)); then output=${2:+$2$'\n'}; else IFS= read -r -d '' output || :; fi
    expect 0 '' "$1" %s "$output"
}

check_bytes() {
    expect 0 '' "$1" %b "$2"
}

fails() {
    expect "$1" "$2" "$3" %s "${4:+$4$'\n'}"
}

# In a subshell without BATS's tracing, which would cost more than the commands do.
transcript() (
    trap - DEBUG
    command='' output='' status=0 pattern=''
    finish() {
        [[ $command ]] || { echo 'a transcript starts with "$ "' && exit 1; }
        expect "$status" "$pattern" "$command" %s "$output" || exit
        output='' status=0 pattern=''
    }
    while IFS= read -r line; do
        case $line in
        '$ '*) [[ -z $command$output ]] || finish; command=${line:2} ;;
        '> '*) if [[ $output ]]; then output+=$line$'\n'; else command+=$'\n'${line:2}; fi ;;
        '[exit '*']') status=${line:6:-1} ;;
        '[stderr '*']') pattern=${line:8:-1} ;;
        *) output+=$line$'\n' ;;
        esac
    done
    finish
)
