/*
 * The strings that were last made of fields. Each points into an input buffer, and takes a copy
 * only if someone still holds it when its place here is needed, or when that buffer is about to
 * move.
 */
#pragma once

#include "awk/values/value.h"

enum { VIEW_COUNT = 32 };

typedef struct View {
    Str *str;
    const char *source; /* NULL while there is no string */
} View;

/* Start from {0}. */
typedef struct Views {
    View list[VIEW_COUNT]; /* by the field's number, wrapping round */
    uint32_t used;
} Views;

Str *view_of(Views *views, size_t number, Text text);

/* A field that is asked for again keeps its string, and so all that the string has learnt. */
static ALWAYS_INLINE bool is_view_of(const View *view, Text text)
{
    return view->source == text.data && view->str->len == text.len;
}

/* view_of(), but the string in the place is used again if no one but `doomed` still holds it. */
static ALWAYS_INLINE Str *view_in_place_of(Views *views, size_t number, Text text, Value doomed)
{
    View *view = &views->list[number % VIEW_COUNT];
    Str *str = view->str;
    if (!ENABLE_TUNED || !str || str_room_for(str->len) != str_room_for(text.len))
        return view_of(views, number, text);
    if (is_view_of(view, text))
        return str_retain(str);
    if (str->refs != 1U + (doomed.bits == input_value(str).bits))
        return view_of(views, number, text);
    view->source = text.data;
    return str_retain(str_make_view(str, text));
}

/* Call before the text of any of them moves or goes. */
void views_release(Views *views);
