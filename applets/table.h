/*
 * The one table of applets, in alphabetical order. It yields their declarations, the dispatcher's
 * table and the links that make creates. A row is
 *
 *     APPLET(name, entry point, exit status of a fatal error, flag without its CONFIG_)
 */
