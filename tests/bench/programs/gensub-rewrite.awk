# input: log
# set: wider
# Mask addresses and reorder dates.
{
	host = gensub(/^([0-9]+\.[0-9]+)\..*/, "\\1.x.x", 1, $1)
	when = gensub(/\[([0-9]+)\/([A-Za-z]+)\/([0-9]+):/, "\\3-\\2-\\1 ", 1, $4)
	print host, when, gensub(/\//, " > ", "g", $7)
}
