# input: none
# set: idiom
BEGIN {
	for (i = 0; i < 6000; i++) q["k" i]
	while (length(q)) {
		for (k in q) break
		delete q[k]
		n++
	}
	print n
}
