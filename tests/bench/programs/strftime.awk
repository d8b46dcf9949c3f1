# input: none
# set: idiom
BEGIN {
	for (i = 0; i < 300000; i++) n += length(strftime("%Y-%m-%d %H:%M:%S", 1600000000 + i * 61))
	print n
}
