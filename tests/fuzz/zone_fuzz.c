/* Time zones. The whole input is tried as a zone file, and otherwise taken as a rule. */
#include "awk/builtins/tzdata.h"
#include "tests/fuzz/harness.h"

void fuzz(const Case *input)
{
    Text last = input->parts[input->count - 1];
    size_t len = (size_t)(last.data + last.len - input->parts[0].data);
    char *copy = memcpy(malloc(len), input->parts[0].data, len); /* with nothing after it */
    Zone zone = {0};
    if (!zone_read_file(&zone, (Text){copy, len}))
        zone_read_rule(&zone, (Text){copy, len});
    for (int64_t when = 1; when < INT64_MAX / 8; when *= 7)
        if (strlen(zone_offset(&zone, when).name) > len + 3 ||
            strlen(zone_offset(&zone, -when).name) > len + 3)
            finding("a name comes from outside the input");
    free(copy);
}
