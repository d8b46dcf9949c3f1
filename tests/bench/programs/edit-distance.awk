# input: text
# set: wider
# Find words that are near a given one, by dynamic programming over a two-dimensional array.
function min(a, b) { return a < b ? a : b }
function distance(from, to,    i, j, rows, columns, d) {
	rows = length(from)
	columns = length(to)
	for (i = 0; i <= rows; i++) d[i, 0] = i
	for (j = 0; j <= columns; j++) d[0, j] = j
	for (i = 1; i <= rows; i++)
		for (j = 1; j <= columns; j++)
			d[i, j] = min(min(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + (substr(from, i, 1) != substr(to, j, 1)))
	return d[rows, columns]
}
NR % 32 == 0 && distance($2, "station") <= 4 { print NR, $2 }
