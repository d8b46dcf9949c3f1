#!/usr/bin/env bats
# Generated programs must give gawk's answers. To try other seeds, run the generator by hand:
# `python3 tests/awk/generator/main.py build/bin/awk --seed N --count N`.

load ../support/helpers

@test "generated programs give the same output as under gawk" {
    needs AWK_GNU AWK_MATH UTF8
    needs_tool gawk python3
    python3 -B "$ROOT/tests/awk/generator/main.py" "$(command -v awk)" --count 2000
}

@test "generated programs about large integers give the same output as under gawk -M" {
    needs AWK_BIGNUM
    needs_tool gawk python3
    python3 -B "$ROOT/tests/awk/generator/main.py" "$(command -v awk)" --bignum --count 2000
}
