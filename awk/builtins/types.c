/* Asking what a value is, and reading a number in any base. */
#include "awk/builtins/builtins.h"

static const char *type_name(const Runtime *rt, Value value)
{
    static const char *const roles[] = {
        [ROLE_UNDECIDED] = "untyped", [ROLE_ARRAY] = "array", [ROLE_SCALAR] = "unassigned"};
    double number;
    if (is_number(value))
        return "number";
    switch (tag_of(value)) {
    case TAG_ARRAY:
        return roles[array_of(value)->role];
    case TAG_REGEX:
        return "regexp";
    case TAG_INPUT:
        if (str_of(value) == rt->booleans[0] || str_of(value) == rt->booleans[1])
            return "number|bool";
        if (ENABLE_AWK_BIGNUM && str_of(value)->kind == STR_NUMERAL)
            return "number";
        return is_numeric(&rt->conv, value, &number) ? "strnum" : "string";
    case TAG_MARK:
        return is_untyped(value) ? "untyped" : "unassigned";
    default:
        return str_of(value) == rt->record.missing ? "unassigned" : "string";
    }
}

Value builtin_typeof(const Call *call)
{
    return string_value(str_new(text_of(type_name(call->rt, *argument(call->arguments, 0)))));
}

Value builtin_isarray(const Call *call)
{
    return number_value(is_array(*argument(call->arguments, 0)));
}

/* Input that reads "0" or "1" already behaves as a number; typeof() knows these two by address. */
Value builtin_mkbool(const Call *call)
{
    bool truth = to_truth(&call->rt->conv, argument(call->arguments, 0));
    Str **known = &call->rt->booleans[truth];
    if (!*known)
        *known = str_new(text_of(truth ? "1" : "0"));
    return input_value(str_retain(*known));
}

Value builtin_strtonum(const Call *call)
{
    Value scalar = scalar_in(argument(call->arguments, 0));
    double number;
    if (tag_of(scalar) == TAG_KEY || !is_numeric(&call->rt->conv, scalar, &number))
        text_to_number_in_any_base(str_text(str_of(scalar)), &number);
    return number_value(number);
}
