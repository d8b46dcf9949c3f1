# input: text
# set: wider
# Refill text to 72 columns.
{
	for (i = 1; i <= NF; i++) {
		if (length(line) + length($i) >= 72) { print line; line = "" }
		line = line == "" ? $i : line " " $i
	}
}
END { print line }
