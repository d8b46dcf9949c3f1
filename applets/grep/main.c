/* grep, egrep and fgrep: print the lines that match. */
#include "applets/applets.h"
#include "applets/grep/options.h"

enum { STATUS_SELECTED, STATUS_NONE_SELECTED, STATUS_TROUBLE };

int grep_main(char **argv)
{
    Walk walk;
    char **files = grep_read_options(&walk, argv);
    const Query *query = &walk.query;
    if (query->max_count || query->mode == MODE_NAMES_WITHOUT)
        walk_operands(&walk, files);

    regex_free(query->regex);
    filter_free(&walk.files);
    filter_free(&walk.folders);
    if (walk.failed && !(walk.selected && query->mode == MODE_QUIET))
        return STATUS_TROUBLE;
    return walk.selected ? STATUS_SELECTED : STATUS_NONE_SELECTED;
}
