#include "awk/records/header.h"

void header_take(const Header *header, const Record *record, Text line)
{
    Fields fields = {0};
    fields_start(&fields, line);
    fields_split(record->patterns, &fields, &record->splitter, ALL_FIELDS);

    size_t count = fields_found(&fields);
    Value *names = header->names ? array_make_list(header->names, count) : NULL;
    array_clear(header->columns);
    for (size_t number = count; number; number--) { /* the first of two namesakes wins */
        Text name = field_text(&fields, number);
        array_set_named(header->columns, name, count_value(number));
        if (names)
            names[number - 1] = input_value(str_new(name));
    }
    fields_free(&fields);
}
