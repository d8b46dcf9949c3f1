#!/usr/bin/env bats
# The configurations of version 0.1.0, as they stood then, build and keep every feature.

load ../support/make

# The smoke suite uses each feature whose flag is on.
released() {
    mkdir out && cp "$ROOT/tests/project/released/$1_defconfig" out/.config
    passes_tests TESTS="tests/applets/smoke.bats tests/applets/awkbox.bats ${2:-}"
    cmp out/.config "$ROOT/tests/project/released/$1_defconfig"
    check 'sed -n "s/^CONFIG_\(.*\)=y/#define ENABLE_\1 1/p" out/.config | sort |
               diff - <(grep " 1$" out/config.h | sort)' ''
}

@test "toolbox" {
    released toolbox 'tests/awk/gnu-functions.bats tests/awk/gnu-language.bats'
}

@test "awk" {
    released awk tests/project/released.bats
}

@test "tiny" {
    released tiny
}

@test "nano" {
    released nano
}
