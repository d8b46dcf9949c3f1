# input: text
# set: idiom
NR % 4 == 0 {
	n = split($0, c, "")
	for (i = 1; i <= n; i++) f[c[i]]++
}
END { print f["e"], f["t"] }
