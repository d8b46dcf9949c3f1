# What sed -i and awk -i inplace keep of a file, besides its name.

load ../support/helpers

setup() {
    needs SED AWK AWK_GNU
    echo old >f
}

# Root is then as anyone else, but for the capabilities named after it.
LIMITED='setpriv --clear-groups --inh-caps=-all --bounding-set=-all'

# each_editor SCRIPT OUTPUT [STDERR]: in SCRIPT, `$edit FILE [SUFFIX]` turns old into new.
each_editor() {
    local edit
    printf '#!/bin/sh\nexec sed -i"$2" s/old/new/ "$1"\n' >by-sed
    printf '#!/bin/sh\nexec awk -i inplace -v inplace::suffix="$2" "{ print \\"new\\" }" "$1"\n' >by-awk
    for edit in by-sed by-awk; do
        chmod 755 $edit
        rm -rf $edit.d
        mkdir $edit.d
        cp f $edit.d
        fails 0 "${3:-}" "export edit=../$edit; cd $edit.d; $1" "$2"
    done
}

needs_attributes() {
    needs_tool setfacl getfacl setfattr getfattr
    touch probe
    { setfacl -m u:1234:r probe && setfattr -n user.note probe; } || skip "needs ACLs and extended attributes"
}

@test "the ACL and extended attributes are kept" {
    needs_attributes
    each_editor 'setfattr -n user.note -v x f; setfattr -n user.empty f; setfacl --set u::r,u:1234:rw,g::-,o::- f
        $edit f; getfacl -cn f; getfattr -d f; host cat f' \
        $'user::r--\nuser:1234:rw-\ngroup::---\nmask::rw-\nother::---\n\n# file: f\nuser.empty=""\nuser.note="x"\n\nnew'
}

@test "the folder's default ACL is not inherited" {
    needs_attributes
    each_editor 'chmod 640 f; setfacl -dm u:1234:rw .; $edit f; getfacl -cn f; host cat f' \
        $'user::rw-\ngroup::r--\nother::---\n\nnew'
}

@test "the owner, group and set-ID bits are kept, but no file capability" {
    needs_mounts # for the same capability as trusted attributes take
    needs_attributes
    each_editor 'chown 1000:500 f; chmod 6750 f; $edit f; stat -c "%u:%g %a" f' '1000:500 6750'
    each_editor 'setfattr -n trusted.note -v x f
        setfattr -n security.capability -v 0x0000000200200000000000000000000000000000 f
        $edit f; getfattr -m "trusted|capability" f; echo end' $'# file: f\ntrusted.note\n\nend'
}

@test "CAP_CHOWN is enough, without CAP_FOWNER" {
    needs_root
    needs_tool setpriv
    needs_attributes
    each_editor "chown 1000:500 f; chmod 604 f; setfacl -m u:1234:r f; setfattr -n user.note -v x f
        before=\$(getfacl -n f; getfattr -d f); $LIMITED,+chown \$edit f
        [[ \$before == \"\$(getfacl -n f; getfattr -d f)\" ]] && host cat f" new
}

@test "an owner or group that cannot be kept is let go if the same people can read" {
    needs_root
    needs_tool setpriv
    each_editor "chown 1000:500 f; chmod 6664 f; $LIMITED \$edit f; stat -c '%u:%g %a' f" '0:0 644'
    each_editor "chown 1000:0 f; chmod 660 f; $LIMITED \$edit f; stat -c '%u:%g %a' f" '0:0 660'
}

@test "otherwise the edit fails, and leaves the file whole" {
    needs_root
    needs_tool setpriv
    needs_attributes
    local change
    for change in 'chown 0:500 f; chmod 640 f' 'chown 0:500 f; chmod 604 f' 'chown 1000 f; chmod 600 f' \
        'chown 0:500 f; chmod 644 f; setfacl -m g::-,u:1234:r f'; do
        each_editor "$change; ! $LIMITED,+dac_override \$edit f && ls -A && host cat f" $'f\nold' \
            'cannot replace f with all its attributes: Operation not permitted'
    done
}

@test "a mount point is written into" {
    needs_mounts
    each_editor ': >hosts; unshare -m sh -c "mount --bind f hosts && $edit hosts"; ls -A; host cat f' \
        $'f\nhosts\nnew'
    each_editor 'chmod 640 f; : >hosts; unshare -m sh -c "mount --bind f hosts && $edit hosts .bak"
        ls -A; stat -c %a hosts.bak; host cat f hosts.bak' $'f\nhosts\nhosts.bak\n640\nnew\nold'
    each_editor ': >hosts; unshare -m sh -c "mount --bind -o ro f hosts && ! $edit hosts"; ls -A; host cat f' \
        $'f\nhosts\nold' 'cannot write hosts: Read-only'
}

@test "even in a read-only or locked folder, or with a group that is not ours" {
    needs_mounts
    needs_tool setpriv
    local locked='mount --bind etc etc && mount -o remount,bind,ro etc'
    each_editor "mkdir etc; : >etc/hosts
        unshare -m sh -c '$locked && mount --bind f etc/hosts && \$edit etc/hosts'; host cat f" new
    each_editor "mkdir etc; mv f etc; unshare -m sh -c '$locked && ! \$edit etc/f'" '' 'Read-only'
    each_editor "mkdir -m 555 etc; : >etc/hosts
        unshare -m sh -c 'mount --bind f etc/hosts && $LIMITED \$edit etc/hosts'; host cat f" new
    each_editor "mkdir -m 555 etc; mv f etc; ! $LIMITED \$edit etc/f && host cat etc/f" old 'Permission denied'
    each_editor "chown 0:500 f; chmod 640 f; : >hosts
        unshare -m sh -c 'mount --bind f hosts && $LIMITED \$edit hosts'; ls -A; host cat f" $'f\nhosts\nnew'
}

@test "a mount point on a full disk is left whole" {
    needs_mounts
    mkdir disk
    fails 0 'cannot write f: No space' "unshare -m sh -c 'mount -t tmpfs -o size=16k none disk &&
        seq 1000 | tee original >disk/f && mount --bind disk/f f && ! sed -i \"s/.*/&&&&&&&&/\" f && cmp f original'"
}

@test "a link in a read-only folder is not taken for a mount point" {
    needs_mounts
    each_editor "mkdir etc; ln -s ../f etc/link
        unshare -m sh -c 'mount --bind etc etc && mount -o remount,bind,ro etc && ! \$edit etc/link' && host cat f" \
        old 'Read-only'
}

@test "another's file in a sticky folder is refused with nothing left behind, unless it is a mount point" {
    needs_mounts
    needs_tool setpriv
    local sticky='mkdir -m 1777 tmp; cp f tmp; chmod 666 tmp/f; chown 1000 tmp tmp/f' edit
    for edit in "$LIMITED \$edit tmp/f .bak" "$LIMITED,+chown \$edit tmp/f"; do
        each_editor "$sticky; ! $edit && ls -A tmp && host cat tmp/f" $'f\nold' 'Operation not permitted'
    done
    each_editor "$sticky; \$edit tmp/f; ls -A tmp; host cat tmp/f" $'f\nnew'
    each_editor "$sticky; chmod 666 f; chown 1000 f
        unshare -m sh -c 'mount --bind f tmp/f && $LIMITED \$edit tmp/f'; ls -A tmp; host cat f" $'f\nnew'
}
