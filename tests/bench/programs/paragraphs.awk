# input: config
# set: wider
# Summarise the stanzas that refer to another setting.
BEGIN { RS = ""; FS = "\n" }
/\/lib/ {
	settings = 0
	for (i = 2; i <= NF; i++) if ($i !~ /^#/) settings++
	print NR, $1, settings
}
