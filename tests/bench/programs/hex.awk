# input: none
# set: idiom
BEGIN {
	for (i = 0; i < 600000; i++) s += strtonum(sprintf("0x%x", i))
	print s
}
