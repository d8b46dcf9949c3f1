#include "applets/sed/execute.h"

#include "applets/sed/files.h"
#include "applets/sed/shell.h"
#include "applets/sed/status.h"
#include "applets/sed/substitute.h"

COMPILE_FOR_SPEED;

/* The state of a command that has two addresses. */
typedef struct Range {
    enum { RANGE_WAITING, RANGE_OPEN, RANGE_CLOSED } state;
    uint64_t end; /* the last line, for +N and ~N */
} Range;

struct Editor {
    const Script *script;
    Settings settings;
    File *files;
    Range *ranges; /* one for each command */

    Input *input;
    Output *output;
    uint64_t line_number;
    Space pattern, hold;
    Buf scratch;
    Regex *last_regex;
    bool replaced; /* since the last line was read, or the last t or T */
    int status;

    /* The a, r and R commands whose text goes out before the next line is read. */
    const Command **appends;
    size_t append_count, append_capacity;
};

/* How a pass through the script ends. */
typedef enum Outcome {
    CARRY_ON,
    FINISH, /* print the pattern space, unless -n */
    DELETE,
    RESTART, /* without reading a line */
} Outcome;

static void print_space(Output *output, const Space *space)
{
    output_line(output, space->text, space->terminated);
}

static void print_first_line(Output *output, const Space *space)
{
    Text line = {space->text.data, scan_byte(space->text, output->delimiter)};
    output_line(output, line, line.len < space->text.len || space->terminated);
}

/* The text of i or c, whose final newline gives way to the delimiter. */
static void print_inserted(Output *output, Text text)
{
    if (text.len)
        output_line(output, (Text){text.data, text.len - 1}, true);
}

static void queue_append(Editor *editor, const Command *command)
{
    editor->appends = xgrow(editor->appends, &editor->append_capacity, editor->append_count + 1,
                            sizeof(const Command *));
    editor->appends[editor->append_count++] = command;
}

static NOINLINE void print_appends(Editor *editor)
{
    for (size_t i = 0; i < editor->append_count; i++) {
        const Command *command = editor->appends[i];
        Text line;
        bool terminated;
        if (command->name == 'a') {
            output_text(editor->output, command->text);
        } else if (command->name == 'r') {
            files_flush(editor->files, editor->script);
            output_file(editor->output, command->text.data);
        } else if (reader_line(&editor->files[command->file->index].reader,
                               editor->settings.delimiter, &line, &terminated)) {
            output_text(editor->output, (Text){line.data, line.len + terminated});
        }
    }
    editor->append_count = 0;
}

/* Ends the life of a pattern space that the input has lent. */
static bool read_line(Editor *editor, Text *line)
{
    if (editor->append_count)
        print_appends(editor);
    bool terminated = true;
    if (!input_buffered_line(editor->input, line) && !input_line(editor->input, line, &terminated))
        return false;
    editor->pattern.terminated = terminated;
    editor->line_number++;
    editor->replaced = false;
    return true;
}

static bool at_last_line(Editor *editor)
{
    if (likely(reader_unread(&editor->input->files.reader).len))
        return false;
    if (!space_stores(&editor->hold, editor->pattern.text))
        space_own(&editor->pattern);
    return !input_has_more(editor->input);
}

/* For the faults of a script that show only as it runs. */
static COLD _Noreturn void reject_script(const char *reason)
{
    fail_with(STATUS_BAD_SCRIPT);
    die("%s", reason);
}

static Regex *use_regex(Editor *editor, Regex *regex)
{
    if (regex)
        editor->last_regex = regex;
    else if (!editor->last_regex)
        reject_script("no previous regular expression");
    return editor->last_regex;
}

/* For +N and ~N, see range_continues(). */
static bool matches(Editor *editor, const Address *address)
{
    uint64_t line = editor->line_number;
    switch (address->kind) {
    case ADDRESS_REGEX:
        return regex_test(use_regex(editor, address->regex), editor->pattern.text);
    case ADDRESS_LAST:
        return at_last_line(editor);
    case ADDRESS_STEP:
        return line >= address->line && (line - address->line) % address->step == 0;
    default:
        return line == address->line;
    }
}

/* A range can miss its last line, when the command is jumped over or the line is taken by n. */
static bool range_continues(Editor *editor, const Address *last, Range *range)
{
    uint64_t line = editor->line_number;
    bool is_counted = last->kind == ADDRESS_COUNT || last->kind == ADDRESS_MULTIPLE;
    bool is_numbered = last->kind == ADDRESS_LINE;
    if (is_numbered ? line >= last->line : is_counted ? line >= range->end : matches(editor, last))
        range->state = RANGE_CLOSED;
    return !is_numbered || line <= last->line;
}

