# input: log
# set: wider
# Take requests apart with match(), tally them in an array of arrays, and print it sorted.
match($0, /"([A-Z]+) \/([a-z]+)\/[^ ]* HTTP[^"]*" ([0-9]+)/, part) { tally[part[2]][part[1] " " part[3]]++ }
END {
	n = asorti(tally, area)
	PROCINFO["sorted_in"] = "@ind_str_asc"
	for (i = 1; i <= n; i++)
		for (outcome in tally[area[i]]) print area[i], outcome, tally[area[i]][outcome]
}
