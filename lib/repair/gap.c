#include "repair/gap.h"

enum { CHARACTER_BYTES = 4 };

const uint8_t *gap_bytes(const struct gap *gap, uint64_t from, uint64_t to, struct buffer *buffer,
                         struct reparse_error *error) {
    const size_t count = (size_t)(to - from);
    if (gap->window && gap->window->borrowed)
        return window_at(gap->window, from);
    buffer->count = 0;
    uint8_t *const bytes = buffer_room(buffer, count);
    if (!bytes) {
        fail_memory(error);
        return NULL;
    }
    if (!count)
        return bytes;
    if (!gap->window)
        return source_reread(gap->source, from, bytes, count, error) ? bytes : NULL;
    window_read(gap->window, from, bytes, count);
    return window_check(gap->window, error) ? bytes : NULL;
}

bool gap_slice(const struct gap *gap, uint64_t from, size_t size, struct buffer *buffer,
               struct slice *slice, struct reparse_error *error) {
    const struct spelling any = {.utf8 = true, .crlf = true};
    const size_t count = (size_t)MIN(gap->to - from, size);
    if (!(slice->at = gap_bytes(gap, from, from + count, buffer, error)))
        return false;
    slice->count = from + count < gap->to ? characters_whole(any, slice->at, count) : count;
    return true;
}

bool gap_tail(const struct gap *gap, uint64_t end, size_t size, struct buffer *buffer,
              struct tail *tail, struct reparse_error *error) {
    const size_t count = (size_t)MIN(end - gap->from, size + CHARACTER_BYTES);
    *tail = (struct tail){gap_bytes(gap, end - count, end, buffer, error), end - count,
                          count - MIN(count, size), count};
    return tail->bytes;
}

bool gap_part(const struct gap *gap, const struct positions *positions, uint64_t from, uint64_t to,
              struct buffer *buffer, struct gap *part, struct reparse_error *error) {
    struct tail tail;
    struct slice head;
    *part = (struct gap){gap->window, gap->source, from, to, gap->before, gap->after};
    if (from > gap->from) {
        if (!gap_tail(gap, from, 1, buffer, &tail, error))
            return false;
        part->before = letter_context(positions, letter_last(positions, tail.bytes, tail.end));
    }
    if (to < gap->to) {
        if (!gap_slice(gap, to, CHARACTER_BYTES, buffer, &head, error))
            return false;
        part->after = letter_context(positions, letter_first(positions, head.at, head.count));
    }
    return true;
}
