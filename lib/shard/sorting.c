#include "shard/sorting.h"

#include <inttypes.h>

bool sort_shard(size_t *files_by_shard, size_t count, size_t file, uint32_t index, uint32_t *of,
                uint32_t claimed, struct reparse_error *error) {
    if (file && claimed != *of)
        return fail(error, REPARSE_BAD_INPUT,
                    "this is one of %" PRIu32 " shards, but the others are of %" PRIu32, claimed,
                    *of);
    *of = claimed;
    if (index > count)
        return true; /* so a lower one is missing */
    if (files_by_shard[index - 1])
        return fail(error, REPARSE_BAD_INPUT, "shard %" PRIu32 "/%" PRIu32 " is given twice", index,
                    claimed);
    files_by_shard[index - 1] = file + 1;
    return true;
}

bool check_sorted(const size_t *files_by_shard, size_t count, uint32_t of,
                  struct reparse_error *error) {
    size_t index = 0;
    while (index < count && files_by_shard[index])
        index++;
    return index == of ||
           fail(error, REPARSE_BAD_INPUT, "shard %zu/%" PRIu32 " is missing", index + 1, of);
}
