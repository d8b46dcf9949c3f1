# input: csv
# set: wider
# lookup: products
# Add each order's supplier and margin from a second file.
BEGIN { FS = OFS = "," }
NR == FNR { supplier[$1] = $2; cost[$1] = $3; next }
$2 in supplier { print $1, $2, supplier[$2], $4 - cost[$2]; next }
{ unknown++ }
END { print unknown " orders of unknown products" }