static bool range_starts(Editor *editor, const Command *command, Range *range)
{
    const Address *first = &command->first, *last = &command->last;
    uint64_t line = editor->line_number;
    bool is_numbered = first->kind == ADDRESS_LINE;
    if (is_numbered ? range->state == RANGE_CLOSED || line < first->line : !matches(editor, first))
        return false;

    range->state = RANGE_OPEN;
    range->end = line + last->step - (last->kind == ADDRESS_MULTIPLE ? line % last->step : 0);
    if (last->kind == ADDRESS_REGEX)
        return true;
    return range_continues(editor, last, range) || !is_numbered || line == first->line;
}

static Range *range_of(Editor *editor, const Command *command)
{
    return &editor->ranges[command - editor->script->commands];
}

static bool selects(Editor *editor, const Command *command)
{
    if (!command->first.kind)
        return true;
    if (!command->last.kind)
        return matches(editor, &command->first);
    Range *range = range_of(editor, command);
    return range->state == RANGE_OPEN ? range_continues(editor, &command->last, range)
                                      : range_starts(editor, command, range);
}

/* Leaves the output in `scratch`. The command may read what the script has written. */
static void run_shell(Editor *editor, Text line)
{
    files_flush(editor->files, editor->script);
    writer_flush(&standard_output);
    buf_reserve(&editor->scratch, 0);
    shell_capture(line, &editor->scratch);
}

static COLD void execute_pattern(Editor *editor)
{
    Buf *result = &editor->scratch;
    run_shell(editor, editor->pattern.text);
    result->len -= result->len && result->data[result->len - 1] == editor->settings.delimiter;
    space_adopt(&editor->pattern, result);
}

static COLD void execute_text(Editor *editor, Text line)
{
    run_shell(editor, line);
    output_text(editor->output, buf_text(&editor->scratch));
    editor->scratch.len = 0;
}

static void run_substitution(Editor *editor, const Command *command)
{
    const Substitution *substitution = command->substitution;
    Regex *regex = use_regex(editor, substitution->regex);
    if (!substitution->regex && substitution->last_group > regex_group_count(regex) &&
        !editor->script->posix)
        reject_script("the replacement refers to a group that the last regular expression lacks");
    if (!substitute(&editor->pattern, substitution, regex, &editor->scratch))
        return;
    editor->replaced = true;
    if (ENABLE_SED_EXEC && substitution->execute) {
        if (substitution->print_command)
            print_space(editor->output, &editor->pattern);
        execute_pattern(editor);
    }
    if (substitution->print)
        print_space(editor->output, &editor->pattern);
    if (command->file)
        print_space(&editor->files[command->file->index].output, &editor->pattern);
}

static Outcome next_line(Editor *editor)
{
    if (at_last_line(editor))
        return FINISH;
    if (!editor->settings.quiet)
        print_space(editor->output, &editor->pattern);
    return read_line(editor, &editor->pattern.text) ? CARRY_ON : DELETE;
}

static Outcome append_next_line(Editor *editor)
{
    Text line;
    space_own(&editor->pattern);
    if (at_last_line(editor) || !read_line(editor, &line))
        return editor->script->posix ? DELETE : FINISH;
    space_append(&editor->pattern, editor->settings.delimiter, line);
    return CARRY_ON;
}

static Outcome delete_first_line(Space *space, char delimiter)
{
    size_t end = scan_byte(space->text, delimiter);
    if (end == space->text.len)
        return DELETE;
    space->text = text_from(space->text, end + 1);
    return RESTART;
}

/* To standard output even under -i, where it must not end up in the file. */
static COLD void trace(const Editor *editor, Text source)
{
    Output output = {.writer = &standard_output, .delimiter = '\n'};
    buf_printf(output_begin(&output), "INPUT:   %s line %llu\nPATTERN: ", editor->input->line_path,
               (unsigned long long)editor->line_number);
    output_listing(&output, editor->pattern.text, 0);
    output_text(&output, text_of("HOLD:    "));
    output_listing(&output, editor->hold.text, 0);
    output_text(&output, text_of("COMMAND: "));
    output_line(&output, source, true);
}

static COLD Outcome stop(Editor *editor, const Command *command)
{
    editor->status = command->number == NO_NUMBER ? 0 : (uint8_t)command->number;
    if (command->name == 'q') {
        if (!editor->settings.quiet)
            print_space(editor->output, &editor->pattern);
        output_text(editor->output, text_of(""));
        print_appends(editor);
    }
    return DELETE;
}

