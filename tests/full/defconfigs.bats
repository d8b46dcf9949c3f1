#!/usr/bin/env bats
# Each defconfig is complete, builds cleanly, works, and keeps within its size.

load ../support/make

setup() {
    needs_tool kconfig-conf
}

defconfig() {
    build "$1_defconfig"
    sound_config
    [[ $(uname -m) == x86_64 && $(<out/build.env) == *STATIC=1* ]] ||
        skip "the sizes are those of static musl on x86-64"
    size=$(wc -c <out/awkbox) limit=$(sed -n "s/^$1 //p" "$ROOT/configs/rules/limits")
    echo "$size bytes, against a limit of $limit KiB"
    ((size <= limit * 1024))
}

starts_processes() {
    nm out/awkbox.unstripped | grep -E ' _*(exec[lv].*|v?[Ff]ork|clone|posix_spawnp?|popen|system)$'
}

@test "toolbox" {
    defconfig toolbox
}

@test "awk" {
    defconfig awk
    starts_processes
}

@test "small" {
    defconfig small
    starts_processes
}

@test "tiny" {
    defconfig tiny
    if starts_processes; then false; fi
}

@test "nano" {
    defconfig nano
    if starts_processes; then false; fi
}
