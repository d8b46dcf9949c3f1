#!/usr/bin/env bats
# Building and installing as users and packagers do.

load ../support/make

setup_file() {
    cd "$BATS_FILE_TMPDIR" && build tiny_defconfig all
}

# Starts from a finished build of tiny_defconfig, the quickest to make.
prebuilt() {
    cd "$BATS_FILE_TMPDIR" && rm -rf root
}

counts_shells() {
    printf 'a:/bin/sh\nb:/bin/sh\n' >passwd
    check "$1 -F: '{ n[\$NF]++ } END { for (s in n) print n[s], s }' passwd" '2 /bin/sh'
}

# installs_from FOLDER
installs_from() {
    make -s -j "$(nproc)" -C "$1" PREFIX="$PWD/prefix" install-links
    rm -rf "$1"
    counts_shells prefix/bin/awk
}

install_under() {
    export DESTDIR=$PWD/$1 PREFIX=
}

@test "install honours DESTDIR and PREFIX" {
    prebuilt
    check 'build install DESTDIR="$PWD/root/a b" PREFIX=/usr && cd "root/a b" && find . ! -type d | sort' <<'END'
./usr/bin/awkbox
./usr/share/man/man1/awkbox-awk.1
./usr/share/man/man1/awkbox.1
END
}

@test "BINDIR and MANDIR replace the folders under PREFIX" {
    prebuilt
    check 'build install DESTDIR="$PWD/root" BINDIR=/sbin MANDIR=/man && cd root && find . ! -type d | sort' <<'END'
./man/man1/awkbox-awk.1
./man/man1/awkbox.1
./sbin/awkbox
END
}

@test "install-links makes relative links, and replaces nothing" {
    prebuilt
    install_under root
    check 'build install-links && build install-links && readlink root/bin/awk root/share/man/man1/awk.1' \
        $'awkbox\nawkbox-awk.1'
    fails 0 'bin/awk exists' 'ln -sf gone root/bin/awk; build install-links && readlink root/bin/awk' gone
    fails 0 'bin/awk exists' 'rm root/bin/awk; echo mine >root/bin/awk; build install-links && cat root/bin/awk' mine
}

@test "install-links makes awk's other names only when asked" {
    prebuilt
    install_under root
    check 'ALIASES=mawk build install-links && ls root/bin' $'awk\nawkbox'
    check 'build install-links ALIASES="gawk nawk" && ls root/bin' $'awk\nawkbox\ngawk\nnawk'
    counts_shells root/bin/gawk
    fails 2 'perl: ALIASES takes gawk' 'build install-links ALIASES=perl'
}

@test "uninstall removes what was installed, and nothing else" {
    prebuilt
    install_under 'root/a b'
    mkdir -p "$DESTDIR"/{bin,share/man/man1}
    touch "$DESTDIR"/{bin/gawk,share/man/man1/sed.1} && ln -s busybox "$DESTDIR/bin/sed"
    build install-links ALIASES='gawk nawk'
    check 'build uninstall && build uninstall && cd "$DESTDIR" && find . ! -type d | sort' <<'END'
./bin/gawk
./bin/sed
./share/man/man1/sed.1
END
}

@test "rootfs holds a working root that belongs to root" {
    prebuilt
    [[ $(<out/build.env) == *STATIC=1* ]] || skip "needs musl"
    check 'build rootfs >/dev/null && tar --numeric-owner -tvf out/rootfs.tar | cut -d " " -f 2 | uniq' 0/0
    mkdir root && tar -C root -xf out/rootfs.tar
    counts_shells root/usr/bin/awk
    fails 2 'needs a static program' 'build rootfs STATIC=0'
}

@test "the tarball builds and installs" {
    tar -xzf "$(build dist)"
    installs_from awkbox-*
}

@test "the tarball holds every file that git does" {
    [[ -e $ROOT/.git ]] || skip "needs a git checkout"
    check 'comm -13 <(tar -tzf "$(build dist)" | cut -d / -f 2- | sort) <(git -C "$ROOT" ls-files | sort)' ''
}

@test "a clone builds and installs" {
    [[ -e $ROOT/.git ]] || skip "needs a git checkout"
    git clone -q "file://$ROOT" clone
    installs_from clone
}

@test "the same source gives the same bytes in another folder" {
    tar -xzf "$(build dist)"
    mv awkbox-* 'some where'
    make -s -j "$(nproc)" -C 'some where' tiny_defconfig all dist
    cmp 'some where/build/awkbox' "$BATS_FILE_TMPDIR/out/awkbox"
    cmp 'some where'/build/*.tar.gz out/*.tar.gz
}

@test "without musl-gcc, awk or Python, make builds on the host's libc and says so" {
    [[ $(cc -dumpmachine) != *musl* ]] || skip "the host's libc is musl"
    mkdir tools
    for tool in make cc as ld strip sh sed mkdir cp mv rm ln nproc; do
        ln -s "$(command -v $tool)" tools
    done
    check 'PATH=$PWD/tools; build nano_defconfig all' \
        "note: cc does not target musl, so this build uses the host's libc"
    counts_shells out/bin/awk
}

@test "a change of source, flags, compiler or config rebuilds what it affects" {
    rebuilds() {
        make -C "$ROOT" O="$PWD/out" -j "$(nproc)" "$@" | sed -n 's/^  \([A-Z]*\) .*/\1/p' | sort -u | xargs
    }
    export -f rebuilds
    export CFLAGS='-O0 -g'
    check 'build nano_defconfig; rebuilds' 'CC LINK'
    check 'rebuilds; build nano_defconfig; rebuilds' $'\n'
    check 'rebuilds -W libcommon/args/args.h' 'CC LINK'
    check 'echo CONFIG_WC=y >>out/.config; rebuilds; ls out/bin' $'CC LINK\nawk\nwc'
    check 'rebuilds LDFLAGS=-s' LINK
    check 'CFLAGS+=" -DCHANGED"; rebuilds; CC=gcc rebuilds' $'CC LINK\nCC LINK'
}
