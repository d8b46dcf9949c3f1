# input: text
# set: idiom
{ sub(/^[ \t]+/, ""); sub(/[ \t.,?]+$/, ""); n += length }
END { print n }
