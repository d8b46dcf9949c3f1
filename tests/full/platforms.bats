#!/usr/bin/env bats
# The quick suites on other machines, compilers and C libraries, and in the smallest builds.

load ../support/make

# cross TRIPLET EMULATOR
cross() {
    needs_tool "$1-gcc" "$2"
    passes_tests CROSS_COMPILE="$1-"

    # Offsets that need more than 32 bits. The file is sparse.
    truncate -s 5G big && echo end >>big
    export PATH=$PWD/out/emulated/bin:$PATH
    check 'wc -c <big; tail -c 4 big; awk "BEGIN { print 1 >> \"big\" }"; tail -c 2 big' $'5368709124\nend\n1'
}

@test "aarch64" {
    cross aarch64-linux-gnu qemu-aarch64
}

@test "32-bit ARM" {
    cross arm-linux-gnueabihf qemu-arm
}

@test "32-bit big-endian MIPS" {
    cross mips-linux-gnu qemu-mips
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

@test "nano" {
    passes_tests nano_defconfig
}
