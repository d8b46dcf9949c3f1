#include "applets/sed/jumps.h"

#include "libcommon/base/sort.h"

typedef struct Mark {
    Text label;
    size_t command;
    size_t at; /* in the source */
} Mark;

Text marks_read(Marks *marks, Lexer *lexer, size_t command)
{
    Mark *mark = arena_alloc(&lexer->script->arena, sizeof *mark);
    Text label = lex_label(lexer);
    *mark = (Mark){label, command, lexer->at};
    marks->items = xgrow(marks->items, &marks->capacity, marks->count + 1, sizeof(void *));
    marks->items[marks->count++] = mark;
    return label;
}

static int by_label(const void *a, const void *b, void *context)
{
    (void)context;
    return text_compare(((const Mark *)a)->label, ((const Mark *)b)->label);
}

/* `labels` is sorted. Of several with one name, the last counts. */
static const Mark *find_label(const Marks *labels, const Mark *jump)
{
    size_t low = 0;
    for (size_t high = labels->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (by_label(labels->items[middle], jump, NULL) > 0)
            high = middle;
        else
            low = middle + 1;
    }
    return low && by_label(labels->items[low - 1], jump, NULL) == 0 ? labels->items[low - 1] : NULL;
}

void marks_resolve(Marks *jumps, Marks *labels, Lexer *lexer)
{
    Script *script = lexer->script;
    sort_pointers(labels->items, labels->count, by_label, NULL);
    for (size_t i = 0; i < jumps->count && !script->error; i++) {
        const Mark *jump = jumps->items[i], *label = find_label(labels, jump);
        script->commands[jump->command].jump = label ? label->command : script->count;
        if (!label && jump->label.len) {
            lexer->at = jump->at;
            lex_fail(lexer, "jump to a label that is not defined");
            script->lacks_label = true;
        }
    }
    free(jumps->items);
    free(labels->items);
}
