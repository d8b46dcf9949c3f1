# input: text
# set: idiom
NR < 20000 { s = $1 " " s }
END { print length(s) }
