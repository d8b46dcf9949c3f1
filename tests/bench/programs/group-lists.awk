# input: csv unordered
# set: wider
# Collect the order numbers of each product on one line.
BEGIN { FS = "," }
{ if ($2 in orders) orders[$2] = orders[$2] " " $1; else orders[$2] = $1 }
END { for (product in orders) print product ": " orders[product] }
