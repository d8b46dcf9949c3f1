#!/usr/bin/env bats
# The dispatcher, in any configuration.

load ../support/helpers

@test "--list names the applets that have links" {
    check 'diff <("$AWKBOX" --list) <(ls "$BUILD/bin")' ''
}

@test "awkbox alone lists its applets" {
    check 'diff <("$AWKBOX") <(ls "$BUILD/bin") && "$AWKBOX" >/dev/null' ''
}

# Without its link, an applet's suite would be testing the host's program.
@test "every applet that is on has a link" {
    for flag in AWK CAT CUT GREP HEAD SED SORT TAIL TR UNIQ WC; do
        if enabled $flag; then check "command -v ${flag,,}" "${AWKBOX%/*}/bin/${flag,,}"; fi
    done
}

@test "every applet answers --help and --version, by link and by argument" {
    transcript <<'END'
$ for name in $("$AWKBOX" --list); do
>     [[ $("$name" --help) == [Uu]sage:* && $("$name" --version) == *awkbox* ]] || echo "$name"
>     cmp <("$name" --help) <("$AWKBOX" "$name" --help)
> done
END
}

@test "--version names what each applet is compatible with" {
    local name model
    for name in $("$AWKBOX" --list); do
        case $name in
        awk) if enabled AWK_GNU; then model='GNU Awk 5.2.1'; else model=; fi ;;
        *grep) model='GNU grep 3.8' ;;
        sed) model='GNU sed 4.9' ;;
        *) model='GNU coreutils 9.1' ;;
        esac
        check "$name --version | host sed 's/) [0-9]*\.[0-9]*\.[0-9]*/) N/; q'" \
            "$name (awkbox) N${model:+, compatible with $model}"
    done
}

@test "gawk, mawk and nawk are awk, and are linked only on request" {
    needs AWK
    transcript <<'END'
$ for name in gawk mawk nawk; do ln -s "$AWKBOX" $name; echo "a $name" | ./$name '{ print $2 }'; done
gawk
mawk
nawk
$ mkdir bin; "$AWKBOX" --install bin; ls bin "$BUILD/bin" | host grep -x '.awk'; "$AWKBOX" gawk 'BEGIN { print 1 }'
1
$ "$AWKBOX" --install bin gawk nawk; ls bin | host grep -x '.awk'
gawk
nawk
$ "$AWKBOX" hawk
[exit 127]
[stderr no such applet]
END
}

@test "every applet refuses an unknown option, with its usage" {
    transcript <<'END'
$ for name in $("$AWKBOX" --list); do
>     ! message=$("$name" --no-such 2>&1) && [[ $message == "$name: "*[Uu]sage:* ]] || echo "$name"
> done
END
}

@test "the toolbox has its own --help and --version" {
    check '"$AWKBOX" --help | host head -n 1' 'usage: awkbox APPLET [ARGUMENT]...'
    check '"$AWKBOX" --version | host grep -c "awkbox.* [0-9]*\.[0-9]*\.[0-9]*$"' 1
}

@test "misuse is reported" {
    fails 2 'too many arguments' '"$AWKBOX" --install . perl'
    fails 2 'too many arguments' '"$AWKBOX" --list awk'
    fails 2 'install.*usage' '"$AWKBOX" --install'
    fails 127 'frob: no such applet' '"$AWKBOX" frob'
    fails 127 'no such applet' '"$AWKBOX" ""'
    fails 2 'No space left' '"$AWKBOX" --help >/dev/full'
}

@test "an applet that was left out names its flag" {
    needs_off SED
    fails 127 CONFIG_SED 'ln -s "$AWKBOX" sed; ./sed awk'
}

@test "--install links every applet, and may be repeated" {
    transcript <<'END'
$ mkdir bin && "$AWKBOX" --install bin && "$AWKBOX" --install bin && diff <(ls bin) <("$AWKBOX" --list)
$ for name in $(ls bin); do [[ bin/$name -ef $BUILD/awkbox ]] || echo "$name"; done
END
}

@test "--install replaces nothing" {
    needs AWK
    fails 0 'bin/awk exists' 'mkdir bin; echo mine >bin/awk; "$AWKBOX" --install bin && host cat bin/awk' mine
    fails 0 'bin/awk exists' 'ln -sf gone bin/awk; "$AWKBOX" --install bin && readlink bin/awk' gone
}

@test "--install makes relative links beside the program" {
    needs AWK
    needs_native
    check 'mkdir bin; cp "$AWKBOX" bin; PATH=$PWD/bin awkbox --install bin; readlink bin/awk' awkbox
}

@test "--install makes lasting links when started through a descriptor" {
    needs AWK
    needs_native
    transcript <<'END'
$ for name in /proc/self/fd/0 /dev/fd/0 /dev/stdin; do
>     rm -rf bin; mkdir bin; $name --install bin <"$AWKBOX"; bin/awk 'BEGIN { print "works" }'
> done
works
works
works
$ mkdir none; cp "$AWKBOX" gone; { rm gone; /dev/stdin --install none; } <gone; echo $?; ls none
2
[stderr cannot find this program]
END
}

@test "--install reports a folder that it cannot use" {
    fails 2 'gone: No such file' '"$AWKBOX" --install gone'
}

@test "a closed standard descriptor stays an error" {
    fails 2 'Bad file descriptor' '"$AWKBOX" --help >&-'
    needs CAT
    fails 1 'Bad file descriptor' 'cat <&-'
}

@test "with SIGPIPE ignored, a closed pipe is a write error" {
    local name command
    for name in $("$AWKBOX" --list); do
        case $name in
        awk) command='awk 1' ;;
        *grep) command="$name ''" ;;
        cut) command='cut -c 1-' ;;
        sed) command='sed p' ;;
        tr) command='tr a b' ;;
        *) command=$name ;;
        esac
        # The pipe has had a reader, and has none now.
        command="rm -f p; mkfifo p; exec 5<>p 6>p 5<&-; $command <<<line >&6"
        fails 0 "^$name: .*write error.*Broken pipe" "trap '' PIPE; $command; ((\$? == 1 || \$? == 2 || \$? == 4))"
        check "$command; echo \$?" 141
    done
}
