/* Sizes that cannot be allocated, and descriptors that must not be handed out. */
#include <string.h>
#include <sys/wait.h>

#include "libcommon/base/alloc.h"
#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"
#include "tests/support/check.h"

enum { FAILURE_STATUS = 7 };

/* Hidden from the compiler, which would warn of the sizes. */
static volatile size_t half_of_memory = SIZE_MAX / 2 + 1;

static void overflow_product(void)
{
    free(xcalloc(half_of_memory, 2));
}

static void overflow_difference(void)
{
    free(xmalloc(half_of_memory));
}

static void overflow_sum(void)
{
    free(xmalloc(checked_sum(half_of_memory, half_of_memory)));
}

static void check_runs_out(void (*allocate)(void), const char *what)
{
    int ends[2], status = 0;
    pid_t child = pipe(ends) ? -1 : fork();
    CHECK(child >= 0, "cannot start a process");
    if (child < 0)
        return;
    if (child == 0) {
        dup2(ends[1], STDERR_FILENO);
        allocate();
        _exit(0);
    }
    close(ends[1]);
    waitpid(child, &status, 0);
    char message[64] = "";
    fd_read(ends[0], message, sizeof message - 1);
    close(ends[0]);
    CHECK(WIFEXITED(status) && WEXITSTATUS(status) == FAILURE_STATUS, "%s: status %d", what,
          status);
    CHECK(!strcmp(message, "test: out of memory\n"), "%s: said \"%s\"", what, message);
}

static void check_closed_input_stays_closed(void)
{
    close(STDIN_FILENO);
    int fd = fd_open("/dev/null", O_RDONLY, 0);
    CHECK(fd > STDERR_FILENO, "the file got descriptor %d", fd);
    CHECK(fcntl(fd, F_GETFD) == FD_CLOEXEC, "a command would inherit it");
    CHECK(fcntl(STDIN_FILENO, F_GETFD) < 0, "descriptor 0 is open");
    CHECK(fd_close(fd), "it does not close");
}

int main(void)
{
    diag_init("test", FAILURE_STATUS);
    check_runs_out(overflow_product, "a product");
    check_runs_out(overflow_difference, "more than PTRDIFF_MAX");
    check_runs_out(overflow_sum, "a sum");
    check_closed_input_stays_closed();
    return check_status();
}
