#include "awk/compile/command_line.h"

#include "awk/builtins/builtins.h"
#include "awk/syntax/parser.h"
#include "libcommon/base/diag.h"

Text assigned_name(Text word)
{
    return without_default_namespace((Text){word.data, scan_byte(word, '=')});
}

bool is_assignment(Text word)
{
    size_t len = name_length(word);
    if (ENABLE_AWK_GNU && len && text_starts_with(text_from(word, len), text_of("::"))) {
        word = text_from(word, len + 2);
        len = name_length(word);
    }
    return len && len < word.len && word.data[len] == '=';
}

bool assignment_target(const Program *program, const Options *options, Text word, Slot *slot)
{
    Text name = assigned_name(word);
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
    Text text = text_from(word, scan_byte(word, '=') + 1);
    bool is_regex = ENABLE_AWK_GNU && !rt->options.traditional && text.len >= 3 &&
                    text.data[0] == '@' && text.data[1] == '/' && text.data[text.len - 1] == '/';
    if (is_regex)
        return tagged(TAG_REGEX, str_new(text_slice(text, (Span){2, text.len - 1})));
    Buf *value = begin_result(rt);
    buf_add_unescaped(value, text, rt->options.posix);
    return input_value(str_new(buf_text(value)));
}
