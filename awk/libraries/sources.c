/* The libraries that are written in awk, for @include and -i when AWKPATH has no such file. */
#include "awk/libraries/libraries.h"
#include "libcommon/base/diag.h"

static const char names[][sizeof "shellquote"] = {"assert", "join", "round", "shellquote"};

static const char *const texts[COUNT_OF(names)] = {
    /* The END rule keeps those of the program from running after a failure. */
    "function assert(holds, claim) {\n"
    "  if (holds) return\n"
    "  print FILENAME \":\" FNR \": assertion failed: \" claim > \"/dev/stderr\"\n"
    "  exit _assert_exit = 1\n"
    "}\n"
    "END { if (_assert_exit) exit 1 }\n",

    "function join(list, at, last, glue,  all) {\n"
    "  glue = glue == \"\" ? \" \" : glue == SUBSEP ? \"\" : glue\n"
    "  for (all = list[at++]; at <= last; at++) all = all glue list[at]\n"
    "  return all\n"
    "}\n",

    /* Adding a half would round 0.49999999999999994 up. */
    "function round(x) { return int(x) + (x - int(x) >= 0.5) - (int(x) - x >= 0.5) }\n",

    "function shell_quote(word) {\n"
    "  if (word == \"\") return \"\\\"\\\"\"\n"
    "  gsub(/'/, \"'\\\"'\\\"'\", word)\n"
    "  return \"'\" word \"'\"\n"
    "}\n",
};

unsigned library_source(Text name, Buf *text)
{
    for (unsigned i = 0; i < COUNT_OF(names); i++) {
        if (text_equal(name, text_of(names[i]))) {
            require_feature(ENABLE_AWK_LIBRARIES, names[i], "AWK_LIBRARIES");
            buf_add(text, text_of(texts[i]));
            return i + 1;
        }
    }
    return 0;
}
