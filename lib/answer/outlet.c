#include "answer/outlet.h"

enum { HELD_LIMIT = 16 << 20 };

static bool deliver(const struct outlet *outlet, struct buffer *buffer,
                    struct reparse_error *error) {
    const size_t count = buffer->count;
    buffer->count = 0;
    if (buffer->failed)
        return fail_memory(error);
    return !count || !outlet->destination.write ||
           outlet->destination.write(outlet->destination.self, buffer->at, count, error);
}

static struct buffer *add_prefixes(struct outlet *outlet, struct buffer *buffer) {
    for (size_t at = 0, length; at < buffer->count; at += length) {
        const uint8_t *const end = memchr(buffer->at + at, '\n', buffer->count - at);
        length = end ? (size_t)(end - buffer->at) + 1 - at : buffer->count - at;
        if (!outlet->mid_line)
            buffer_format(&outlet->prefixed, "%s:", outlet->prefix);
        buffer_add(&outlet->prefixed, buffer->at + at, length);
        outlet->mid_line = !end;
    }
    buffer->count = 0;
    return &outlet->prefixed;
}

bool outlet_send(struct outlet *outlet, struct buffer *buffer, struct reparse_error *error) {
    if (outlet->muted)
        buffer->count = 0;
    if (outlet->prefix && !buffer->failed)
        buffer = add_prefixes(outlet, buffer);
    if (!outlet->holding || buffer->failed)
        return deliver(outlet, buffer, error);
    buffer_add(&outlet->held, buffer->at, buffer->count);
    buffer->count = 0;
    return outlet->held.count < HELD_LIMIT || outlet_release(outlet, error);
}

bool outlet_release(struct outlet *outlet, struct reparse_error *error) {
    outlet->holding = false;
    return deliver(outlet, &outlet->held, error);
}

void outlet_free(struct outlet *outlet) {
    free(outlet->held.at);
    free(outlet->prefixed.at);
}
