# input: none
# set: idiom
BEGIN {
	for (i = 1; i < 5000000; i++) s += int(rand() * 10) >= 0
	print s
}
