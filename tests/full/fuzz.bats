#!/usr/bin/env bats
# Every fuzz target builds, takes its seeds and runs for a few seconds.

load ../support/make

@test "no fuzz target makes a finding" {
    needs_tool clang python3
    build fuzz FUZZ_SECONDS=5 >report
    cat report
    targets=("$ROOT"/tests/fuzz/*_fuzz.c)
    [[ $(grep -c ': no finding; [1-9][0-9]* runs' report) == "${#targets[@]}" ]]
}
