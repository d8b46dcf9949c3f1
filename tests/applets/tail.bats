load ../support/helpers

setup() {
    needs TAIL
    seq 12 >twelve
}

# Starts tail on its arguments. It ends with the test.
follow() {
    : >out
    tail -s 0.01 --pid $BASHPID "$@" >out 2>&1 3>&- 4>&- &
    follower=$!
}

# Waits until the output ends in these lines.
await() {
    local deadline=$((SECONDS + TIME_LIMIT))
    until [[ $(<out) == *"$1" ]]; do
        ((SECONDS < deadline)) || { echo "waited for '$1', but got '$(<out)'" && return 1; }
        sleep 0.02
    done
}

teardown() {
    [[ -z ${follower:-} ]] || kill "$follower" 2>/dev/null || :
    [[ -z ${DEVICE:-} ]] || losetup --detach "$DEVICE"
}

@test "prints the last lines or bytes" {
    check 'tail twelve' "$(seq 3 12)"
    check 'tail -n 2 <twelve; tail --lines=-1 twelve' $'11\n12\n12'
    check 'tail -n 0 twelve twelve' ''
    check 'tail --bytes 2 twelve' 2
    check_bytes 'printf "a\nb\0\nc" | tail -n 2' 'b\0\nc'
}

@test "a count with + is from the start" {
    check 'tail -n +11 twelve' $'11\n12'
    check 'tail -n +0 twelve | cmp - twelve; tail -n +13 twelve' ''
    check 'echo abc | tail -c +3' c
}

@test "a large file, which it seeks in, gives what a pipe does" {
    transcript <<'EOF'
$ seq 100000 >ended; { seq 30000; host head -c 99999 /dev/zero; } >unended
> for f in ended unended; do
>     for n in -n1 -n2 -n5461 -n5462 -n30000 -n1M -n+5 -c1 -c70000 -c1M -c+70000 -c+1M; do
>         tail $n $f | cmp - <(host cat $f | tail $n)
>     done
> done
$ tail -n 2 ended
99999
100000
$ { read -r _; tail -n 1M; } <ended >rest; host head -n 1 rest
2
EOF
}

@test "-NUM and +NUM" {
    check 'tail -1 twelve; tail +12 twelve; tail -2c twelve' $'12\n12\n2'
}

@test "an old form may leave out its number, before at most one file" {
    check 'seq 30 | tail -l | host head -n 1; tail +l twelve; tail + -- twelve' $'21\n10\n11\n12\n10\n11\n12'
    check 'seq 5000 | tail -b | host wc -c; echo 123456789abc | tail +c' $'5120\nabc'
    check 'echo plus >+l; tail -qn1 +l; tail +l /dev/null /dev/null | host grep plus; tail -c 3 <twelve' $'plus\nplus\n12'
}

@test "_POSIX2_VERSION decides what a bare -c and a leading + mean" {
    check 'echo plus >+2; _POSIX2_VERSION=200112 tail +2; _POSIX2_VERSION=200809 tail +12 twelve' $'plus\n12'
    _POSIX2_VERSION=199209 check 'echo 123456789abc >f; tail -c f; tail - f; tail +2c f' \
        $'456789abc\n123456789abc\n23456789abc'
}

@test "--follow=name watches a vanished name only while another file is left" {
    echo x >other
    follow --follow=name other twelve
    await 12
    rm other
    await 'inaccessible: No such file or directory'
    echo back >other
    await back
    rm other twelve
    await 'no files remaining'
}

@test "-f keeps no buffer for each file" {
    needs_native
    truncate -s 40K log{1..500}
    check 'sleep 0.1 & ulimit -v 16000; tail -qf -s .01 --pid $! log* | host wc -c' 20480000
}

@test "GNU's tuning options are taken" {
    check 'tail --max-unchanged-stats=2 ---disable-inotify ---presume-input-pipe -n1 twelve' 12
    fails 1 'invalid number' 'tail --max-unchanged-stats=x twelve'
    fails 0 'retry ignored' 'tail --retry -n1 twelve' 12
}

@test "asked for nothing, it opens nothing" {
    check 'tail -n0 missing; tail -c0 missing' ''
}

@test "-f does not take a file of /proc for truncated" {
    [[ -r /proc/version ]] || skip "needs /proc"
    check 'sleep 0.2 & tail -f -s .01 --pid $! /proc/version' "$(</proc/version)"
}

@test "-f notices a file that is emptied, and then grows past its old size" {
    follow -f -n 1 twelve
    await 12
    : >twelve
    await truncated
    seq 100 120 >>twelve
    await "truncated"$'\n'"$(seq 100 120)"
}

@test "-f takes POLLERR for a lost reader only on a pipe" {
    # A file of /sys that has not been read reports it.
    [[ -r /sys/class/net/lo/mtu ]] || skip "needs /sys"
    check 'sleep 0.2 & tail -f -n0 -s .01 --pid $! twelve 1</sys/class/net/lo/mtu' ''
}

@test "--retry by descriptor gives up on a folder" {
    fails 1 'no files remaining' 'tail -f --retry .'
    fails 1 'giving up on late.*no files remaining' '{ sleep 0.1; mkdir late; } & tail -f --retry -s .01 late'
}

