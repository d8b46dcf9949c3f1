# input: log
# set: idiom
/ 503 /, / 301 / { n++ }
END { print n }
