# input: csv
# set: wider
# Evaluate a formula for each row, with a tokeniser and a recursive-descent parser.
function advance() {
	sub(/^ +/, "", source)
	token = match(source, /^([0-9.]+|[a-z]+)/) ? substr(source, 1, RLENGTH) : substr(source, 1, 1)
	source = substr(source, length(token) + 1)
}
function factor(    first, value) {
	first = token
	advance()
	if (first == "-") return -factor()
	if (first != "(") return first in constant ? constant[first] : first + 0
	value = sum()
	advance()
	return value
}
function product(    value, operator) {
	for (value = factor(); token == "*" || token == "/"; value = operator == "*" ? value * factor() : value / factor()) {
		operator = token
		advance()
	}
	return value
}
function sum(    value, sign) {
	for (value = product(); token == "+" || token == "-"; value += sign * product()) {
		sign = token == "+" ? 1 : -1
		advance()
	}
	return value
}
BEGIN { FS = ","; constant["tax"] = 0.19 }
NR % 8 == 0 {
	source = "(" $4 " + " $7 ") * (1 + tax) / " $5
	advance()
	total += sum()
}
END { printf "%.2f\n", total }