@test "it seeks in a block device" {
    needs_tool losetup
    truncate -s $(((1 << 40) - 4)) disk && echo end >>disk
    DEVICE=$(losetup --find --show --read-only disk) || skip "needs root, and a loop device"
    export DEVICE
    check 'tail -c 4 "$DEVICE"; tail -c +$(((1 << 40) - 1)) <"$DEVICE"' $'end\nd'
}

@test "-r reverses" {
    check 'tail -r twelve' "$(seq 12 -1 1)"
    check 'tail -r -n 2 twelve' $'12\n11'
    check 'printf "\na\nb" | tail -r' $'b\na\n'
    fails 1 'neither -c nor -f' 'tail -rf twelve'
}

@test "headings, and -z" {
    check 'echo x | tail -n 1 twelve -' $'==> twelve <==\n12\n\n==> standard input <==\nx'
    check 'tail -qn1 twelve twelve; tail -vn1 twelve' $'12\n12\n==> twelve <==\n12'
    check_bytes 'printf "a\0b\nc\0" | tail -zn1' 'b\nc\0'
}

@test "-f follows growth, a rename and truncation" {
    follow -f -n 1 twelve
    await 12
    mv twelve moved
    echo 13 >>moved
    await $'12\n13'
    echo new >moved
    await $'tail: twelve: file truncated\nnew'
}

@test "-f names the file whenever that changes" {
    echo x >other
    follow -f twelve other
    await x
    echo y >>other
    await $'x\ny'
    echo 13 >>twelve
    await $'y\n\n==> twelve <==\n13'
}

@test "-F waits for a file, and follows its name through rotation" {
    follow -F log
    await 'No such file or directory'
    echo one >log
    await $'following the new file\none'
    echo two >new
    mv new log
    await $'replaced; following the new file\ntwo'
    rm log
    await 'inaccessible: No such file or directory'
    echo three >log
    await three
}

@test "-f follows a FIFO from one writer to the next" {
    mkfifo fifo
    follow -f fifo
    echo one >fifo
    await one
    echo two >fifo
    await two
}

@test "-f ends with a piped input, its reader, its writer or its files" {
    check 'echo a | tail -f' a
    check 'tail -f twelve | host head -n 1' 3
    check '{ sleep 0.1; echo 13 >>twelve; } & tail -f -s .01 --pid $! twelve | tail -n 1' 13
    fails 1 'missing.*No such file.*no files remaining' 'tail -f missing'
}

@test "errors" {
    fails 1 'tail: cannot open .missing. for reading: No such file.*Is a directory' 'tail -qn1 missing . twelve' 12
    fails 1 "invalid number of bytes: ''" 'tail -c ""'
    fails 1 'invalid number of seconds' 'tail -s soon'
    fails 1 'invalid process id' 'tail --pid -1'
    fails 1 "unknown value 'x'" 'tail --follow=x'
    fails 1 'write error' 'tail twelve >/dev/full'
}

@test "--help" {
    check 'tail --help | host head -c 11; echo' 'usage: tail'
}

@test "a count may be padded, as wc prints it" {
    check 'printf "a\nb\nc\n" | tail -n "      1"' c
    check 'printf "a\nb\nc\n" | tail -n " +2"' $'b\nc'
}

@test "a followed file may bring megabytes at once" {
    truncate -s 6000000 next
    check 'tail -F -s 0.01 log 2> >(read -r; mv next log; host cat >/dev/null) |
        host head -c 6000000 | host wc -c' 6000000
}

@test "following ends if standard output is closed" {
    fails 1 'write error: Bad file' 'tail -n 0 -f twelve >&-'
}

@test "old forms without a number are told from options and files" {
    transcript <<'EOF'
$ tail -l -- twelve | host head -n 1
3
$ tail -l - <twelve | host head -n 1
3
$ tail -l twelve -q
[exit 1]
[stderr unknown option '-l']
$ tail -l -q
[exit 1]
[stderr unknown option '-l']
$ tail -l -- twelve twelve
[exit 1]
[stderr unknown option '-l']
$ _POSIX2_VERSION=x tail +12 twelve
12
EOF
}

@test "options for following are checked" {
    transcript <<'EOF'
$ tail -n1 --pid=1 twelve
12
[stderr warning: --pid ignored without -f]
$ tail -n1 --retry twelve
12
[stderr warning: --retry ignored without -f]
$ tail -s 1x twelve
[exit 1]
[stderr invalid number of seconds: '1x']
$ tail -s -1 twelve
[exit 1]
[stderr invalid number of seconds: '-1']
$ tail -s '' twelve
[exit 1]
[stderr invalid number of seconds: '']
$ tail --pid=4294967296 twelve
[exit 1]
[stderr invalid process id: '4294967296']
$ tail -rf twelve
[exit 1]
[stderr -r goes with neither -c nor -f]
$ tail -n1 -s 1e12 --follow=descriptor --pid=2147483647 twelve
12
EOF
}

@test "following standard input by name, and what cannot be read" {
    transcript <<'EOF'
$ tail -n1 -F --pid=2147483647 <twelve
12
$ tail -F --pid=2147483647 <.
[exit 1]
[stderr standard input: Is a directory]
$ tail -f --retry --pid=2147483647 .
[exit 1]
[stderr warning: --retry only waits for the first file of that name; -F follows others]
$ tail -F --pid=2147483647 .
[exit 1]
[stderr \.: Is a directory]
EOF
}
