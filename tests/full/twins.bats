# Each sibling against its GNU twin, on seeded random options and inputs.
# For a longer or different run: tests/applets/twins/compare.py build/bin/NAME --seed N --count N

load ../support/helpers

agrees_with_gnu() {
    local twin options=(--count 600 "${@:2}")
    needs "${1^^}"
    needs_tool python3 "$1"
    twin=$(host command -v "$1")
    [[ $("$twin" --version 2>&1) == *'(GNU '* ]] || skip "needs GNU $1"
    enabled UTF8 || options+=(--no-utf8)
    host python3 -B "$ROOT/tests/applets/twins/compare.py" "$(command -v "$1")" --twin "$twin" "${options[@]}"
}

@test "cat agrees with GNU cat" {
    agrees_with_gnu cat
}

@test "cut agrees with GNU cut" {
    agrees_with_gnu cut
}

@test "grep agrees with GNU grep" {
    agrees_with_gnu grep
}

@test "grep -P agrees with GNU grep's" {
    needs GREP_PERL
    host grep -qP . <<<x || skip "needs GNU grep with -P"
    agrees_with_gnu grep --cases perl
}

@test "head agrees with GNU head" {
    agrees_with_gnu head
}

@test "sed agrees with GNU sed" {
    agrees_with_gnu sed
}

@test "groups fall where GNU sed puts them" {
    agrees_with_gnu sed --cases groups
}

@test "sort agrees with GNU sort" {
    agrees_with_gnu sort
}

@test "tail agrees with GNU tail" {
    agrees_with_gnu tail
}

@test "tr agrees with GNU tr" {
    agrees_with_gnu tr
}

@test "uniq agrees with GNU uniq" {
    agrees_with_gnu uniq
}

@test "wc agrees with GNU wc" {
    agrees_with_gnu wc
}
