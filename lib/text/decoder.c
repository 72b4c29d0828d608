#include "text/decoder.h"

#include <errno.h>
#include <iconv.h>
#include <inttypes.h>

struct decoder {
    iconv_t converter;
    struct named_encoding encoding;
    struct buffer waiting;
    uint64_t consumed;
    bool started, dropped_mark;
};

struct decoder *decoder_open(const struct named_encoding *named, bool keeps_mark,
                             struct reparse_error *error) {
    struct decoder *const decoder = calloc(1, sizeof *decoder);
    if (!decoder) {
        fail_memory(error);
        return NULL;
    }
    const char *const encoding = named->name;
    decoder->encoding = *named;
    decoder->started = keeps_mark;
    errno = EINVAL;
    if (*encoding && (intptr_t)(decoder->converter = iconv_open("UTF-8", encoding)) != -1)
        return decoder;
    if (errno == EINVAL)
        error_set(error, REPARSE_BAD_REQUEST, "unknown encoding '%s'; 'iconv -l' lists them",
                  encoding);
    else
        fail_system(error, errno, "convert the text");
    free(decoder);
    return NULL;
}

struct decoder *decoder_new(const char *encoding, struct reparse_error *error) {
    const struct named_encoding named = encoding_named(encoding);
    return decoder_open(&named, false, error);
}

bool decoder_dropped_mark(const struct decoder *decoder) {
    return decoder->dropped_mark;
}

void decoder_free(struct decoder *decoder) {
    if (!decoder)
        return;
    (void)iconv_close(decoder->converter);
    free(decoder->waiting.at);
    free(decoder);
}

static void drop_mark(struct decoder *decoder, struct buffer *out, size_t from) {
    if (decoder->started || out->count == from)
        return;
    decoder->started = true;
    if (out->count - from >= 3 && !memcmp(out->at + from, "\xEF\xBB\xBF", 3)) {
        decoder->dropped_mark = true;
        out->count -= 3;
        memmove(out->at + from, out->at + from + 3, out->count - from);
    }
}

/* Returns iconv's errno, or 0. With no input it asks for what the converter still holds. */
static int convert(struct decoder *decoder, char **in, size_t *left, struct buffer *out) {
    int number = E2BIG;
    while (number == E2BIG) {
        const size_t room = 2 * *left + 64, from = out->count;
        char *to = (char *)buffer_room(out, room);
        size_t unused = room;
        if (!to)
            return ENOMEM;
        number = iconv(decoder->converter, in, left, &to, &unused) == (size_t)-1 ? errno : 0;
        out->count += room - unused;
        drop_mark(decoder, out, from);
        if (number == EILSEQ && in && *left && decoder->encoding.drops_invalid) {
            const size_t dropped = MIN(decoder->encoding.unit, *left);
            *in += dropped;
            *left -= dropped;
            number = E2BIG;
        }
    }
    return number;
}

bool decoder_feed(struct decoder *decoder, const uint8_t *bytes, size_t count, struct buffer *out,
                  struct reparse_error *error) {
    struct buffer *const waiting = &decoder->waiting;
    buffer_add(waiting, bytes, count);
    char *in = (char *)waiting->at;
    size_t left = waiting->count;
    const int number = waiting->failed ? ENOMEM : convert(decoder, left ? &in : NULL, &left, out);
    decoder->consumed += waiting->count - left;
    if (number == ENOMEM)
        return fail_memory(error);
    if (number && (number != EINVAL || (!count && !decoder->encoding.drops_invalid)))
        return fail(error, REPARSE_BAD_INPUT, "%s at byte %" PRIu64 " is not valid %s",
                    number == EINVAL ? "the unfinished character" : "the text", decoder->consumed,
                    decoder->encoding.name);
    if (left)
        memmove(waiting->at, in, left);
    waiting->count = left;
    return true;
}
