#!/usr/bin/env bats
# SYMTAB and FUNCTAB.

load ../support/helpers

setup() {
    needs AWK AWK_GNU
}

@test "SYMTAB reads and sets a global by name" {
    transcript <<'EOF'
$ echo 'host port' | awk -v host=gw -v port=53 '{ print SYMTAB[$1], SYMTAB[$2]; SYMTAB[$2] = 5353; print port }'
gw 53
5353
EOF
}

@test "every kind of assignment reaches the variable" {
    transcript <<'EOF'
$ echo 7 > f; awk 'BEGIN { x = 5; SYMTAB["x"]++; SYMTAB["x"] *= 2; sub(/1/, "3", SYMTAB["x"]); getline SYMTAB["y"] < "f"; print x, y }'
32 7
$ awk 'function set(table, name) { table[name] = table[name] "!" } BEGIN { x = "a"; set(SYMTAB, "x"); set(other, "x"); print x, other["x"] }'
a! !
EOF
}

@test "arrays and special variables are there too" {
    transcript <<'EOF'
$ awk 'BEGIN { a[1] = 2; SYMTAB["a"][2] = 3; print length(a), isarray(SYMTAB["a"]), SYMTAB["ARGV"][0] }'
2 1 awk
$ echo a b c | awk '{ SYMTAB["OFS"] = "-"; print SYMTAB["NF"], SYMTAB["NR"]; SYMTAB["NF"] = 2; print }'
3-1
a-b
EOF
}

@test "SYMTAB holds globals alone, and a loop sees their present values" {
    transcript <<'EOF'
$ awk 'function f(local) { return "local" in SYMTAB } BEGIN { print f(), ("later" in SYMTAB), ("f" in SYMTAB), ("SYMTAB" in SYMTAB) } END { later }'
0 1 0 0
$ awk 'BEGIN { v_a = 3; v_b = 1; v_c = 2; PROCINFO["sorted_in"] = "@val_num_asc"; for (k in SYMTAB) if (k ~ /^v_/) print k }'
v_b
v_c
v_a
EOF
}

@test "SYMTAB's elements cannot be added or deleted" {
    fails 2 '"nope" is not in SYMTAB' "awk 'BEGIN { SYMTAB[\"nope\"] = 1 }'"
    fails 2 '"1" is not in SYMTAB' "awk 'BEGIN { print SYMTAB[1] }'"
    fails 2 'SYMTAB cannot be deleted' "awk 'BEGIN { x; delete SYMTAB[\"x\"] }'"
    fails 2 'SYMTAB cannot be deleted' "awk 'function clear(a) { delete a } BEGIN { clear(SYMTAB) }'"
    fails 2 'SYMTAB cannot be deleted' "awk 'BEGIN { split(\"a\", SYMTAB) }'"
    fails 2 'is an array' "awk 'BEGIN { a[1]; SYMTAB[\"a\"] = 1 }'"
}

@test "FUNCTAB names the functions, and cannot be changed" {
    transcript <<'EOF'
$ awk 'function f() { return "called" } BEGIN { g = FUNCTAB["f"]; print @g(), ("length" in FUNCTAB), ("undefined" in FUNCTAB) } END { if (0) undefined() }'
called 1 0
EOF
    fails 2 'FUNCTAB cannot be assigned' "awk 'BEGIN { FUNCTAB[\"length\"] = 1 }'"
    fails 2 'FUNCTAB cannot be deleted' "awk 'BEGIN { delete FUNCTAB }'"
    fails 2 '"nope" is not in FUNCTAB' "awk 'BEGIN { print FUNCTAB[\"nope\"] }'"
}

@test "as scalars, or under --traditional, the names are the program's own" {
    transcript <<'EOF'
$ awk 'BEGIN { SYMTAB = 1; FUNCTAB = 2; print SYMTAB + FUNCTAB }'; awk -c 'BEGIN { SYMTAB["x"] = 1; print length(SYMTAB) }'
3
1
EOF
}
