/*
 * The one list of instructions, which gives the enum, the VM's jump table and the listing.
 *
 * An instruction has three operands, a, b and c, and a small number n. Each letter of its form
 * says what one of them is:
 *
 *     v  a slot: a variable, a constant or a temporary
 *     j  how many instructions to jump by
 *     l  the start of a list of slots, whose length is the next operand
 *     f  the same, but the length is just before the list, and the next operand is a function
 *
 * Every instruction reads all its operands before it writes its result, so they may be one slot.
 */
// clang-format off

OP(MOVE,            "vv-") /* a = b */
OP(SHARE,           "vv-") /* a = b, which may be or become an array: an argument to be */
OP(DISCARD,         "v--") /* lets go of what the temporary a holds */
OP(CHANGED,         "v--") /* the special variable a has been assigned */
OP(CHECK_SET,       "v--") /* warns if a was never assigned, for --lint */

/* In all of these, n is the Operation. */
OP(ADD,             "vvv") /* a = b + c, and so on, in the order of the tree's operators */
OP(SUBTRACT,        "vvv")
OP(MULTIPLY,        "vvv")
OP(DIVIDE,          "vvv")
OP(MODULO,          "vvv")
OP(POWER,           "vvv")
OP(NEGATE,          "vv-") /* a = -b */
OP(NUMBER,          "vv-") /* a = +b */
OP(TRUNCATE,        "vv-") /* a = int(b) */
OP(EXACT,           "vvv") /* any of those, as -M has it */
OP(ADD_THEN_LESS,   "vvv") /* an ADD that also carries out the IF_LESS after it: a loop's turn */
OP(ADD_THEN_AT_MOST,"vvv")

OP(CONCAT,          "vl-") /* a = the list, joined */
OP(APPEND,          "vl-") /* a = a, then the list; in place where possible */
OP(LENGTH,          "vv-") /* a = length(b) */
OP(SUBSTR,          "vl-") /* a = substr(list) */
OP(CHARACTER,       "vvv") /* a = substr(b, c, 1) */

OP(JUMP,            "--j")
OP(IF_LESS,         "vvj") /* jumps if a < b */
OP(IF_NOT_LESS,     "vvj") /* not the same as a >= b, because of NaN */
OP(IF_AT_MOST,      "vvj") /* a <= b */
OP(IF_NOT_AT_MOST,  "vvj")
OP(IF_EQUAL,        "vvj")
OP(IF_NOT_EQUAL,    "vvj")
OP(IF_TRUE,         "v-j") /* these four jump if the answer is n */
OP(IF_MATCH,        "vvj") /* a ~ b */
OP(IF_RECORD_MATCH, "-vj") /* $0 ~ b */
OP(IF_IN,           "vvj") /* b in a */

OP(GET,             "vvv") /* a = b[c] */
OP(GET_SHARED,      "vvv") /* the same, as SHARE is to MOVE */
OP(GET_ARRAY,       "vvv") /* the same, where b[c] must be an array */
OP(SET,             "vvv") /* a[b] = c */
OP(ADD_TO,          "vvv") /* a[b] += c */
OP(POST_STEP,       "vvv") /* a = b[c]++, or -- if n */
OP(DELETE,          "vv-") /* delete a[b] */
OP(CLEAR,           "v--") /* delete a */
OP(TABLE,           "vv-") /* if a is SYMTAB or FUNCTAB, sees to the TableUse n of a[b] */
OP(KEYS,            "vv-") /* a = a walk over b's keys */
OP(NEXT_KEY,        "vvj") /* if the walk b has another, puts it in a and jumps */

/* Where the field's number is a small constant, n is that plus 1. */
OP(FIELD,           "vv-") /* a = $b */
OP(FIELD_NUMBER,    "vv-") /* a = +$b, making no string */
OP(FIELD_AGAINST,   "vvv") /* a = $b, only to be compared with c: a number, if that will do */
OP(RECORD,          "v--") /* a = $0 */
OP(LAST_FIELD,      "v--") /* a = $NF */
OP(FIELD_COUNT,     "v--") /* a = NF */
OP(SET_FIELD,       "vv-") /* $a = b */

OP(REDIRECT,        "v--") /* the print that follows goes to a, a stream of kind n, or is skipped */
OP(PRINT,           "-l-")
OP(PRINT_RECORD,    "---")
OP(PRINTF,          "-l-")
OP(GETLINE,         "v-v") /* a = getline from c, a stream of kind n, or from the main input */
OP(GETLINE_INTO,    "vvv") /* the same, into b rather than $0 */
OP(SKIP_RECORDS,    "v--") /* may pass over records that the regex a does not match */
OP(NEXT_RECORD,     "--j") /* reads one and jumps, if there is one */

OP(BUILTIN,         "vl-") /* a = built-in function n of the list */
OP(ADDED_BUILTIN,   "vl-") /* the same, for a Builtin whose handle starts the list */
OP(CALL,            "vf-") /* in a call of itself, n is how much of the frame is in use */
OP(CALL_UNDEFINED,  "-f-")
OP(CALL_INDIRECT,   "vl-") /* the list starts with the function's name */
OP(RETURN,          "v--")
OP(EXIT_STATUS,     "v--")
OP(STOP,            "---") /* leaves the VM, and any functions on the way, with outcome n */

// clang-format on
