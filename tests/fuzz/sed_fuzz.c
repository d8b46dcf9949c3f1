/* sed scripts, parsed only. The one part is the script. */
#include "applets/sed/script.h"
#include "tests/fuzz/harness.h"

enum { EXTENDED = 1, SANDBOX = 2, POSIX = 4, STRICT = 8, DEBUG = 16 };

/* Copying lets the sanitizer see a text that is too long, or that still points into the source. */
static void read_all(Text text)
{
    free(xstrndup(text.data, text.len));
}

static void check_command(const Script *script, const Command *command)
{
    if (strchr("{btT", command->name) && command->jump > script->count)
        finding("%c jumps out of the script", command->name);
    if (command->file && command->file->index >= script->file_count)
        finding("%c has a file that the script lacks", command->name);
    if (command->name == TRACE || strchr("acir", command->name) ||
        (command->name == 'e' && command->text.len))
        read_all(command->text);
    if (command->name != 's')
        return;
    const Substitution *substitution = command->substitution;
    for (const Piece *piece = substitution->replacement; piece; piece = piece->next) {
        read_all(piece->text);
        if (piece->kind == PIECE_GROUP && piece->which > substitution->last_group)
            finding("s uses a group that it does not ask for");
    }
}

static bool runs_program(const Command *command)
{
    return command->name == 'e' || (command->name == 's' && command->substitution->execute);
}

static int parse(const Case *input)
{
    ScriptSyntax syntax = {.extended = input->choices & EXTENDED,
                           .sandbox = input->choices & SANDBOX,
                           .debug = input->choices & DEBUG};
    if (input->choices & POSIX)
        syntax.conformance = input->choices & STRICT ? CONFORM_STRICT : CONFORM_POSIX;
    Buf source = {0};
    buf_add(&source, input->parts[0]);
    Script script = script_parse(buf_text(&source), syntax);
    buf_free(&source);

    if (script.error && script.error_at > input->parts[0].len)
        finding("an error lies past the end of the script");
    if (!script.error && syntax.sandbox && script.files)
        finding("the sandbox let a file be named");
    for (size_t i = 0; !script.error && i < script.count; i++) {
        check_command(&script, &script.commands[i]);
        if (syntax.sandbox && runs_program(&script.commands[i]))
            finding("the sandbox let a program be run");
    }
    script_free(&script);
    return 0;
}

void fuzz(const Case *input)
{
    run_as_applet(&(Run){0}, parse, input);
}
