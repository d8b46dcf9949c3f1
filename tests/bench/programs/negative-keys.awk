# input: none
# set: idiom
BEGIN {
	for (i = -500000; i < 500000; i++) a[i] = i
	for (i = -500000; i < 500000; i++) s += a[i]
	print s
}
