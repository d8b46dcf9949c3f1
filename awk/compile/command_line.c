#include "awk/compile/command_line.h"

#include "awk/builtins/builtins.h"
#include "awk/syntax/parser.h"
#include "libcommon/base/ascii.h"
#include "libcommon/base/diag.h"

static Text name_of(Text word)
{
    return (Text){word.data, scan_byte(word, '=')};
}

bool is_assignment(Text word)
{
    Text name = name_of(word);
    if (name.len == 0 || name.len == word.len || is_digit(name.data[0]))
        return false;
    size_t at = 0;
    while (at < name.len && is_word(name.data[at]))
        at++;
    return at == name.len || (ENABLE_AWK_GNU && (text_equal(name, text_of(IN_PLACE_SUFFIX)) ||
                                                 text_equal(name, text_of(IN_PLACE_ENABLE))));
}

bool assignment_target(const Program *program, const Options *options, Text word, Slot *slot)
{
    Text name = name_of(word);
    const Builtin *builtin = builtin_named(name, options);
    Str *str = str_new(name);
    if (is_reserved_word(name) || (builtin && !builtin_is_extension(builtin)) ||
        program_function(program, str))
        die("%.*s is not a variable, and cannot be assigned", (int)name.len, name.data);
    bool named = program_global(program, str, slot);
    str_release(str);

    Special special = special_named(name);
    if (named || special == SPECIAL_COUNT ||
        (options->traditional && special_info[special].traits & EXTENSION))
        return named;
    const char *missing = special_missing_flag(special);
    require_feature(!missing, special_info[special].name, missing);
    *slot = (Slot)special;
    return true;
}

Value assignment_value(Runtime *rt, Text word)
{
    Text text = text_from(word, name_of(word).len + 1);
    bool is_regex = ENABLE_AWK_GNU && !rt->options.traditional && text.len >= 3 &&
                    text.data[0] == '@' && text.data[1] == '/' && text.data[text.len - 1] == '/';
    if (is_regex)
        return tagged(TAG_REGEX, str_new(text_slice(text, (Span){2, text.len - 1})));
    Buf *value = begin_result(rt);
    buf_add_unescaped(value, text, rt->options.posix);
    return input_value(str_new(buf_text(value)));
}
