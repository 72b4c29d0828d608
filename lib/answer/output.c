#include "answer/output.h"

#include "answer/encoder.h"

enum { HELD_LIMIT = 16 << 20 };

static bool deliver(const struct output *output, struct buffer *buffer,
                    struct reparse_error *error) {
    const size_t count = buffer->count;
    buffer->count = 0;
    if (buffer->failed)
        return fail_memory(error);
    if (!count || !output->destination.write)
        return true;
    return output->encoder
               ? encoder_write(output->encoder, buffer->at, count, output->destination, error)
               : output->destination.write(output->destination.self, buffer->at, count, error);
}

static struct buffer *add_prefixes(struct output *output, struct buffer *buffer) {
    for (size_t at = 0, length; at < buffer->count; at += length) {
        const uint8_t *const end = memchr(buffer->at + at, '\n', buffer->count - at);
        length = end ? (size_t)(end - buffer->at) + 1 - at : buffer->count - at;
        if (!output->mid_line)
            buffer_format(&output->prefixed, "%s:", output->prefix);
        buffer_add(&output->prefixed, buffer->at + at, length);
        output->mid_line = !end;
    }
    buffer->count = 0;
    return &output->prefixed;
}

bool output_send(struct output *output, struct buffer *buffer, struct reparse_error *error) {
    if (output->muted)
        buffer->count = 0;
    if (output->prefix && !buffer->failed)
        buffer = add_prefixes(output, buffer);
    if (!output->holding || buffer->failed)
        return deliver(output, buffer, error);
    buffer_add(&output->held, buffer->at, buffer->count);
    buffer->count = 0;
    return output->held.count < HELD_LIMIT || output_release(output, error);
}

bool output_release(struct output *output, struct reparse_error *error) {
    output->holding = false;
    return deliver(output, &output->held, error);
}

bool output_encode(struct output *output, const char *encoding, struct reparse_error *error) {
    return (output->encoder = encoder_new(encoding, error));
}

bool output_end(struct output *output, struct reparse_error *error) {
    return output_release(output, error) &&
           (!output->encoder || !output->destination.write ||
            encoder_write(output->encoder, NULL, 0, output->destination, error));
}

void output_restart(struct output *output) {
    if (output->encoder)
        encoder_free(output->encoder);
    output->encoder = NULL;
    output->held.count = output->prefixed.count = 0;
    output->held.failed = output->prefixed.failed = output->mid_line = false;
}

void output_free(struct output *output) {
    encoder_free(output->encoder);
    free(output->held.at);
    free(output->prefixed.at);
}
