# input: none
# set: idiom
BEGIN {
	for (i = 1; i < 2000000; i++) s += i ^ 2 + i ^ 0.5 + 1.0001 ^ (i % 50)
	printf "%.6e\n", s
}
