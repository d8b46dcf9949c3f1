#!/usr/bin/env bats
# From .config to config.h.

load ../support/make

# edited DEFCONFIG SED_SCRIPT
edited() {
    mkdir -p out
    sed "$2" "$ROOT/configs/$1_defconfig" >out/.config
}

header='build "$PWD/out/config.h"'

@test "without a config, every flag is on but SYNC_EDITS" {
    check "$header"' && cmp out/.config "$ROOT/configs/toolbox_defconfig" && grep " 0$" out/config.h' \
        '#define ENABLE_SYNC_EDITS 0'
}

@test "a flag is off if it is n, commented out or missing, and its last mention counts" {
    edited toolbox 's/CAT=y/CAT=n/; s/^CONFIG_CUT=y/#&/; /CONFIG_TR=/d; $a# CONFIG_WC is not set'
    check "$header && sed -n 's/.*ENABLE_\(.*\) 0/\1/p' out/config.h" $'CAT\nCUT\nTR\nWC\nSYNC_EDITS'
}

@test "a broken dependency is an error that names both flags" {
    edited toolbox /CONFIG_AWK=/d
    fails 2 'CONFIG_AWK_ENVIRON depends on CONFIG_AWK, which is off' build
    edited nano '$aCONFIG_SED_EXEC=y'
    fails 2 'CONFIG_SED_EXEC depends on CONFIG_SED' build
    edited nano /CONFIG_REGEX_DFA=/d
    fails 2 'CONFIG_REGEX_LIBC or CONFIG_REGEX_DFA must be on' build
}

@test "olddefconfig settles a broken dependency" {
    needs_tool kconfig-conf
    edited tiny 's/CONFIG_REGEX_LIBC=y/CONFIG_REGEX_LIBC=n/'
    check 'build olddefconfig >/dev/null && cmp out/.config "$ROOT/configs/nano_defconfig"' ''
}

@test "a line that is no setting is an error" {
    edited toolbox 's/CAT=y/CAT=yes/'
    fails 2 'not: CONFIG_CAT=yes' build
}

@test "an unknown defconfig is an error that lists the known ones" {
    fails 2 'no huge_defconfig; choose from awk nano small tiny toolbox' 'build huge_defconfig'
}
