#include "tests/fuzz/harness.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/types.h>

#include "libcommon/base/diag.h"
#include "libcommon/io/writer.h"
#include "libcommon/regex/dfa/dfa.h"
#include "libcommon/text/utf8.h"
#include "tests/fuzz/heap.h"

enum { DIVIDER = 0x1f, OUTPUT_KEPT = 1 << 18 };

static Run *current;
static jmp_buf way_out;
static int exit_status;
static char outputs[2][OUTPUT_KEPT], *output;

void finding(const char *format, ...)
{
    fflush(stdout);
    va_list args;
    va_start(args, format);
    vfprintf(stderr, format, args); /* NOLINT(clang-analyzer-valist.*) */
    va_end(args);
    fputc('\n', stderr);
    heap_stop();
    current = NULL;
    abort();
}

void require_same(const char *what, Text found, Text wanted)
{
    if (!text_equal(found, wanted))
        finding("%s\n  found: %.*s\n wanted: %.*s", what, (int)found.len, found.data,
                (int)wanted.len, wanted.data);
}

static _Noreturn void end_run(int status)
{
    exit_status = status;
    longjmp(way_out, 1);
}

void run_cut_short(void)
{
    end_run(RUN_CUT_SHORT);
}

/* A step may walk all of the heap, so it costs the heap's size. */
#define STEP_BUDGET 1000000000

/* awk/vm/ is compiled to call these at each store to memory, and each instruction makes one. */
#define ON_STORE(size)                                                                             \
    void __sanitizer_cov_store##size(void);                                                        \
    void __sanitizer_cov_store##size(void)                                                         \
    {                                                                                              \
        if (current->bounded && (current->spent += heap_bytes()) > STEP_BUDGET)                    \
            run_cut_short();                                                                       \
    }

ON_STORE(1)
ON_STORE(2)
ON_STORE(4)
ON_STORE(8)
ON_STORE(16)

WRAP(void, exit, int status)
{
    if (current)
        end_run(status);
    __real_exit(status);
}

WRAP(void, _exit, int status)
{
    if (current)
        end_run(status);
    __real__exit(status);
}

WRAP(int, close, int fd)
{
    return current ? 0 : __real_close(fd);
}

WRAP(ssize_t, fd_read, int fd, char *into, size_t room)
{
    (void)fd;
    size_t len = min_size(room, current->standard_input.len);
    if (current->read_seed) {
        uint32_t random = current->read_seed = (current->read_seed * 1664525 + 1013904222) | 1;
        len = min_size(len, 1 + (random >> 16) % (random >> 30 ? 3 : 100));
    }
    copy_bytes(into, current->standard_input.data, len);
    current->standard_input = text_from(current->standard_input, len);
    return (ssize_t)len;
}

WRAP(bool, fd_write, int fd, Text text)
{
    size_t len = fd == 1 ? min_size(text.len, OUTPUT_KEPT - current->output.len) : 0;
    copy_bytes(output + current->output.len, text.data, len);
    current->output.len += len;
    return true;
}

/* A finding must come again on the same input. */
WRAP(void, key_seed_hash, void)
{
}

int run_as_applet(Run *run, int (*body)(const Case *input), const Case *input)
{
    const Writer unused_output = standard_output;
    output = outputs[output == outputs[0]];
    run->output = (Text){output, 0};
    current = run;
    writers_init();
    heap_start();
    if (!setjmp(way_out)) {
        exit_status = body(input);
        writer_flush(&standard_output);
        buf_free(&standard_output.buf);
        heap_require_empty();
    }
    heap_release_all();
    heap_stop();
    current = NULL;
    standard_output = unused_output;
    dfa_loans = (DfaLoans){0};
    diag_set_locator(NULL, NULL);
    diag_on_failure(NULL, NULL);
    return exit_status;
}

int LLVMFuzzerTestOneInput(const char *bytes, size_t len);

int LLVMFuzzerTestOneInput(const char *bytes, size_t len)
{
    if (!len)
        return 0;
    utf8_chosen = bytes[0] & 1;
    Case input = {.choices = (unsigned char)bytes[0] >> 1};
    for (size_t i = 0, at = 1; i < MOST_PARTS; i++) {
        size_t start = min_size(at, len), end = start;
        while (end < len && bytes[end] != DIVIDER)
            end++;
        input.parts[i] = (Text){bytes + start, end - start};
        input.count += at <= len;
        at = end + 1;
    }
    fuzz(&input);
    return 0;
}
