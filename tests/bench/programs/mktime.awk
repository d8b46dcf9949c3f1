# input: csv
# set: idiom
{ split($0, f, ","); d = f[6]; gsub(/-/, " ", d); t += mktime(d " 00 00 00") % 1000 }
END { print t }
