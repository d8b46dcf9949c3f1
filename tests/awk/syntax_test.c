/* The shapes of the trees that awk's parser makes, written as S-expressions. */
#include "awk/syntax/parser.h"
#include "tests/support/check.h"

typedef struct Case {
    const char *source, *tree;
} Case;

/* Each is parsed as the action of a rule. */
static const Case statements[] = {
    {"a + b * c - d", "(arith a + (arith b * c) - d)"},
    {"a * b + c / d % e", "(arith (arith a * b) + (arith c / d % e))"},
    {"a ^ b ** c", "(arith a ^ (arith b ^ c))"},
    {"-a ^ -b * c", "(arith (neg (arith a ^ (neg b))) * c)"},
    {"a - -b; a -1", "(arith a - (neg b)) (arith a - 1)"},
    {"1 \" \" 2 + 3 !x", "(cat 1 \" \" (arith 2 + 3) (not x))"},
    {"a || b && c &&\n\n d ||\n e", "(or a (and b c d) e)"},
    {"a ? b : c ?\n d :\n e", "(cond a b c d e)"},
    {"a ? b ? c : d : e = 1", "(cond a (cond b c d) (set e 1))"},
    {"a = b += c", "(set a (set+ b c))"},
    {"a && b = c || d", "(and a (set b (or c d)))"},
    {"a < b = c < d", "(cmp< a (set b (cmp< c d)))"},
    {"a ~ b < c !~ d", "(not (match (match a (cmp< b c)) d))"},
    {"!a in b", "(in b (not a))"},
    {"a ~ b in c == 0", "(cmp== (in c (match a b)) 0)"},
    {"a in b in c", "(in c (in b a))"},
    {"1 + (a, b) in c", "(arith 1 + (in c a b))"},

    {"$i++; $++i; ++$i", "(post+ ($ i)) ($ (pre+ i)) (pre+ ($ i))"},
    {"$$i++--", "(post- ($ (post+ ($ i))))"},
    {"$i ^ 2; $-i ^ 2", "(arith ($ i) ^ 2) ($ (neg (arith i ^ 2)))"},
    {"$NF - 1; $a[1] = 2", "(arith ($ NF) - 1) (set ($ (elem a 1)) 2)"},
    {"a ++b; 1 ++b; (a) ++b", "(cat (post+ a) b) (cat 1 (pre+ b)) (cat a (pre+ b))"},
    {"length / 2; length (a); length a", "(arith (call length) / 2) (call length a) "
                                         "(cat (call length) a)"},
    {"f(1) f (1) a [1]", "(cat (call f 1) f 1 (elem a 1))"},

    {"a / b / c; a /= /=/; 1 /=/", "(arith a / b / c) (set/ a /=/) (cat 1 /=/)"},
    {"/[/]/; /[^]/]/; /[[:alpha:]/]\\//", "/[/]/ /[^]/]/ /[[:alpha:]/]\\//"},
    {"/a\\\nb/; \"a\\\r\nb\"", "/ab/ \"ab\""},
    {"\"\\101\\x42C\\q\\/\"", "\"ABCq/\""},
    {"0x1F; 017; 018; 010.5; 1e2; 1e; 0x; 1.2.3", "31 15 18 10.5 100 (cat 1 e) (cat 0 x) "
                                                  "(cat 1.2 0.3)"},

    {"getline x y", "(cat (getline x) y)"},
    {"getline < a + 1 b", "(cat (getline< _ (arith a + 1)) b)"},
    {"getline $1 < a < 0", "(cmp< (getline< ($ 1) a) 0)"},
    {"print (a, b) > c d", "(print< (cat c d) a b)"},
    {"print (a)(b), (c > d) >> e", "(print>> e (cat a b) (cmp> c d))"},
    {"print (a, b) in c, d < e", "(print _ (in c a b) (cmp< d e))"},
    {"print x = a > b", "(print< b (set x a))"},

    {"if (a) b; else if (c) ; else\n{ d }", "(if a b c (block) (block d))"},
    {"if (a) if (b) c\n\n else d", "(if a (if b c d))"},
    {"if (a) do b; while (c); else d", "(if a (do b c) d)"},
    {"while (a)\n break", "(for (block) a (block) (break))"},
    {"for (;\n;\n) continue", "(for (block) _ (block) (continue))"},
    {"for (k in a) delete a[k]", "(for-in k a (delete (elem a k)))"},
    {"for (k in a;; print(1, 2)) ;", "(for (in a k) _ (print _ 1 2) (block))"},
    {"next file; next; exit; exit 1", "(nextfile) (next) (exit) (exit 1)"},

    {"and (1)", "(call and 1)"},
    {"2 * and (1); and = 1", "(cat (arith 2 * and) 1) (set and 1)"},
    {"switch = case default; switch(1)", "(set switch (cat case default)) (call switch 1)"},
    {"$_\"a\"", "(cat ($ _) \"a\")"},
    {"_\"a\"; _ = 1", "(cat _ \"a\") (set _ 1)"},
};

static const Case pipes[] = {
    {"a b | getline x > 0", "(cmp> (getline| x (cat a b)) 0)"},
    {"0 < a | getline + 1", "(cmp< 0 (arith (getline| _ a) + 1))"},
    {"print a | b c; print (a | getline)", "(print| (cat b c) a) (print _ (getline| _ a))"},
};

