# Failing allocations and system calls, one at a time. tests/full/faults.bats has many more programs.

load ../support/helpers
load faults

@test "the sweep notices a wrong ending" {
    needs CAT
    run survives -k read 2 cat input
    [[ $status != 0 && $output == *'read 1: wrong exit status'* ]]
}

@test "the sweep notices a file that is cut short" {
    needs AWK
    run survives -k write -w input 2 awk 'BEGIN { print "new" >"input" }'
    [[ $status != 0 && $output == *'write 1: input is neither the old file nor the new'* ]]
}

@test "cat" {
    needs CAT
    survives 1 cat -n - other
}

@test "sed -i" {
    needs SED
    adorn_input
    survives -e input '[124]' sed -i.old 's/\([a-z]*\) /<\1>/' input
}

@test "sort -o" {
    needs SORT
    survives -w input 2 sort -o input input other
}

@test "awk" {
    needs AWK
    survives 2 awk '/^[ab]/ { n[$1] += $2; print > "copy" } END { for (k in n) print k, n[k] }'
}

@test "awk, with values that fill several segments of the heap and outgrow a mapping" {
    needs AWK
    [[ -z $SANITIZED ]] || skip "each value would be a call of malloc()"
    survives -k alloc 2 awk '{ kept[NR] = $0 $0 $0 $0; all = all kept[NR] } END { print length(all) }' large
}

@test "awk -i inplace" {
    needs AWK_GNU
    survives -e input 2 awk -i inplace '{ print $2 }' input
}
