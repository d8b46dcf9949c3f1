# input: csv
# set: idiom
function max(a, b) { return a > b ? a : b }
function abs(x) { return x < 0 ? -x : x }
function clamp(x, l, h) { return x < l ? l : x > h ? h : x }
BEGIN { FS = "," }
{ m = max(m, abs($7)); s += clamp($5, 10, 300) }
END { print m, s }
