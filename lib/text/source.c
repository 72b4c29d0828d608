#include "text/source.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/io.h"
#include "pool/meter.h"
#include "text/sniff.h"

enum {
    PATIENCE_MS = 50,       /* how long a chunk waits to fill before it goes on as a pause */
    RAW_BYTES = 1 << 15,    /* converted at a time */
    CLAIM_MINIMUM = 1 << 12 /* smaller chunks are not worth reading in parallel */
};

static bool fail_shrunk(struct reparse_error *error) {
    return fail(error, REPARSE_BAD_INPUT,
                "the file shrank while it was being read; parse a copy, or pipe it in");
}

static ssize_t read_at(const struct origin *origin, uint64_t at, uint8_t *to, size_t count) {
    if (origin->memory || origin->part)
        count = (size_t)MIN(count, origin->size - at);
    if (!origin->memory)
        return io_read_at(origin->fd, to, count, origin->position + at);
    memcpy(to, origin->memory + origin->position + at, count);
    return (ssize_t)count;
}

bool source_reread(const struct source *source, uint64_t offset, uint8_t *to, size_t count,
                   struct reparse_error *error) {
    const ssize_t got = read_at(&source->origin, offset - source->origin.offset, to, count);
    if (got < 0)
        return fail_system(error, errno, "read the text");
    return (size_t)got == count || fail_shrunk(error);
}

/* Adds the number of bytes read to `*length`. */
static bool read_raw(struct source *source, uint8_t *to, size_t count, size_t *length,
                     struct reparse_error *error) {
    const ssize_t got = source->seekable ? read_at(&source->origin, source->read, to, count)
                                         : io_read_some(source->origin.fd, to, count);
    if (got < 0)
        return fail_system(error, errno, "read the text");
    source->read += (size_t)got;
    source->exhausted = !got;
    *length += (size_t)got;
    if (got || !source->seekable || source->origin.memory)
        return true;
    /* Files of /proc and /sys hold less than they claim, so a short one must also claim less. */
    struct stat status;
    if (source->read < source->origin.size &&
        (source->origin.part || fstat(source->origin.fd, &status) ||
         (uint64_t)status.st_size != source->origin.position + source->origin.size))
        return fail_shrunk(error);
    if (!source->origin.part)
        (void)lseek(source->origin.fd, (off_t)(source->origin.position + source->read), SEEK_SET);
    return true;
}

/* A fault in the text waits for its place, so that what precedes it counts in any chunks. */
static bool convert(struct source *source, const uint8_t *raw, size_t count,
                    struct reparse_error *error) {
    if (source->fault.code ||
        decoder_feed(source->decoder, raw, count, &source->ahead, &source->fault) ||
        source->fault.code == REPARSE_BAD_INPUT)
        return true;
    *error = source->fault;
    return false;
}

static bool read_converted(struct source *source, struct reparse_error *error) {
    uint8_t raw[RAW_BYTES];
    size_t count = 0;
    source->ahead.count = source->ahead_from = 0;
    return read_raw(source, raw, sizeof raw, &count, error) && convert(source, raw, count, error);
}

static bool start_decoder(struct source *source, const char *encoding,
                          struct reparse_error *error) {
    struct buffer raw = source->ahead;
    source->ahead = (struct buffer){0};
    source->decoder = decoder_new(encoding, error);
    const bool started = source->decoder && convert(source, raw.at, raw.count, error) &&
                         (!source->exhausted || convert(source, NULL, 0, error));
    free(raw.at);
    return started;
}

static void measure_origin(struct source *source) {
    struct origin *const origin = &source->origin;
    source->seekable = origin->memory || origin->part;
    if (source->seekable)
        return;
    const off_t position = lseek(origin->fd, 0, SEEK_CUR), size = io_file_size(origin->fd);
    source->seekable = position >= 0 && size > position;
    origin->position = source->seekable ? (uint64_t)position : 0;
    origin->size = source->seekable ? (uint64_t)(size - position) : 0;
    if (!source->seekable)
        io_widen_pipe(origin->fd);
}

