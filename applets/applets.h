/*
 * The applets' entry points. Each is called with diagnostics and UTF-8 set up and descriptors 0 to
 * 2 taken. argv[0] is the name in its row of the table, and the result goes to quit().
 */
#pragma once

#include "libcommon/base/base.h"

#define APPLET(name, entry, failure_status, model, flag) int entry(char **argv);
#include "applets/table.h"
#undef APPLET
