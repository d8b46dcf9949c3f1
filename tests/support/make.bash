# For suites that run make themselves. They build in the test's own folder, with the host's tools
# and none of the settings of the build that is being tested.

load "${BASH_SOURCE[0]%/*}/helpers"

PATH=$HOST_PATH
export TIME_LIMIT=1800
unset BUILD CC CFLAGS CPPFLAGS CROSS_COMPILE EMULATOR LDFLAGS LDLIBS STATIC STRIP
unset BINDIR DESTDIR MANDIR PREFIX

# build ARGUMENT...: runs make quietly in the source tree, with its output in ./out.
build() {
    make -s -j "$(nproc)" -C "$ROOT" O="$PWD/out" "$@"
}
export -f build

# passes_tests ARGUMENT...: `make test` ends with some tests passed and none failed.
passes_tests() {
    local output
    # BATS would take its own variables for those of an inner run.
    output=$(PATH=${PATH#"$BATS_LIBEXEC":} && unset "${!BATS_@}" && build "$@" test 2>&1 3>&-) || :
    echo "$output"
    [[ $output == *$'\n'[1-9]*' passed, 0 failed' && $output != *warning:* ]]
}

# sound_config: olddefconfig leaves out/.config as it is, and it builds, without warnings, a program
# that works.
sound_config() {
    cp out/.config original
    build olddefconfig
    diff original out/.config
    passes_tests TESTS='tests/applets/awkbox.bats tests/applets/smoke.bats tests/applets/empty-root.bats'
}
