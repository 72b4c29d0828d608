#include "text/window.h"

#include <errno.h>

#include "text/characters.h"

struct slice window_slice_of_copy(struct window *window, uint64_t from, uint64_t to) {
    static const uint8_t nothing[1 + TEXT_PADDING];
    const size_t count = (size_t)MIN(to - from, SLICE_LIMIT);
    const uint8_t *bytes = nothing;
    if (window->borrowed) {
        bytes = window->borrowed + (from - window->start);
    } else if (count) {
        if (!window->scratch && !(window->scratch = calloc(1, SLICE_LIMIT + TEXT_PADDING))) {
            window->copy.failure = ENOMEM;
            return (struct slice){nothing, 1};
        }
        window_read(window, from, window->scratch, count);
        bytes = window->scratch;
    }
    const struct spelling any = {.utf8 = true, .crlf = true};
    return (struct slice){bytes, count < to - from ? characters_whole(any, bytes, count) : count};
}

void window_append(struct window *window, uint64_t offset, const uint8_t *bytes, size_t count) {
    if (offset != window->end) {
        spool_clear(&window->copy);
        window->start = offset;
    }
    spool_append(&window->copy, bytes, count);
    window->end = offset + count;
}

/* Waiting until most of the copy is spent keeps the moves linear in total. */
void window_release(struct window *window, uint64_t offset) {
    offset = MIN(offset, window->end);
    if (offset <= window->start || offset - window->start < window->end - offset)
        return;
    spool_drop(&window->copy, offset - window->start);
    window->start = offset;
}

void window_free(struct window *window) {
    spool_free(&window->copy);
    free(window->scratch);
    *window = (struct window){0};
}
