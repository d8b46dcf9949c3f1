/*
 * The one table of applets, in alphabetical order. It yields their declarations, the dispatcher's
 * table and the links that make creates. A row is
 *
 *     APPLET(name, entry point, exit status of a fatal error, flag without its CONFIG_)
 */
APPLET(awk, awk_main, 2, AWK)
APPLET(cat, cat_main, 1, CAT)
APPLET(cut, cut_main, 1, CUT)
APPLET(egrep, grep_main, 2, GREP)
APPLET(fgrep, grep_main, 2, GREP)
APPLET(grep, grep_main, 2, GREP)
APPLET(head, head_main, 1, HEAD)
APPLET(sed, sed_main, 1, SED)
APPLET(sort, sort_main, 2, SORT)
APPLET(tail, tail_main, 1, TAIL)
APPLET(tr, tr_main, 1, TR)
APPLET(uniq, uniq_main, 1, UNIQ)
APPLET(wc, wc_main, 1, WC)