/* Any command that does not jump. */
static Outcome run_command(Editor *editor, const Command *command)
{
    Space *pattern = &editor->pattern;
    Output *output = editor->output;
    char delimiter = editor->settings.delimiter;
    switch (command->name) {
    case '=':
        buf_printf(output_begin(output), "%llu", (unsigned long long)editor->line_number);
        output_line(output, text_of(""), true);
        break;
    case 'a':
    case 'r':
    case 'R':
        queue_append(editor, command);
        break;
    case 'c':
        if (range_of(editor, command)->state != RANGE_OPEN)
            print_inserted(output, command->text);
        return DELETE;
    case 'd':
        return DELETE;
    case 'D':
        return delete_first_line(pattern, delimiter);
    case 'e':
        if (ENABLE_SED_EXEC && command->text.len)
            execute_text(editor, command->text);
        else if (ENABLE_SED_EXEC)
            execute_pattern(editor);
        break;
    case 'F':
        output_line(output, text_of(editor->input->line_path), true);
        break;
    case 'g':
        space_get(pattern, &editor->hold);
        break;
    case 'G':
        space_get_appended(pattern, &editor->hold, delimiter);
        break;
    case 'h':
        space_hold(pattern, &editor->hold);
        break;
    case 'H':
        space_hold_appended(pattern, &editor->hold, delimiter);
        break;
    case 'i':
        print_inserted(output, command->text);
        break;
    case 'l':
        output_listing(output, pattern->text,
                       command->number == NO_NUMBER ? editor->settings.list_width
                                                    : command->number);
        break;
    case 'n':
        return next_line(editor);
    case 'N':
        return append_next_line(editor);
    case 'p':
        print_space(output, pattern);
        break;
    case 'P':
        print_first_line(output, pattern);
        break;
    case 'q':
    case 'Q':
        return stop(editor, command);
    case 's':
        run_substitution(editor, command);
        break;
    case 'w':
        print_space(&editor->files[command->file->index].output, pattern);
        break;
    case 'W':
        print_first_line(&editor->files[command->file->index].output, pattern);
        break;
    case 'x':
        space_exchange(pattern, &editor->hold);
        break;
    case 'y':
        translation_apply(command->translation, pattern->text, &editor->scratch);
        space_adopt(pattern, &editor->scratch);
        break;
    case 'z':
        pattern->text.len = 0;
        break;
    case TRACE:
        trace(editor, command->text);
        break;
    default: /* v, and {, whose commands come next */
        break;
    }
    return CARRY_ON;
}

static Outcome run_script(Editor *editor)
{
    const Command *commands = editor->script->commands;
    for (size_t next = 0, count = editor->script->count; next < count;) {
        const Command *command = &commands[next++];
        if (selects(editor, command) == command->negated) {
            if (command->name == '{')
                next = command->jump;
        } else if (command->name == 'b') {
            next = command->jump;
        } else if (command->name == 't' || command->name == 'T') {
            if (editor->replaced == (command->name == 't'))
                next = command->jump;
            editor->replaced = false;
        } else {
            Outcome outcome = run_command(editor, command);
            if (outcome == RESTART)
                next = 0;
            else if (outcome != CARRY_ON)
                return outcome;
        }
    }
    return FINISH;
}

/* What line 0 selects: 0,/re/ is open from the start, and 0r reads a file in ahead of line 1. */
static COLD void run_line_zero(Editor *editor)
{
    for (size_t i = 0; i < editor->script->count; i++) {
        const Command *command = &editor->script->commands[i];
        bool selected = command->first.kind == ADDRESS_LINE && !command->first.line;
        bool is_range = command->last.kind;
        editor->ranges[i].state = selected && is_range ? RANGE_OPEN : RANGE_WAITING;
        if (selected && !is_range && input_has_more(editor->input))
            queue_append(editor, command);
    }
}

int editor_run(Editor *editor, Input *input, Output *output)
{
    if (editor->input)
        files_rewind(editor->files, editor->script);
    editor->input = input;
    editor->output = output;
    editor->line_number = 0;
    editor->hold.text.len = 0;
    run_line_zero(editor);

    while (editor->status == NOT_QUITTING && read_line(editor, &editor->pattern.text))
        if (run_script(editor) == FINISH && !editor->settings.quiet)
            print_space(output, &editor->pattern);
    return editor->status;
}

COLD Editor *editor_new(const Script *script, const Settings *settings)
{
    Editor *editor = xmalloc(sizeof *editor);
    *editor = (Editor){.script = script, .settings = *settings, .status = NOT_QUITTING};
    editor->ranges = xcalloc(script->count, sizeof(Range));
    editor->files = files_open(script, settings->delimiter, settings->unbuffered);
    space_init(&editor->pattern);
    space_init(&editor->hold);
    return editor;
}

COLD void editor_free(Editor *editor)
{
    files_close(editor->files, editor->script);
    buf_free(&editor->pattern.own);
    buf_free(&editor->hold.own);
    buf_free(&editor->scratch);
    free(editor->appends);
    free(editor->ranges);
    free(editor);
}
