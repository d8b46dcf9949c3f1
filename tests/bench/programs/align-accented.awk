# input: accented
# set: wider
# locale: C.UTF-8
# Line up text that is not ASCII in columns.
{ printf "%-12s %-30s %3d\n", toupper($1), substr($0, length($1) + 2, 30), length($0) }
