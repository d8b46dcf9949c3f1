# input: text
# set: idiom
{ w[$1 " " $2] }
END { n = asorti(w, s); print n, s[1], s[n] }
