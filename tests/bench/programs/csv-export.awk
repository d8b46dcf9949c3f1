# input: sheet
# set: wider
# options: --csv
# Turn the larger payments of a spreadsheet into tab-separated lines.
BEGIN { OFS = "\t" }
$4 > 300 { print $2, $3, $4, $5 }
