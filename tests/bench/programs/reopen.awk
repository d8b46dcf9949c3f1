# input: none
# set: idiom
BEGIN {
	for (i = 0; i < 30000; i++) { getline x < "/etc/passwd"; close("/etc/passwd"); n += length(x) }
	print n
}
