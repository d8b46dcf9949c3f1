# sort -o and uniq IN OUT, which write into a file that exists.

load ../support/helpers

setup() {
    needs SORT UNIQ
    printf 'b\nb\na\n' >f
}

# each_way SCRIPT OUTPUT: in SCRIPT, `$edit f` leaves two lines in f, by each of the ways to write.
each_way() {
    local edit
    printf '#!/bin/sh\nexec uniq "$1" "$1"\n' >by-uniq
    printf '#!/bin/sh\nexec sort -ru -o "$1" "$1"\n' >by-sort
    printf '#!/bin/sh\nexec sort -mu -o "$1" "$1"\n' >by-merge
    for edit in by-uniq by-sort by-merge; do
        chmod 755 $edit
        mkdir $edit.d
        cp f $edit.d
        check "export edit=../$edit; cd $edit.d; $1" "$2"
    done
}

@test "other names and open descriptors see the result" {
    each_way 'ln f hard; ln -s f soft; { $edit soft; host cat - hard; } <f; test -L soft' $'b\na\nb\na'
}

@test "the owner, mode and attributes stay" {
    needs_root
    needs_tool setpriv setfattr getfattr
    setfattr -n user.note -v x f || skip "needs extended attributes"
    each_way 'chown 1000:500 f; chmod 666 f; setfattr -n user.note -v x f
        setpriv --bounding-set=-all --inh-caps=-all $edit f
        stat -c "%u:%g %a" f; getfattr --only-values -n user.note f; host cat f' $'1000:500 666\nxb\na'
}

@test "the folder may be locked or sticky" {
    needs_root
    needs_tool setpriv
    each_way 'chown 1000 . f; chmod 666 f
        for mode in 555 1777; do chmod $mode .; setpriv --bounding-set=-all --inh-caps=-all $edit f; done
        host cat f' $'b\na'
}

@test "the file may be a mount point, or in a folder that a mount hides" {
    needs_mounts
    each_way ': >hosts; unshare -m sh -c "mount --bind f hosts && $edit hosts"; host cat f' $'b\na'
    mkdir d top
    cp f d
    echo precious >top/f
    check 'unshare -m sh -c "cd d && mount --bind ../top ../d && sort -uo f f"; host cat d/f top/f' $'a\nb\nprecious'
}

@test "a full disk is found out before a byte changes, and a nearly full one is enough" {
    needs_mounts
    host seq 100000 >big
    host seq 9000 >most
    local disk='mount -t tmpfs -o size=64k none disk && cp most disk/f'
    mkdir disk
    fails 0 'cannot write disk/f: No space' "unshare -m sh -c '$disk && ! sort -o disk/f big && cmp most disk/f'"
    fails 0 'cannot write disk/f: No space' "unshare -m sh -c '$disk && ! uniq big disk/f && cmp most disk/f'"
    check "unshare -m sh -c '$disk && sort -nro disk/f disk/f && uniq disk/f disk/f && sed 1q disk/f'" 9000
}

@test "any other failure leaves the file whole too" {
    host seq 60000 | tee f >original
    fails 2 'missing: No such file' 'sort -o f f missing'
    fails 2 'Is a directory' 'sort -m -o f f .'
    # The limit leaves room for the files in which a coverage build saves its counts.
    fails 2 'cannot write f: File too large' 'ulimit -f 256; sort -o f f'
    fails 1 'cannot write f: File too large' 'ulimit -f 256; uniq -c f f'
    fails 2 'Is a directory' 'sort -o new .'
    check 'cmp f original && ls -A' $'f\noriginal'
}

@test "a large result waits in a temporary file, beside the output if need be" {
    host seq 300000 | tee f >original
    check 'uniq f f && cmp f original' ''
    check 'TMPDIR=nowhere uniq f f && cmp f original' ''
    check 'sort -S 1M -nr -o f f && host tac f | cmp - original && ls -A' $'f\noriginal'
}

@test "the output may be new, empty, a device, a FIFO or a dangling link" {
    check 'umask 027; sort -uo new f; stat -c %a new; host cat new' $'640\na\nb'
    check 'sort -o new /dev/null; host cat new' ''
    check 'sort -o /dev/null f && sort -uo /dev/stdout f' $'a\nb'
    check 'mkfifo pipe; sort -uo pipe f & host cat pipe' $'a\nb'
    check 'ln -s target link; sort -uo link f; host cat target' $'a\nb'
    fails 2 'open failed: \.: Is a directory' 'sort -o . f'
}

@test "with nowhere for a large result to wait, the file is left whole" {
    needs_root
    needs_tool setpriv
    mkdir locked
    host seq 300000 | tee locked/f >original
    chmod 555 locked
    fails 1 "cannot create temporary file in 'nowhere': No such" \
        'TMPDIR=nowhere setpriv --bounding-set=-all --inh-caps=-all uniq locked/f locked/f'
    check 'cmp locked/f original' ''
    check 'TMPDIR= uniq locked/f locked/f && cmp locked/f original' ''
}
