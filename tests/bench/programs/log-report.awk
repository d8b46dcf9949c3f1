# input: log
# set: wider
# Traffic by hour and by status, and the busiest pages.
function human(bytes,    unit) {
	for (unit = 1; bytes >= 1024 && unit < 4; unit++) bytes /= 1024
	return sprintf("%.1f%s", bytes, substr("BKMG", unit, 1))
}
{
	hour = substr($4, 14, 2)
	requests[hour]++
	traffic[hour] += $10
	class[substr($9, 1, 1) "xx"]++
	if (!(($1, hour) in visited)) { visited[$1, hour]; visitors[hour]++ }
	page = $7
	sub(/\/[0-9]+$/, "/ID", page)
	if ($9 < 400) views[page]++
}
END {
	for (h = 0; h < 24; h++) {
		hour = sprintf("%02d", h)
		printf "%s:00 %7d requests %6d visitors %9s\n", hour, requests[hour], visitors[hour], human(traffic[hour])
	}
	for (c = 2; c <= 5; c++) printf "%dxx %5.1f%%\n", c, 100 * class[c "xx"] / NR
	for (rank = 1; rank <= 5; rank++) {
		most = 0
		for (page in views)
			if (views[page] > most || (views[page] == most && page < top)) { top = page; most = views[page] }
		print rank, top, most
		delete views[top]
	}
}
