/* gettext's functions. There are no catalogues, so every text is its own translation. */
#include "awk/builtins/builtins.h"

Value builtin_dcgettext(const Call *call)
{
    return string_value(str_argument(call, 0));
}

Value builtin_dcngettext(const Call *call)
{
    return string_value(str_argument(call, truncated(number_argument(call, 2)) != 1));
}

/* Remembers the folder of each domain, only to give it back. An empty one just asks. */
Value builtin_bindtextdomain(const Call *call)
{
    Runtime *rt = call->rt;
    if (!rt->text_folders)
        rt->text_folders = array_new(ROLE_ARRAY, NULL);
    Value *domain = has_argument(call, 1) ? argument(call->arguments, 1) : rt->text_domain;
    Str *name = domain ? to_str(&rt->conv, domain) : str_new(text_of("messages"));
    Value *bound = array_element(rt->text_folders, key_from_str(name));
    str_release(name);
    Str *folder = str_argument(call, 0);
    if (folder->len || is_untyped(*bound))
        replace(bound, string_value(folder->len ? str_retain(folder)
                                                : str_new(text_of("/usr/share/locale"))));
    str_release(folder);
    return retain(*bound);
}
