/*
 * The one table of applets, in alphabetical order. It yields their declarations, the dispatcher's
 * table and the links that make creates. A row is
 *
 *     APPLET(name, entry point, exit status of a fatal error, flag without its CONFIG_)
 */
APPLET(cat, cat_main, 1, CAT)
APPLET(head, head_main, 1, HEAD)
APPLET(tail, tail_main, 1, TAIL)
APPLET(wc, wc_main, 1, WC)
