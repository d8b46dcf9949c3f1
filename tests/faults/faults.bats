# Failing allocations and system calls, one at a time. tests/full/faults.bats has many more programs.

load ../support/helpers
load faults

@test "the sweep notices a wrong ending" {
    needs CAT
    run survives -k read 2 cat input
    [[ $status != 0 && $output == *'read 1: wrong exit status'* ]]
}

@test "cat" {
    needs CAT
    survives 1 cat -n - other
}

@test "sed -i" {
    needs SED
    survives -e input '[124]' sed -i.old 's/\([a-z]*\) /<\1>/' input
}

@test "sort -o" {
    needs SORT
    survives -e input 2 sort -o input input
}

@test "awk" {
    needs AWK
    survives 2 awk '/^[ab]/ { n[$1] += $2; print > "copy" } END { for (k in n) print k, n[k] }'
}

@test "awk -i inplace" {
    needs AWK_GNU
    survives -e input 2 awk -i inplace '{ print $2 }' input
}
