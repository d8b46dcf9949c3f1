# input: text
# set: wider
# Count the lines that match each of a list of patterns, known only at run time.
BEGIN { n = split("t[aeiou]+n s.*ss [a-z]+ed th(e|a|i) o[^aeiou]o (ee|oo)t w[a-z]*h n?ot", pattern) }
{
	line = tolower($0)
	for (i = 1; i <= n; i++)
		if (line ~ "(^| )" pattern[i]) hits[i]++
}
NR == 20000 { exit }  # gawk compiles each pattern anew at each use, and would take minutes
END { for (i = 1; i <= n; i++) print pattern[i], hits[i] + 0 }
