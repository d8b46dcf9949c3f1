/* Changing the bytes of a program mostly makes syntax errors, so this adds whole phrases. */
#include <string.h>

#include "libcommon/base/ascii.h"
#include "tests/support/check.h"

/* clang-format off */
static const char *const operands[] = {
    "a", "b", "x", "k", "a[1]", "a[k]", "a[1][2]", "$0", "$1", "$NF", "$x", "NF", "NR", "FNR", "FS",
    "RS", "RT", "OFS", "CONVFMT", "SUBSEP", "FPAT", "FIELDWIDTHS", "IGNORECASE", "ARGV", "ARGC",
    "ARGV[1]", "PROCINFO", "FILENAME", "0", "-1", "0.5", "70", "2^31", "2^53", "2^64", "1e999",
    "log(-1)", "\"\"", "\"f\"", "\"split\"", "\"asort\"", "@/a*/", "/(a)|./", "(x = x x)",
    "sprintf(\"%300s\", \"é\")", "f(a)", "f(x, a[1])", "@x(a, b)", "(getline)", "(getline x)",
    "split($0, a)", "asort(a, b, \"f\")", "asorti(a, a, \"f\")", "match($0, x, a)",
    "sub(/./, \"&&\", x)", "substr(x, 20)", "n::x", "awk::a", "n::f(a)", "SYMTAB", "SYMTAB[k]",
    "SYMTAB[\"x\"]", "FUNCTAB", "_\"x\"", "\"\\u20ac\"", "/[\\u5d-\\uff]/", "@\"a\"", "@x", "FIELDS",
};

static const char *const statements[] = {
    "delete a;", "delete a[k];", "delete a[1][2];", "a[k++] = $1;", "a[k][x] = x;", "x = $2;",
    "$0 = x;", "$3 = x;", "NF = 1;", "FS = x;", "RS = x;", "getline;", "next;", "nextfile;",
    "exit;", "return x;", "for (k in a) ", "f(a, x);", "print x, $0;",
    "PROCINFO[\"sorted_in\"] = \"f\";", "} function f(p, q, r, s) {", "} BEGINFILE {",
    "} ENDFILE {", "} END {", "} {", "} @namespace \"n\"; {", "} @namespace \"awk\"; {",
};
/* clang-format on */

static bool starts_word(const char *bytes, size_t at)
{
    return is_word(bytes[at]) && (at == 1 || !is_word(bytes[at - 1]));
}

static Span word_at(Text input, size_t at)
{
    while (at < input.len && !starts_word(input.data, at))
        at++;
    Span word = {at, at};
    while (word.end < input.len && is_word(input.data[word.end]))
        word.end++;
    return word;
}

static Span statement_gap_at(Text input, size_t at)
{
    while (at < input.len && input.data[at - 1] != '{' && input.data[at - 1] != ';')
        at++;
    return (Span){at, at};
}

size_t LLVMFuzzerMutate(char *bytes, size_t len, size_t room);
size_t LLVMFuzzerCustomMutator(char *bytes, size_t len, size_t room, unsigned seed);

size_t LLVMFuzzerCustomMutator(char *bytes, size_t len, size_t room, unsigned seed)
{
    random_state = seed;
    if (len < 2 || random_below(4) == 0)
        return LLVMFuzzerMutate(bytes, len, room);

    bool is_operand = random_below(2);
    Span old =
        (is_operand ? word_at : statement_gap_at)((Text){bytes, len}, 1 + random_below(len - 1));
    Text added = text_of(is_operand ? operands[random_below(COUNT_OF(operands))]
                                    : statements[random_below(COUNT_OF(statements))]);
    size_t after = len - old.end;
    if (old.start + added.len + after > room)
        return LLVMFuzzerMutate(bytes, len, room);
    memmove(bytes + old.start + added.len, bytes + old.end, after);
    memcpy(bytes + old.start, added.data, added.len);
    return old.start + added.len + after;
}
