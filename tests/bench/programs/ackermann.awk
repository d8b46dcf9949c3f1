# input: none
# set: idiom
function ack(m, n) { return m == 0 ? n + 1 : n == 0 ? ack(m - 1, 1) : ack(m - 1, ack(m, n - 1)) }
BEGIN {
	for (i = 0; i < 60; i++) s += ack(2, 150)
	print s
}
