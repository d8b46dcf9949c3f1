# input: log
# set: wider
# Sort requests into the categories of a monitoring script.
/^#/ || NF < 10 { next }
/timeout/ { count["timeout"]++ }
/\.(png|jpe?g|gif|css|js) HTTP/ { count["static"]++; next }
/[Bb]ot|[Ss]pider|[Cc]rawl/ { count["robot"]++; next }
/\/(admin|login|wp-[a-z]+)/ { count["admin"]++ }
$1 ~ /^(10|127|192\.168)\./ { count["private"]++ }
$6 == "\"POST" || $6 == "\"PUT" { count["write"]++ }
$6 == "\"GET" && $9 == 200 { count["read"]++ }
$7 ~ /\/[0-9]+$/ { count["item"]++ }
length($7) > 20 { count["long"]++ }
$9 == 301 || $9 == 302 { count["moved"]++ }
$9 == 404 { count["missing"]++ }
$9 ~ /^5/ { count["failed"]++ }
$10 > 80000 { count["large"]++ }
$10 == 0 { count["empty"]++ }
$4 ~ /:0[0-5]:..:..$/ { count["night"]++ }
$NF ~ /\/1\./ { count["old"]++ }
/ 503 /, / 200 / { count["outage"]++ }
END {
	n = split("timeout static robot admin private write read item long moved missing failed large empty night old outage", name)
	for (i = 1; i <= n; i++) printf "%-8s %d\n", name[i], count[name[i]]
}
