/* -i inplace: what is printed while a file is read replaces that file. */
#include <sys/stat.h>

#include "awk/streams/files.h"
#include "awk/vm/machine.h"
#include "libcommon/base/diag.h"
#include "libcommon/io/replace.h"

static Value *setting(const Vm *vm, const char *name)
{
    return &vm->slots[(Slot)array_find_named(vm->program->globals, name)->number];
}

void in_place_begin(Vm *vm, const char *path)
{
    Value *enable = setting(vm, IN_PLACE_ENABLE);
    if (tag_of(*enable) != TAG_MARK && !to_truth(&vm->rt->conv, enable))
        return;
    struct stat status;
    if (special_descriptor(path, false) >= 0 || stat(path, &status) || !S_ISREG(status.st_mode)) {
        warning("warning: %s is not a regular file, and is not edited in place", path);
        return;
    }
    Writer *writer;
    while (!(writer = replace_begin(path)))
        if (!streams_free_descriptors(&vm->rt->streams))
            die_errno("cannot edit %s in place", path);
    vm->rt->streams.output = writer;
    vm->input.replaced = xstrndup(path, strlen(path));
}

void in_place_end(Vm *vm, bool keep_changes)
{
    if (!vm->input.replaced)
        return;
    Runtime *rt = vm->rt;
    rt->streams.output = &standard_output;

    Buf *backup = begin_result(rt);
    buf_add(backup, text_of(vm->input.replaced));
    size_t bare = backup->len;
    buf_add_value(&rt->conv, backup, setting(vm, IN_PLACE_SUFFIX), AS_CONVFMT);
    if (backup->len == bare)
        buf_add_value(&rt->conv, backup, setting(vm, IN_PLACE_OLD_SUFFIX), AS_CONVFMT);
    if (scan_byte(buf_text(backup), '\0') < backup->len)
        die("the suffix for backups holds a NUL");
    if (keep_changes)
        replace_commit(backup->len > bare ? buf_string(backup) : NULL);
    else
        replace_abandon();
    free(vm->input.replaced);
    vm->input.replaced = NULL;
}
