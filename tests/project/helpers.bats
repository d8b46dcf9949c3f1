#!/usr/bin/env bats
# The helpers that every other suite trusts must be able to fail.

load ../support/helpers

rejected() {
    if "$@"; then return 1; fi
}

@test "a test starts in an empty folder" {
    check 'ls -A; echo "$LC_ALL $TZ"' 'C UTC0'
}

@test "check compares output, status and stderr" {
    check 'echo a; echo b' <<<$'a\nb'
    rejected check 'echo a' b
    rejected check 'printf a' a
    rejected check 'echo' ''
    rejected check 'exit 1' ''
    rejected check 'echo a >&2' ''
}

@test "check_bytes sees NUL and a missing newline" {
    check_bytes 'printf "a\0b"' 'a\0b'
    rejected check_bytes 'printf "a\0b"' ab
}

@test "fails wants the status and the message" {
    fails 3 'o+ps' 'echo a; echo oops >&2; exit 3' a
    rejected fails 2 oops 'echo oops >&2; exit 3'
    rejected fails 3 other 'echo oops >&2; exit 3'
}

@test "a transcript checks each of its commands" {
    transcript <<<$'$ echo a\n> echo b\na\nb\n$ echo c >&2; false\n[exit 1]\n[stderr c]'
    rejected transcript <<<$'$ echo a\nb\n$ true'
    rejected transcript <<<$'$ true\n$ false'
    rejected transcript <<<'no command'
}

@test "a command that hangs is stopped" {
    TIME_LIMIT=0.1 rejected check 'sleep 60' ''
}

@test "a misspelt flag is an error" {
    rejected needs NO_SUCH_FLAG
}
