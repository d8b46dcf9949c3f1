# input: config unordered
# set: wider
# Load an INI file in a getline loop, expanding ${name} from the same section.
function trim(text) {
	sub(/^[ \t]+/, "", text)
	sub(/[ \t]+$/, "", text)
	return text
}
BEGIN {
	while ((getline line < ARGV[1]) > 0) {
		sub(/[#;].*/, "", line)
		if (line ~ /^\[.*\]$/) {
			section = substr(line, 2, length(line) - 2)
		} else if ((at = index(line, "=")) > 0) {
			value = trim(substr(line, at + 1))
			if (match(value, /\$\{[a-z]+\}/))
				value = substr(setting[section "." substr(value, RSTART + 2, RLENGTH - 3)], 1, 20) substr(value, RSTART + RLENGTH)
			setting[section "." trim(substr(line, 1, at - 1))] = value
		}
	}
	close(ARGV[1])
	for (name in setting) print name "=" setting[name]
}
