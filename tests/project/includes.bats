#!/usr/bin/env bats
# The check that includes point one way, on a tree made for the purpose.

load ../support/helpers

# includes FILE HEADER
includes() {
    mkdir -p "${1%/*}" "${2%/*}"
    touch "$2"
    echo "#include \"$2\"" >"$1"
}

refused() {
    includes "$1" "$2"
    fails 1 "$1: must not include $2" "\"\$ROOT/tests/support/check-includes\" $1"
}

@test "includes may point down" {
    includes applets/a.c awk/awk.h
    includes awk/awk.h awk/vm/a.h
    includes awk/vm/a.h awk/builtins/a.h
    includes awk/builtins/a.h awk/runtime/a.h
    includes awk/runtime/a.h libcommon/base/a.h
    check '"$ROOT/tests/support/check-includes" applets/a.c awk/*.h awk/*/*.h libcommon/base/a.h' ''
}

@test "includes may not point up" {
    refused libcommon/a.c awk/runtime/a.h
    refused awk/a.c applets/a.h
    refused awk/runtime/a.c awk/builtins/a.h
    refused awk/builtins/a.c awk/vm/a.h
    refused awk/syntax/a.c awk/compile/a.h
    refused awk/compile/a.c awk/vm/a.h
    refused awk/vm/a.c awk/awk.h
    refused libcommon/a.c libcommon/../awk/awk.h
}

@test "values, records and streams know nothing of what stands on them" {
    refused awk/values/a.c awk/records/a.h
    refused awk/records/a.c awk/streams/a.h
    refused awk/streams/a.c awk/runtime/a.h
    refused awk/syntax/a.c awk/values/a.h
}

@test "libcommon's layers, the regex engines and the applets stay apart" {
    refused libcommon/base/a.c libcommon/io/a.h
    refused libcommon/text/a.c libcommon/number/a.h
    refused libcommon/io/a.c libcommon/args/a.h
    refused libcommon/regex/syntax/a.c libcommon/regex/a.h
    refused libcommon/regex/dfa/a.c libcommon/regex/libc/a.h
    refused applets/sed/a.c applets/grep/a.h
}

@test "the VM may not see the tree, even through another header" {
    includes awk/vm/a.c awk/compile/a.h
    includes awk/compile/a.h awk/syntax/tree.h
    fails 1 'must not include awk/syntax/tree.h' '"$ROOT/tests/support/check-includes" awk/vm/a.c'
}
