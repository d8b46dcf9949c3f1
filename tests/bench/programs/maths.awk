# input: none
# set: idiom
BEGIN {
	for (i = 1; i < 1000000; i++) s += sin(i) * cos(i) + log(i) + exp(-i / 1e5) + sqrt(i) + atan2(i, 3)
	printf "%.3f\n", s
}
