#include "applets/sort/memory.h"

#include <sys/resource.h>
#include <sys/sysinfo.h>

#include "libcommon/args/count.h"
#include "libcommon/io/reader.h"

static void lower_to(uint64_t *least, uint64_t amount)
{
    if (amount < *least)
        *least = amount;
}

uint64_t memory_installed(void)
{
    struct sysinfo system;
    return sysinfo(&system) == 0 ? (uint64_t)system.totalram * system.mem_unit : UINT64_MAX;
}

/* The rest of the line that has `label` in the file, or nothing. It lies in `store`. */
static Text look_up(const char *path, const char *label, Buf *store)
{
    store->len = 0;
    size_t at = read_file(path, store) ? scan_text(buf_text(store), text_of(label)) : SIZE_MAX;
    if (at == SIZE_MAX)
        return text_of("");
    Text rest = text_from(buf_text(store), at + strlen(label));
    while (rest.len && *rest.data == ' ')
        rest = text_from(rest, 1);
    return (Text){rest.data, scan_byte(rest, '\n')};
}

static void lower_to_number(uint64_t *least, const char *path, const char *label, uint64_t unit)
{
    Buf store = {0};
    uint64_t count;
    if (count_prefix(look_up(path, label, &store), &count))
        lower_to(least, count_times(count, unit));
    buf_free(&store);
}

/* The limit of every group above ours holds too. A container may see its own as the topmost. */
static void lower_to_cgroup(uint64_t *least, const char *label, const char *root, const char *file)
{
    Buf store = {0}, path = {0};
    for (Text group = look_up("/proc/self/cgroup", label, &store);;) {
        path.len = 0;
        buf_printf(&path, "/sys/fs/cgroup%s%.*s/memory.%s", root, (int)group.len, group.data, file);
        lower_to_number(least, buf_string(&path), "", 1);
        if (!(group.len = scan_byte_last(group, '/')))
            break;
        group.len--;
    }
    buf_free(&store);
    buf_free(&path);
}

static void lower_to_limits(uint64_t *least)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0)
        lower_to(least, limit.rlim_cur);
    if (getrlimit(RLIMIT_DATA, &limit) == 0)
        lower_to(least, limit.rlim_cur);
}

static size_t memory_usable(void)
{
    uint64_t least = memory_installed();
    lower_to_number(&least, "/proc/meminfo", "MemAvailable:", 1024);
    lower_to_cgroup(&least, "0::", "", "max");
    lower_to_cgroup(&least, "0::", "", "high");
    lower_to_cgroup(&least, ":memory:", "/memory", "limit_in_bytes");
    lower_to_limits(&least);
    return count_as_size(least);
}

size_t memory_budget(size_t asked)
{
    if (asked && asked <= MODEST_MEMORY)
        return asked;
    static size_t usable;
    if (!usable)
        usable = memory_usable();
    /* A pipeline often has two sorts, and they should fit side by side. */
    return asked ? min_size(asked, usable / 4 * 3) : usable / 3;
}
