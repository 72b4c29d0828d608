#include "query/value.h"

void value_copy(struct window *scratch, struct window *text, uint64_t start, uint64_t end) {
    while (start < end) {
        const struct slice slice = window_slice(text, start, end);
        value_write(scratch, slice.at, slice.count);
        start += slice.count;
    }
}

/* A value that has stayed in memory is read in place. */
struct value value_end(struct window *scratch) {
    static const uint8_t padding[TEXT_PADDING];
    scratch->end = scratch->copy.spool.size;
    value_write(scratch, padding, sizeof padding);
    if (!scratch->copy.spool.file && !scratch->copy.spool.failure)
        scratch->borrowed = scratch->copy.spool.memory;
    return (struct value){scratch, 0, scratch->end, false};
}
