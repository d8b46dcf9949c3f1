#!/usr/bin/env bats
# Where the groups of a match fall, in sed and in awk. The answers are GNU sed's and gawk's.

load ../support/helpers

@test "sed: an empty first branch is tried after the second" {
    needs SED
    check "echo www.example.org | sed -E 's/^(|www\\.)(.*)/\\2/'" example.org
}

@test "sed: a path that ends without an anchor wins" {
    needs SED
    check "echo https://host/repo.git | sed -E 's#.*/(.*)(\\.git|\$)#\\1#'" repo
}

@test "awk: match and gensub place groups likewise" {
    needs AWK AWK_GNU
    transcript <<'END'
$ awk 'BEGIN { match("www.example.org", /^(|www\.)(.*)/, part); print part[2] }'
example.org
$ awk 'BEGIN { print gensub(/.*\/(.*)(\.git|$)/, "\\1", 1, "https://host/repo.git") }'
repo
END
}

@test "awk: the groups of a match of a million characters" {
    needs AWK AWK_GNU
    transcript <<'END'
$ awk 'BEGIN { s = sprintf("%1000000s", "b"); match(s "c", /(( |b)*)(c|$)/, part)
>     print part[1, "length"], part[2], part[3] }'
1000000 b c
END
}