static const Case extensions[] = {
    {"a[1][2, 3]; k in a[1]", "(elem (elem a 1) 2 3) (in (elem a 1) k)"},
    {"for (k in a[1]) delete a[1][k]", "(for-in k (elem a 1) (delete (elem (elem a 1) k)))"},
    {"x = @/a/; @f(1)", "(set x @/a/) (indirect f 1)"},
    {"switch (x)\n{ case -1: case 1: a; break\n default: case /a/: }",
     "(switch x (case -1) (case 1 a (break)) (case _) (case /a/))"},
};

static const Case programs[] = {
    {"a,\nb; c\n{} END {}", "(rule a b (print _)) (rule c _ (print _)) (rule _ _ (block)) "
                            "(end (block))"},
    {"func f (a,\nb)\n{ return }", "(function f (block (return)) a b)"},
    {"func { func }", "(rule func _ (block func))"},
    {"function f(and) { and (1) } { and (1) }", "(function f (block (cat and 1)) and) "
                                                "(rule _ _ (block (call and 1)))"},
};

static const char *const kind_names[] = {
    [NODE_FIELD] = "$",
    [NODE_ELEMENT] = "elem",
    [NODE_IN] = "in",
    [NODE_ASSIGN] = "set",
    [NODE_PRE_STEP] = "pre",
    [NODE_POST_STEP] = "post",
    [NODE_CONDITIONAL] = "cond",
    [NODE_OR] = "or",
    [NODE_AND] = "and",
    [NODE_NOT] = "not",
    [NODE_MATCH] = "match",
    [NODE_COMPARE] = "cmp",
    [NODE_CONCAT] = "cat",
    [NODE_ARITHMETIC] = "arith",
    [NODE_NEGATE] = "neg",
    [NODE_PLUS] = "plus",
    [NODE_CALL] = "call",
    [NODE_INDIRECT] = "indirect",
    [NODE_GETLINE] = "getline",
    [NODE_BLOCK] = "block",
    [NODE_PRINT] = "print",
    [NODE_PRINTF] = "printf",
    [NODE_IF] = "if",
    [NODE_FOR] = "for",
    [NODE_DO] = "do",
    [NODE_FOR_IN] = "for-in",
    [NODE_SWITCH] = "switch",
    [NODE_CASE] = "case",
    [NODE_BREAK] = "break",
    [NODE_CONTINUE] = "continue",
    [NODE_NEXT] = "next",
    [NODE_NEXTFILE] = "nextfile",
    [NODE_EXIT] = "exit",
    [NODE_RETURN] = "return",
    [NODE_DELETE] = "delete",
    [NODE_BEGIN] = "begin",
    [NODE_END] = "end",
    [NODE_BEGINFILE] = "beginfile",
    [NODE_ENDFILE] = "endfile",
    [NODE_RULE] = "rule",
    [NODE_FUNCTION] = "function",
};
static const char *const operator_names[] = {"",  "+",  "-",  "*",  "/",  "%", "^",
                                             "<", "<=", "==", "!=", ">=", ">"};
static const char *const redirect_names[] = {"", "<", ">>", "|", "|&"};

static void show_list(Buf *out, const Node *nodes);

static void show_number(Buf *out, double number)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%g", number);
    buf_printf(out, "%s", text);
}

static void show(Buf *out, const Node *node)
{
    switch (node->kind) {
    case NODE_EMPTY:
        buf_printf(out, "_");
        break;
    case NODE_NUMBER:
        show_number(out, node->number);
        break;
    case NODE_STRING:
        buf_printf(out, "\"%s\"", node->text.data);
        break;
    case NODE_REGEX:
    case NODE_TYPED_REGEX:
        buf_printf(out, "%s/%s/", node->kind == NODE_REGEX ? "" : "@", node->text.data);
        break;
    case NODE_VARIABLE:
        buf_add(out, node->text);
        break;
    case NODE_EXPRESSION:
        show(out, node->child);
        break;
    default:
        buf_printf(out, "(%s%s%s", kind_names[node->kind], operator_names[node->op],
                   redirect_names[node->redirect]);
        if (node->text.len)
            buf_printf(out, " %s", node->text.data);
        show_list(out, node->child);
        buf_printf(out, ")");
    }
}

/* Puts a space before each. */
static void show_list(Buf *out, const Node *nodes)
{
    for (const Node *node = nodes; node; node = node->next) {
        buf_printf(out, node->joined_by ? " %s " : "%s ", operator_names[node->joined_by]);
        show(out, node);
    }
}

static NameKind classify(Text name)
{
    if (text_equal(name, text_of("length")))
        return NAME_STANDARD;
    return text_equal(name, text_of("and")) ? NAME_EXTENSION : NAME_FREE;
}

static void check_cases(const Case *cases, size_t count, bool as_action)
{
    for (const Case *test = cases; test < cases + count; test++) {
        Buf program = {0}, shown = {0};
        Sources sources = {0};
        buf_printf(&program, as_action ? "{ %s }" : "%s", test->source);
        sources_add_text(&sources, buf_text(&program));
        Tree tree = parse_program(&sources, &(ParseOptions){.classify = classify});

        show_list(&shown, as_action ? tree.items->child->next->next->child : tree.items);
        const char *actual = buf_string(&shown) + 1;
        CHECK(!strcmp(actual, test->tree), "%s gave %s", test->source, actual);

        arena_free(&tree.arena);
        sources_free(&sources);
        buf_free(&program);
        buf_free(&shown);
    }
}

int main(void)
{
    check_cases(statements, COUNT_OF(statements), true);
    check_cases(programs, COUNT_OF(programs), false);
    if (ENABLE_AWK_PIPES)
        check_cases(pipes, COUNT_OF(pipes), true);
    if (ENABLE_AWK_GNU)
        check_cases(extensions, COUNT_OF(extensions), true);
    return check_status();
}
