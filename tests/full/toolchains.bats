#!/usr/bin/env bats
# Compilers and flags as distributions have them. nano is the quickest to build, and the most packed.

load ../support/make

HARDENED=(CFLAGS='-fPIE -fstack-protector-strong' LDFLAGS='-static-pie -Wl,-z,relro,-z,now')

setup() {
    needs_tool musl-gcc readelf
}

# works MAKE_ARGUMENT...
works() {
    build nano_defconfig
    passes_tests "$@" TESTS=tests/applets/smoke.bats
}

# is TYPE: a static program of that ELF type.
is() {
    check 'readelf -lW out/awkbox | sed -n -e "s/^Elf file type is \([A-Z]*\).*/\1/p" -e /INTERP/p' "$1"
}

@test "a compiler whose -static means a static PIE" {
    works CC="$ROOT/tests/support/static-pie-gcc"
    is EXEC
    works CC="$ROOT/tests/support/static-pie-gcc" CFLAGS=-fPIE
    is DYN
}

@test "musl-gcc gives the PIE, RELRO and stack protector that are asked for" {
    works "${HARDENED[@]}"
    is DYN
    nm out/awkbox.unstripped | grep -q __stack_chk_fail

    # The running program's page at the start of the segment is read-only.
    local relro base
    relro=$(readelf -lW out/awkbox | sed -n 's/ *GNU_RELRO *[^ ]* \([^ ]*\).*/\1/p')
    out/bin/awk '/awkbox/ { print $1, $2 }' /proc/self/maps >maps
    base=0x$(sed 's/-.*//; q' maps)
    grep "^0*$(printf %x $(((base + relro) & -$(getconf PAGESIZE))))-.* r--p" maps
}

@test "a PIE asked for with -static -pie, on the host's libc" {
    works CC=gcc STATIC=1 CFLAGS=-fPIE LDFLAGS='-static -pie'
    is DYN
}

@test "a hardened program for aarch64, on glibc and on musl" {
    needs_tool aarch64-linux-gnu-gcc aarch64-linux-musl-gcc qemu-aarch64
    local libc
    for libc in gnu musl; do
        works CROSS_COMPILE=aarch64-linux-$libc- "${HARDENED[@]}"
        is DYN
    done
}

@test "a toolchain that has no static PIE is refused" {
    needs_tool mips-linux-gnu-gcc
    fails 2 'cannot link a static PIE' 'build CROSS_COMPILE=mips-linux-gnu- CFLAGS=-fPIE LDFLAGS=-static-pie'
}

@test "32-bit x86 without SSE2 is refused" {
    needs_tool i386-linux-musl-gcc
    fails 2 'add -msse2' 'build CROSS_COMPILE=i386-linux-musl- CFLAGS=-march=i586'
    fails 2 'add -msse2' 'build CROSS_COMPILE=i386-linux-musl- CFLAGS=-mfpmath=387'
}

@test "make -R" {
    works -R
    is EXEC
}
