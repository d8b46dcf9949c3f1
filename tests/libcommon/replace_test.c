/* Replacing a file: what the new one keeps, and what is left beside it. */
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "libcommon/io/reader.h"
#include "libcommon/io/replace.h"
#include "tests/support/check.h"

static void begin(const char *path, const char *contents)
{
    Writer *writer = replace_begin(path);
    if (!writer)
        abort();
    writer_write(writer, text_of(contents));
    writer_flush(writer);
}

static bool holds(const char *path, const char *contents, mode_t mode)
{
    Buf buf = {0};
    struct stat status;
    bool same = read_file(path, &buf) && text_equal(buf_text(&buf), text_of(contents));
    buf_free(&buf);
    return same && lstat(path, &status) == 0 && status.st_mode == (S_IFREG | mode);
}

static void check_replacing(void)
{
    begin("file", "one");
    replace_commit("backup");
    CHECK(holds("file", "one", 0644) && access("backup", F_OK) != 0, "a new file");

    chmod("file", 04751);
    begin("file", "lost");
    replace_abandon();
    CHECK(holds("file", "one", 04751), "an abandoned replacement");

    begin("./file", "two");
    CHECK(holds("file", "one", 04751), "a pending replacement");
    replace_commit("backup");
    CHECK(holds("file", "two", 04751) && holds("backup", "one", 04751), "a backup");

    begin("file", "three");
    replace_commit("file");
    CHECK(holds("file", "three", 04751), "a backup with the file's own name");

    CHECK(symlink("file", "link") == 0, "making a link");
    begin("link", "four");
    replace_commit(NULL);
    CHECK(holds("link", "four", 04751) && holds("file", "three", 04751), "a symbolic link");

    CHECK(!replace_begin(".") && errno == EISDIR, "a folder");
    CHECK(!replace_begin("missing/file") && errno == ENOENT, "a missing folder");
}

int main(void)
{
    writers_init();
    char folder[] = "/tmp/replace_test.XXXXXX";
    if (!mkdtemp(folder) || chdir(folder) != 0)
        return EXIT_FAILURE;
    umask(022);
    check_replacing();
    CHECK(!unlink("file") && !unlink("backup") && !unlink("link") && !rmdir(folder),
          "temporary files are left in %s", folder);
    return check_status();
}
