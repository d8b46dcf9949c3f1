# input: log
# set: idiom
{ n += index($0, "HTTP/1.1\" 404") + index($7, "e") }
END { print n }
