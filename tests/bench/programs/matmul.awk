# input: none
# set: idiom
BEGIN {
	n = 90
	for (i = 0; i < n; i++)
		for (j = 0; j < n; j++) { a[i, j] = i + j; b[i, j] = i - j }
	for (i = 0; i < n; i++)
		for (j = 0; j < n; j++) {
			s = 0
			for (k = 0; k < n; k++) s += a[i, k] * b[k, j]
			t += s
		}
	print t
}
