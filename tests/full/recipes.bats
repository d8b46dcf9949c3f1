#!/usr/bin/env bats
# The recipes of docs/embedding.md, run from the page's own text. None uses a network or a registry.

load ../support/make

setup_file() {
    cd "$BATS_FILE_TMPDIR" && build nano_defconfig rootfs
}

setup() {
    export OUT=$BATS_FILE_TMPDIR/out
    [[ $(<"$OUT/build.env") == *STATIC=1* ]] || skip "needs musl"
}

needs_namespaces() {
    needs_root
    unshare --pid --mount --fork true || skip "needs PID and mount namespaces"
}

# recipe HEADING LANGUAGE: prints the block of that language under that heading.
recipe() {
    sed -n "/^## $1\$/,/^## /p" "$ROOT/docs/embedding.md" | sed -n "/^\`\`\`$2\$/,/^\`\`\`\$/{/^\`\`\`/!p}"
}

# Keeps images in the test's folder.
STORE='--root store --runroot run --storage-driver vfs'

@test "the initramfs runs as process 1, whatever boot words it is given" {
    needs_namespaces
    needs_tool cpio gzip
    recipe 'An initramfs' sh | sed 's/^make /make -s -C "$ROOT" O="$OUT" /' | sh -e
    mkdir root && gzip -dc initramfs.gz | cpio -id -D root
    transcript <<'END'
$ for words in '' 'splash single' '-b -s --x' '-e exit' 'ORS=x -'; do
>     echo typed | env -i HOME=/ TERM=linux unshare --pid --fork --root root /init $words
> done | sort | uniq -c
      5 typed
      5 up
END
}

@test "the root runs under bwrap" {
    needs_tool bwrap
    bwrap --unshare-all --ro-bind / / true || skip "bwrap does not work here"
    mkdir root && tar -C root -xf "$OUT/rootfs.tar"
    check "echo 'a b' | bwrap --unshare-all --ro-bind root / /usr/bin/awk '{ print \$2 }'" b
}

@test "podman imports the root, and gives it back working" {
    needs_namespaces
    needs_tool podman
    local podman="podman $STORE --tmpdir $PWD/tmp --cgroup-manager cgroupfs --events-backend none"
    $podman import "$OUT/rootfs.tar" localhost/awkbox
    $podman create --pull never --network none --name box localhost/awkbox awk
    mkdir root && $podman export box | tar -C root -x
    check "echo 'a b' | unshare --root root /usr/bin/awk '{ print \$2 }'" b
}

@test "buildah builds the Dockerfile's scratch stage" {
    needs_namespaces
    needs_tool buildah
    make -s -C "$ROOT" O="$OUT" install-links DESTDIR="$PWD/built/out" PREFIX=
    mkdir context
    recipe 'A container image' dockerfile | sed -n '/^FROM scratch/,$p' >context/Dockerfile
    local buildah="buildah $STORE" mounted
    $buildah build --pull-never --build-context build="$PWD/built" --tag localhost/awkbox context
    check "$buildah inspect --format '{{.OCIv1.Config.Entrypoint}}' localhost/awkbox | xargs" '[/bin/awk]'
    mounted=$($buildah mount "$($buildah from --pull-never localhost/awkbox)")
    check "echo 'a b' | unshare --root '$mounted' /bin/awk '{ print \$2 }'" b
}

# Only the variables that Buildroot would set, and a rule to run the commands.
@test "the Buildroot recipe installs a program as small as our own" {
    tar -xzf "$(build dist)" && mv awkbox-* source
    recipe Buildroot make | sed s/awk_defconfig/nano_defconfig/ >awkbox.mk
    cat >Makefile <<'END'
BR2_STATIC_LIBS = y
TARGET_DIR = $(CURDIR)/target
TARGET_CFLAGS = -D_LARGEFILE_SOURCE -O2 -g0
TARGET_CONFIGURE_OPTS = CFLAGS="$(TARGET_CFLAGS)" LDFLAGS=-static
include awkbox.mk
source/installed:
	+$(AWKBOX_BUILD_CMDS)
	+$(AWKBOX_INSTALL_TARGET_CMDS)
END
    make -s -j "$(nproc)"
    cmp target/usr/bin/awk "$OUT/awkbox"
}
