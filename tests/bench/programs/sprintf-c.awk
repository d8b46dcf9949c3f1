# input: none
# set: idiom
BEGIN {
	for (i = 0; i < 256; i++) o[sprintf("%c", i)] = i
	for (i = 0; i < 2000000; i++) s += o[sprintf("%c", 32 + i % 90)]
	print s
}