bool source_open(struct source *source, const struct origin *origin,
                 const struct automaton *automaton, struct reparse_error *error) {
    *source = (struct source){*origin, spelling_for_cuts(automaton), .offset = origin->offset,
                              .paused = true};
    struct buffer *const head = &source->ahead;
    measure_origin(source);
    if (origin->part)
        return true;
    if (!buffer_room(head, SNIFF_BYTES))
        return fail_memory(error);
    while (!source->exhausted && sniff_needs_more(head->at, head->count))
        if (!read_raw(source, head->at + head->count, SNIFF_BYTES - head->count, &head->count,
                      error))
            return false;
    const struct byte_order_mark *const mark =
        automaton->settings.exact ? NULL : sniff_mark(head->at, head->count);
    const char *const encoding = mark ? mark->encoding : origin->encoding;
    if (encoding && !encoding_is_utf8(encoding)) {
        if (!start_decoder(source, encoding, error))
            return false;
    } else if (mark) {
        source->offset = source->ahead_from = mark->length;
    }
    source->warning = sniff_misreading(automaton, head->at, MIN(head->count, SNIFF_BYTES));
    return true;
}

void source_free(struct source *source) {
    decoder_free(source->decoder);
    free(source->ahead.at);
    *source = (struct source){0};
}

/* Claims a place in a file, so that the workers can read in parallel. */
static bool claim_place(struct source *source, size_t size, struct chunk *chunk,
                        struct reparse_error *error) {
    uint8_t end[4];
    if (!source_reread(source, source->offset + size - sizeof end, end, sizeof end, error))
        return false;
    chunk->length = size - sizeof end + characters_whole(source->spelling, end, sizeof end);
    chunk->unread = true;
    source->ahead.count = source->ahead_from = 0;
    source->offset += chunk->length;
    source->read = source->offset - source->origin.offset;
    return true;
}

static bool fill(struct source *source, size_t size, struct chunk *chunk,
                 struct reparse_error *error) {
    const uint64_t deadline = clock_now() + PATIENCE_MS * (uint64_t)1000000;
    while (chunk->length < size) {
        const size_t wanted = size - chunk->length;
        const size_t ready = MIN(wanted, source->ahead.count - source->ahead_from);
        if (ready) {
            memcpy(chunk->text + chunk->length, source->ahead.at + source->ahead_from, ready);
            source->ahead_from += ready;
            chunk->length += ready;
            continue;
        }
        if ((chunk->broken = source->fault.code))
            break;
        const uint64_t now = clock_now();
        const int patience = now < deadline ? (int)((deadline - now) / 1000000) : 0;
        chunk->last = source->exhausted;
        chunk->paused = !chunk->last && !source->seekable && !io_ready(source->origin.fd, patience);
        if (chunk->last || chunk->paused)
            break;
        if (source->decoder
                ? !read_converted(source, error)
                : !read_raw(source, chunk->text + chunk->length, wanted, &chunk->length, error))
            return false;
    }
    return true;
}

static bool put_back(struct source *source, const uint8_t *bytes, size_t count) {
    struct buffer *const ahead = &source->ahead;
    if (source->ahead_from < count) {
        const size_t rest = ahead->count - source->ahead_from;
        if (!buffer_room(ahead, count))
            return false;
        memmove(ahead->at + count, ahead->at + source->ahead_from, rest);
        ahead->count = count + rest;
        source->ahead_from = count;
    }
    source->ahead_from -= count;
    if (count)
        memcpy(ahead->at + source->ahead_from, bytes, count);
    return true;
}

bool source_next(struct source *source, size_t size, struct chunk *chunk,
                 struct reparse_error *error) {
    *chunk = (struct chunk){chunk->text, .offset = source->offset};
    if (source_can_reread(source) && size >= CLAIM_MINIMUM &&
        source->offset - source->origin.offset + size < source->origin.size)
        return claim_place(source, size, chunk, error);
    size_t whole = 0;
    for (; !whole && !chunk->last && !chunk->paused && !chunk->broken; size++) {
        if (!fill(source, size, chunk, error))
            return false;
        whole = chunk->last ? chunk->length
                            : characters_whole(source->spelling, chunk->text, chunk->length);
    }
    if (!put_back(source, chunk->text + whole, chunk->length - whole))
        return fail_memory(error);
    chunk->length = whole;
    source->offset += whole;
    const bool reported = source->paused && !whole;
    source->paused = chunk->paused;
    chunk->paused &= !reported;
    return true;
}
