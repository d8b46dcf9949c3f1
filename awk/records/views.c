#include "awk/records/views.h"

COMPILE_FOR_SPEED;

static ALWAYS_INLINE void let_go(Str *str)
{
    if (--str->refs)
        str_settle(str);
    else
        pool_free(str);
}

Str *view_of(Views *views, size_t number, Text text)
{
    View *view = &views->list[number % VIEW_COUNT];
    if (!is_view_of(view, text)) {
        Str *fresh = str_make_view(str_alloc(text.len), text);
        if (view->str)
            let_go(view->str);
        *view = (View){fresh, text.data};
        views->used |= (uint32_t)1 << number % VIEW_COUNT;
    }
    return str_retain(view->str);
}

void views_release(Views *views)
{
    for (; views->used; views->used &= views->used - 1) {
        View *view = &views->list[__builtin_ctz(views->used)];
        let_go(view->str);
        *view = (View){0};
    }
}
