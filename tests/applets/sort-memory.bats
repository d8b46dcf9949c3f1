# sort, with more input than it may hold.

load ../support/helpers

setup() {
    needs SORT
    mkdir tmp
    export TMPDIR=$PWD/tmp
    host seq -f '%05g' 20000 >ordered
    host shuf --random-source=ordered ordered >mixed
}

@test "runs and passes change no result" {
    local options
    for options in '' -r -u '-s -k1.4' '-u -k1.3,1.4r' '-nr' '-R --random-source=ordered'; do
        check "sort $options mixed ordered >whole
            for way in '-S 100K' '-S 1b' '-S 1b --batch-size=2 -T . -T tmp'; do
                sort $options \$way mixed ordered | cmp - whole || exit
            done" ''
    done
    check 'host tr "\n" "\0" <mixed | sort -z -S 8K | host tr "\0" "\n" | cmp - ordered' ''
}

@test "a line may be longer than -S allows" {
    printf '%0300000d\n' 1 3 2 >long
    check 'sort long mixed >whole; sort -S 1b long mixed | cmp - whole' ''
}

@test "ulimit -v is heeded, with -S or without" {
    needs_native
    host seq 1000000 >big
    check '(ulimit -v 12000; sort -S 1M -T . big) | host tail -n 1' 999999
    check '(ulimit -v 8000; sort big) | host tail -n 1' 999999
    check '(ulimit -v 8000; sort -S 1G big) | host tail -n 1' 999999
}

@test "the memory of the machine and of the cgroup is heeded" {
    needs_mounts
    host seq 100000 >big
    echo 'MemAvailable:    4000 kB' >meminfo
    local sort='TMPDIR=nowhere sort big >/dev/null' mock='mount -t tmpfs none /sys/fs/cgroup'
    check "$sort" ''
    fails 2 nowhere "unshare -m sh -c 'mount --bind meminfo /proc/meminfo && $sort'"
    [[ -d /sys/fs/cgroup ]] || skip "needs cgroups"
    check "unshare -m sh -c '$mock && echo max >/sys/fs/cgroup/memory.max && $sort'" ''
    fails 2 nowhere "unshare -m sh -c '$mock && echo 4000000 >/sys/fs/cgroup/memory.max && $sort'"
    fails 2 nowhere "unshare -m sh -c '$mock && mkdir /sys/fs/cgroup/memory &&
        echo 4000000 >/sys/fs/cgroup/memory/memory.limit_in_bytes && $sort'"
}

@test "with nowhere to put runs, more of the memory is used" {
    needs_native
    host seq 150000 >big
    local limit=$((STATIC ? 16000 : 20000)) # a shared libc takes addresses too
    check "(ulimit -v $limit; sort -T nowhere big) | host tail -n 1" 99999
    fails 2 "temporary file in 'nowhere'" "ulimit -v $limit; sort -T nowhere big big big"
}

@test "-m and -c hold only a line of each file" {
    needs_native
    check 'ulimit -v 8000; TMPDIR=nowhere sort -mn <(host seq 1 2 2000000) <(host seq 2 2 2000000) | sort -cnu' ''
}

@test "few descriptors are enough" {
    needs_native
    host split -n r/40 ordered part
    check '(ulimit -n 6; sort -m part*) | cmp - ordered' ''
    check '(ulimit -n 6; sort -S 1b mixed) | cmp - ordered' ''
    check '(ulimit -n 6; sort -m -o partaa part*) && cmp partaa ordered' ''
}

@test "-m keeps the order of the files through its passes" {
    check 'for i in 1 2 3 4 5; do echo "k $i" >$i; done; sort -ms -k1,1 --batch-size=2 5 3 1 2 4' \
        $'k 5\nk 3\nk 1\nk 2\nk 4'
}

@test "-m reads standard input once, and may add to an input" {
    check 'sort -m - - <ordered | cmp - ordered' ''
    check 'cp ordered grown; sort -m grown ordered >>grown; host wc -l <grown' 60000
}

@test "with nowhere to put runs, the message says so" {
    fails 2 "cannot create temporary file in 'nowhere': No such" 'sort -S 1b -T nowhere mixed'
    fails 2 "cannot create temporary file in 'nowhere'" 'TMPDIR=nowhere sort -S 1b mixed'
    fails 2 "in 'second'" 'sort -S 1b -T . -T second mixed'
    fails 2 "in 'nowhere'" 'sort -m --batch-size=2 -T nowhere ordered ordered ordered'
    fails 2 "write error on a temporary file in '.*/tmp'" 'trap "" XFSZ; ulimit -f 8; sort -S 1b mixed'
    check 'sort -T nowhere mixed | cmp - ordered' ''
}

@test "temporary files are private, and do not outlast even SIGKILL" {
    [[ -d /proc/self/fd ]] || skip "needs /proc"
    transcript <<'EOF'
$ mkfifo feed; sort -S 1b feed & exec 5>feed; host cat mixed mixed >&5
> for fd in /proc/$!/fd/*; do [[ $(readlink $fd) == */work/tmp/* ]] && stat -Lc '%a %h' $fd; done
> { kill -KILL $!; wait; } 2>/dev/null; ls -A tmp
600 0
EOF
}
