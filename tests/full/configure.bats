#!/usr/bin/env bats
# A real client: a configure script must come to the same results with our applets as with the host's.

load ../support/helpers

write_project() {
    mkdir source
    host cat >source/configure.ac <<'END'
AC_INIT([Sample Tool], [1.2.3], [bugs@example.org])
AC_CONFIG_HEADERS([config.h])
AC_PROG_CC
AC_PROG_CPP
AC_PROG_MAKE_SET
AC_PROG_LN_S
AC_PROG_SED
AC_PROG_GREP
AC_PROG_EGREP
AC_PROG_FGREP
AC_C_BIGENDIAN
AC_CHECK_HEADERS([sys/time.h no/such.h])
AC_CHECK_FUNCS([strdup no_such_function])
AC_CHECK_SIZEOF([long])
AC_CHECK_MEMBERS([struct stat.st_rdev])
AC_CHECK_DECLS([strtod, no_such_name])
AC_SEARCH_LIBS([cos], [m])
AC_EGREP_HEADER([(size_t|ssize_t) +strlen], [string.h], [AC_DEFINE([SAW_STRLEN], [1], [Seen by grep.])])
AC_ARG_ENABLE([fast-path], [], [AC_DEFINE([FAST_PATH], [1], [An option.])])
AC_ARG_WITH([greeting], [], [AC_DEFINE_UNQUOTED([GREETING], ["$withval"], [A quoted value.])])
AC_DEFINE([TWICE(x)], [((x) + (x))], [A macro with a parameter.])
AC_SUBST([AWKWARD], ['a&b \1 "c" /d/ |e| @f@'])
AC_SUBST([LONG], [$(seq -s ' ' 200)])
AC_SUBST([LINES], ['one \
two'])
AC_SUBST_FILE([RULES])
RULES=$srcdir/rules.mk
AC_ARG_PROGRAM
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
END
    local name
    for name in PACKAGE_TARNAME CC CFLAGS CPP DEFS LIBS LN_S AWKWARD LONG LINES prefix mandir srcdir \
        top_builddir configure_input program_transform_name; do
        echo "$name = @$name@"
    done >source/Makefile.in
    printf '%s\n' 'VPATH = @srcdir@' '@SET_MAKE@' '@RULES@' >>source/Makefile.in
    printf 'all:\n\techo done\n' >source/rules.mk
    (cd source && host autoheader && host autoconf)
}

# configure_in FOLDER PATH. Left alone, the script would search all of PATH for GNU's grep and sed.
configure_in() {
    mkdir "$1"
    (cd "$1" && PATH=$2 SED=sed GREP=grep AWK=awk ../source/configure --prefix=/opt/sample \
        --enable-fast-path --with-greeting='a & b' --program-prefix=my- >output 2>errors)
}

@test "configure writes the same config.h and Makefile as with the host's tools" {
    needs AWK GREP SED
    needs_tool autoconf autoheader cc
    write_project
    configure_in theirs "$HOST_PATH"
    configure_in ours "$PATH"

    local file
    for file in config.h Makefile output errors; do diff -u "theirs/$file" "ours/$file"; done
    check 'host grep -c -e "define GREETING \"a & b\"" -e "define SAW_STRLEN" ours/config.h' 2
}
