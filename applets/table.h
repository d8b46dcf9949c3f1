/*
 * The one table of applets, in alphabetical order. It yields their declarations, the dispatcher's
 * table and the links that make creates. A row is
 *
 *     APPLET(name, entry point, exit status of a fatal error, model, flag without its CONFIG_)
 *
 * where the model is the program that --version says it is compatible with.
 */
APPLET(awk, awk_main, 2, GNU_AWK, AWK)
APPLET(cat, cat_main, 1, COREUTILS, CAT)
APPLET(cut, cut_main, 1, COREUTILS, CUT)
APPLET(egrep, grep_main, 2, GNU_GREP, GREP)
APPLET(fgrep, grep_main, 2, GNU_GREP, GREP)
APPLET(grep, grep_main, 2, GNU_GREP, GREP)
APPLET(head, head_main, 1, COREUTILS, HEAD)
APPLET(sed, sed_main, 1, GNU_SED, SED)
APPLET(sort, sort_main, 2, COREUTILS, SORT)
APPLET(tail, tail_main, 1, COREUTILS, TAIL)
APPLET(tr, tr_main, 1, COREUTILS, TR)
APPLET(uniq, uniq_main, 1, COREUTILS, UNIQ)
APPLET(wc, wc_main, 1, COREUTILS, WC)
