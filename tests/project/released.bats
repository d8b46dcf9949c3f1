#!/usr/bin/env bats
# What worked in version 0.1.0 keeps working. tests/full/released.bats builds its configurations.

load ../support/helpers

export RELEASED=$ROOT/tests/project/released

setup() {
    needs_tool python3
    needs_native
}

@test "every unique prefix of a long option means what it did" {
    check 'host "$RELEASED/check-prefixes" "$AWKBOX" "$RELEASED/long-options"' ''
}

@test "the check notices a prefix that has become ambiguous, and an option that has gone" {
    needs GREP
    printf 'grep none %s\n' count lost >options
    check 'host "$RELEASED/check-prefixes" "$AWKBOX" options | host grep -e "--co " -e gone' \
        $'grep --co is no longer --count\ngrep --lost is gone'
}
