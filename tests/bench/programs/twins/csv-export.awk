# csv-export for an awk that has FPAT but no --csv.
function cell(text) {
	if (substr(text, 1, 1) != "\"") return text
	text = substr(text, 2, length(text) - 2)
	gsub(/""/, "\"", text)
	return text
}
BEGIN { OFS = "\t"; FPAT = "[^,]*|(\"[^\"]*\")+" }
$4 > 300 { print cell($2), cell($3), $4, cell($5) }
