#include "text/window.h"

#include <errno.h>

#include "text/characters.h"

struct slice window_slice_of_copy(struct window *window, uint64_t from, uint64_t to) {
    static const uint8_t nothing[1 + TEXT_PADDING];
    const size_t count = (size_t)MIN(to - from, SLICE_LIMIT);
    const uint8_t *bytes = nothing;
    if (window->borrowed) {
        bytes = window_at(window, from);
    } else if (count) {
        if (!window->scratch && !(window->scratch = calloc(1, SLICE_LIMIT + TEXT_PADDING))) {
            window->copy.spool.failure = ENOMEM;
            return (struct slice){nothing, 1};
        }
        window_read(window, from, window->scratch, count);
        bytes = window->scratch;
    }
    const struct spelling any = {.utf8 = true, .crlf = true};
    return (struct slice){bytes, count < to - from ? characters_whole(any, bytes, count) : count};
}

void window_append(struct window *window, uint64_t offset, const uint8_t *bytes, size_t count) {
    if (offset != window->end)
        sliding_restart(&window->copy, offset);
    sliding_append(&window->copy, bytes, count);
    window->end = offset + count;
}

void window_release(struct window *window, uint64_t offset) {
    offset = MIN(offset, window->end);
    if (offset > window_start(window))
        sliding_release(&window->copy, offset);
}

void window_restart(struct window *window, uint64_t offset) {
    sliding_restart(&window->copy, offset);
    window->copy.spool.failure = 0;
    window->end = offset;
}

void window_free(struct window *window) {
    spool_free(&window->copy.spool);
    free(window->scratch);
    *window = (struct window){0};
}
