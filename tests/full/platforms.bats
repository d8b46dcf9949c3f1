#!/usr/bin/env bats
# Quick suites on other machines, compilers and C libraries, and in the smallest builds.

load ../support/make

# cross TRIPLET EMULATOR SUITE...: emulation is slow, so each machine gets the suites that its
# traits put at risk. A name that ends in _test is a unit test of libcommon.
cross() {
    needs_tool "$1-gcc" "${2%% *}"
    local suite tests=
    for suite in applets/smoke awk/values "${@:3}"; do
        if [[ $suite == *_test ]]; then tests+=" $PWD/out/unit/libcommon/$suite"; else tests+=" tests/$suite.bats"; fi
    done
    passes_tests CROSS_COMPILE="$1-" EMULATOR="$2" TESTS="$tests"
    export PATH=$PWD/out/emulated/bin:$PATH

    # Offsets that need more than 32 bits. The file is sparse.
    truncate -s 5G big && echo end >>big
    check 'wc -c <big; tail -c 4 big; awk "BEGIN { print 1 >> \"big\" }"; tail -c 2 big' $'5368709124\nend\n1'

    # Each of these differs if a result is kept in more than 53 bits, rounded twice, or fused.
    check "awk '{ printf \"%.17g %.17g %.17g\\n\", \$1 + \$2, \$3 * 10 - 1, \$4 * 10 / 10 }' <<<'1e16 2.9999 0.1 1e308'" \
        '10000000000000002 0 +inf'
}

@test "aarch64, on musl" {
    cross aarch64-linux-musl qemu-aarch64 scan_test awk/fields awk/records applets/grep applets/wc
}

@test "aarch64, with a heap that tags its pointers" {
    export GLIBC_TUNABLES=glibc.mem.tagging=3
    cross aarch64-linux-gnu 'qemu-aarch64 -cpu max' awk/arrays awk/strings awk/fields
}

@test "32-bit ARM, on musl" {
    cross arm-linux-musleabihf qemu-arm awk/arrays awk/printf awk/io applets/tail
}

@test "32-bit MIPS, on musl" {
    cross mipsel-linux-musl qemu-mipsel awk/functions awk/strings awk/inplace applets/sed
}

@test "32-bit big-endian MIPS, on glibc" {
    cross mips-linux-gnu qemu-mips scan_test awk/fields awk/utf8 awk/regex applets/sort
}

@test "32-bit x86, on musl" {
    cross i386-linux-musl qemu-i386 awk/printf awk/gnu-functions
}

@test "clang, on the host's libc" {
    needs_tool clang
    passes_tests CC=clang
}

@test "AddressSanitizer and UBSan" {
    passes_tests CFLAGS=-fsanitize=address,undefined
    nm out/awkbox | grep -q __asan_init
}

@test "tiny" {
    passes_tests tiny_defconfig
}

@test "small" {
    passes_tests small_defconfig
}

@test "nano" {
    passes_tests nano_defconfig
}
