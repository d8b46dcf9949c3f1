#include "libcommon/args/args.h"

#include <limits.h>
#include <stdlib.h>

#include "libcommon/base/diag.h"
#include "libcommon/io/writer.h"

enum { PASSED_OVER = INT_MAX - 2, SHOW_HELP, SHOW_VERSION };

static const Option built_in_options[] = {
    {"help", SHOW_HELP, NO_VALUE},
    {"version", SHOW_VERSION, NO_VALUE},
    {0},
};

static const char *model;

void args_fail(const Args *args, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    diag_report(0, format, values);
    va_end(values);

    const char *usage = args->help;
    int len = 0;
    while (usage[len] && !(usage[len] == '\n' && (usage[len + 1] == '\n' || !usage[len + 1])))
        len++;
    diag_print("%.*s\nTry '%s --help' for more.\n", len, usage, diag_applet());
    fail();
}

size_t args_choice(const Args *args, const char *const *names)
{
    size_t len = strlen(args->value), found = 0, matches = 0;
    for (size_t i = 0; names[i]; i++) {
        if (strncmp(names[i], args->value, len) != 0)
            continue;
        if (!names[i][len])
            return i;
        found = i;
        matches++;
    }
    if (matches != 1)
        args_fail(args, "%s value '%s'", matches ? "ambiguous" : "unknown", args->value);
    return found;
}

void args_show_help(const Args *args)
{
    writer_write(&standard_output, text_of(args->help));
    quit(EXIT_SUCCESS);
}

void args_set_model(const char *name)
{
    model = name;
}

void args_show_version(void)
{
    buf_printf(&standard_output.buf, "%s (awkbox) " AWKBOX_VERSION "%s%s\n", diag_applet(),
               model ? ", compatible with " : "", model ? model : "");
    quit(EXIT_SUCCESS);
}

/* Returns NULL, and stays there, at the end. */
static char *take_word(Args *args)
{
    char *word = args->argv[args->index];
    args->index += word != NULL;
    return word;
}

static OptionValue value_of(const Option *option)
{
    return (OptionValue)(option->value % YIELDS);
}

static bool yields(const Option *option)
{
    return option->value & YIELDS;
}

static bool same_meaning(const Option *a, const Option *b)
{
    return a->id == b->id || strcmp(a->name, b->name) == 0;
}

static int reject(Args *args, const char *fault, const char *dashes, Text name)
{
    if (!args->unknown_is_operand)
        args_fail(args, "%s option '%s%.*s'", fault, dashes, (int)name.len, name.data);
    args->index = args->option_index;
    return args_finish(args);
}

int args_unknown(Args *args, const char *dashes, Text name)
{
    return reject(args, "unknown", dashes, name);
}

/*
 * An exact match wins over those that `name` merely begins. The applet's rows come first.
 * Returns NULL, and sets `fault`, unless there is just one.
 */
static const Option *find_long(const Args *args, const char *name, size_t len, const char **fault)
{
    const Option *const tables[] = {args->options, built_in_options};
    const Option *found = NULL;
    bool ambiguous = false;

    for (size_t i = 0; len && i < COUNT_OF(tables); i++) {
        for (const Option *option = tables[i]; option->id; option++) {
            if (!option->name || strncmp(option->name, name, len) != 0)
                continue;
            if (!option->name[len])
                return option;
            if (!found || yields(found) > yields(option)) {
                found = option;
                ambiguous = false;
            }
            ambiguous |= yields(found) == yields(option) && !same_meaning(found, option);
        }
    }
    *fault = found ? "ambiguous" : "unknown";
    return ambiguous ? NULL : found;
}

/* `word` is "name" or "name=value". */
static int take_long(Args *args, const char *word, bool after_w)
{
    const char *equals = strchr(word, '='), *fault = NULL;
    Text name = {word, equals ? (size_t)(equals - word) : strlen(word)};
    const Option *option = find_long(args, word, name.len, &fault);
    if (!option && !after_w)
        return reject(args, fault, "--", name);
    if (!option) {
        warning("warning: %s option '-W %s' is ignored", fault, word);
        return PASSED_OVER;
    }

    args->value = equals ? equals + 1 : NULL;
    if (equals && value_of(option) == NO_VALUE)
        args_fail(args, "option '--%s' takes no value", option->name);
    if (!equals && value_of(option) == VALUE_REQUIRED) {
        args->value = take_word(args);
        if (!args->value)
            args_fail(args, "option '--%s' needs a value", option->name);
    }
    if (option->id == SHOW_HELP)
        args_show_help(args);
    if (option->id == SHOW_VERSION)
        args_show_version();
    return option->id;
}

/* The rest of the bundle or, if that is empty and a value is required, the next word. */
static const char *take_short_value(Args *args, int letter, OptionValue kind)
{
    const char *value = *args->bundle ? args->bundle : NULL;
    args->bundle = NULL;
    if (!value && kind == VALUE_REQUIRED) {
        value = take_word(args);
        if (!value)
            args_fail(args, "option '-%c' needs a value", letter);
    }
    return value;
}

static int take_short(Args *args)
{
    int letter = (unsigned char)*args->bundle++;
    if (letter == 'W' && args->long_after_w)
        return take_long(args, take_short_value(args, letter, VALUE_REQUIRED), true);

    const Option *option = args->options;
    while (option->id && option->id != letter)
        option++;
    if (!option->id)
        return args_unknown(args, "-", (Text){args->bundle - 1, 1});
    if (value_of(option) != NO_VALUE)
        args->value = take_short_value(args, letter, value_of(option));
    return letter;
}

/* Operands are gathered at the front of argv, over words that have been dealt with. */
static void keep_operand(Args *args, char *word)
{
    args->argv[1 + args->operand_count++] = word;
}

int args_finish(Args *args)
{
    for (char *word; !args->operands && (word = take_word(args));)
        keep_operand(args, word);
    args->operands = args->argv + 1;
    args->operands[args->operand_count] = NULL;
    return 0;
}

static int take_next(Args *args)
{
    args->value = NULL;
    if (args->operands)
        return 0;
    if (args->bundle && *args->bundle)
        return take_short(args);
    if (!args->index)
        args->index = 1;

    for (char *word; (word = take_word(args)) && strcmp(word, "--") != 0;) {
        args->option_index = args->index - 1;
        if (args->take_old_form && args->take_old_form(args->context, word))
            continue;
        if (word[0] == '-' && word[1] == '-')
            return take_long(args, word + 2, false);
        if (word[0] == '-' && word[1]) {
            args->bundle = word + 1;
            return take_short(args);
        }
        keep_operand(args, word);
        if (args->stop_at_operand || getenv("POSIXLY_CORRECT"))
            break;
    }
    return args_finish(args);
}

int args_next(Args *args)
{
    int id;
    do
        id = take_next(args);
    while (id == PASSED_OVER);
    return id;
}
