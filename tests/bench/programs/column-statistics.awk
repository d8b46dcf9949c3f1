# input: csv
# set: wider
# Mean, deviation and quartiles of a column, with a quicksort written in awk.
function quicksort(a, low, high,    i, j, pivot, held) {
	if (low >= high) return
	pivot = a[int((low + high) / 2)]
	i = low
	j = high
	while (i <= j) {
		while (a[i] < pivot) i++
		while (a[j] > pivot) j--
		if (i <= j) { held = a[i]; a[i++] = a[j]; a[j--] = held }
	}
	quicksort(a, low, j)
	quicksort(a, i, high)
}
BEGIN { FS = "," }
$6 < "2025-05" { value[++n] = $7; sum += $7; squares += $7 ^ 2 }
END {
	quicksort(value, 1, n)
	printf "mean %.3f, deviation %.3f\n", sum / n, sqrt(squares / n - (sum / n) ^ 2)
	print value[1], value[int(n / 4)], value[int(n / 2)], value[int(3 * n / 4)], value[n]
}
