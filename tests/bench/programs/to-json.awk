# input: csv
# set: wider
# Turn each row into a JSON object.
function quoted(text) {
	gsub(/["\\]/, "\\\\&", text)
	return "\"" text "\""
}
BEGIN { FS = ","; split("id,product,region,price,quantity,date,change,note", column) }
{
	object = ""
	for (i = 1; i <= NF; i++)
		object = object (i > 1 ? ", " : "") "\"" column[i] "\": " ($i ~ /^-?[0-9]+(\.[0-9]+)?$/ ? $i : quoted($i))
	print "{" object "}"
}
