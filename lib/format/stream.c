#include "format/stream.h"

#include <errno.h>

#include "base/io.h"
#include "text/packing.h"
#include "text/sniff.h"
#include "text/window.h"

enum { HEADER_BYTES = 16, SUMMED_BYTES = 12, READ_STEP = 4 << 20 };

static const uint8_t magic[] = MAGIC;

static const struct description {
    enum stream_kind kind;
    const char *name, *maker, *user;
} descriptions[] = {{STREAM_AUTOMATON, "an automaton",
                     "compile a pattern with 'recomp PATTERN-FILE > FILE.pa'",
                     "run it on a text with 'reparse-run FILE.pa TEXT'"},
                    {STREAM_EDGES, "an edge stream", "make one with 'rereach FILE.pa TEXT'",
                     "turn it into a forest with 'rebuild'"},
                    {STREAM_FOREST, "a forest", "make one with 'reparse-run FILE.pa TEXT'",
                     "read it with 'reslpf'"},
                    {STREAM_SUMMARY, "a shard's summary", "make one with 'rereach --shard'",
                     "give it to 'rereach --join'"},
                    {STREAM_PLAN, "a plan of shards", "make one with 'rereach --join'",
                     "give it to 'rebuild --shard'"},
                    {STREAM_PART, "a shard's partial answer", "make one with 'reslpf --partial'",
                     "give it to 'reslpf --merge'"}};

static const struct description *describe(int kind) {
    for (size_t i = 0; i < LENGTH(descriptions); i++)
        if ((int)descriptions[i].kind == kind)
            return &descriptions[i];
    return NULL;
}

static void store_u32(uint8_t *to, uint32_t value) {
    for (int i = 0; i < 4; i++)
        to[i] = (uint8_t)(value >> 8 * i);
}

static uint32_t load_u32(const uint8_t *from) {
    return from[0] | (uint32_t)from[1] << 8 | (uint32_t)from[2] << 16 | (uint32_t)from[3] << 24;
}

/* The file's header counts as frame 0. */
static uint32_t header_sum(struct stream *stream, const uint8_t *header) {
    return stream->kernels->checksum(stream->frames++, header, SUMMED_BYTES);
}

bool stream_create_version(struct stream *stream, int fd, enum stream_kind kind, unsigned version,
                           const struct kernels *kernels, struct reparse_error *error) {
    uint8_t header[HEADER_BYTES] = {[MAGIC_BYTES] = (uint8_t)version,
                                    [MAGIC_BYTES + 2] = (uint8_t)kind};
    *stream = (struct stream){fd, kernels, .kind = kind, .version = version};
    memcpy(header, magic, MAGIC_BYTES);
    store_u32(header + SUMMED_BYTES, header_sum(stream, header));
    return io_write(fd, header, sizeof header) || fail_system(error, errno, WRITE_ACTION);
}

bool stream_create(struct stream *stream, int fd, enum stream_kind kind,
                   const struct kernels *kernels, struct reparse_error *error) {
    return stream_create_version(stream, fd, kind, 1, kernels, error);
}

void draft_seal(struct draft *draft, const struct kernels *kernels) {
    draft->sum =
        draft->fields.count ? kernels->checksum(0, draft->fields.at, draft->fields.count) : 0;
    if (draft->bulk_count)
        draft->sum = kernels->checksum(draft->sum, draft->bulk, draft->bulk_count);
}

bool stream_write(struct stream *stream, const struct draft *draft, struct reparse_error *error) {
    const uint64_t length = (uint64_t)draft->fields.count + draft->bulk_count;
    if (draft->fields.failed)
        return fail_memory(error);
    if (length > UINT32_MAX)
        return fail(error, REPARSE_LIMIT, "a frame would be larger than 4 GiB");
    uint8_t header[HEADER_BYTES];
    store_u32(header, draft->type);
    store_u32(header + 4, (uint32_t)length);
    store_u32(header + 8, draft->sum);
    store_u32(header + SUMMED_BYTES, header_sum(stream, header));
    const union { /* iovec has no const, though writev only reads */
        const void *given;
        void *needed;
    } bulk = {draft->bulk};
    struct iovec parts[] = {{header, sizeof header},
                            {draft->fields.at, draft->fields.count},
                            {bulk.needed, draft->bulk_count}};
    if (!stream->busy && (stream->busy = stream->frames > 2 && length >= BUSY_PIPE_BYTES))
        io_widen_pipe(stream->fd);
    return io_write_parts(stream->fd, parts, LENGTH(parts)) ||
           fail_system(error, errno, WRITE_ACTION);
}

bool stream_put(struct stream *stream, struct draft *draft, struct reparse_error *error) {
    draft_seal(draft, stream->kernels);
    return stream_write(stream, draft, error);
}

static bool fail_cut_short(struct reparse_error *error) {
    return fail(error, REPARSE_BAD_INPUT,
                "the input is cut short: the file is truncated, or the program writing it failed");
}

static bool fail_checksum(struct reparse_error *error) {
    return fail(error, REPARSE_BAD_INPUT, "the file is damaged: a checksum does not match");
}

static bool check_magic(const uint8_t *header, size_t count, const struct description *wanted,
                        struct reparse_error *error) {
    size_t differences = 0;
    for (size_t i = 0; i < MIN(count, MAGIC_BYTES); i++)
        differences += header[i] != magic[i];
    if (!count)
        return fail(error, REPARSE_BAD_INPUT,
                    "the input is empty, where %s belongs; if no earlier program failed, %s",
                    wanted->name, wanted->maker);
    if (!differences)
        return count == HEADER_BYTES || fail_cut_short(error);
    if (differences == 1 && count == HEADER_BYTES)
        return fail(error, REPARSE_BAD_INPUT, "the file is damaged: its first bytes are wrong");
    const struct packing *const packing = packing_of(header, count);
    if (packing && packing->program)
        return fail(error, REPARSE_BAD_INPUT, "the input is compressed; pipe it through '%s -dc'",
                    packing->program);
    return fail(error, REPARSE_BAD_INPUT, "this is not %s; %s", wanted->name, wanted->maker);
}

bool stream_open(struct stream *stream, int fd, const char *wanted, const struct kernels *kernels,
                 struct reparse_error *error) {
    uint8_t header[HEADER_BYTES];
    const ssize_t count = io_read(fd, header, sizeof header);
    if (count < 0)
        return fail_system(error, errno, "read the input");
    if (!check_magic(header, (size_t)count, describe(*wanted), error))
        return false;
    const unsigned version = load_u32(header + MAGIC_BYTES) & UINT16_MAX;
    const struct description *const found = describe(header[MAGIC_BYTES + 2]);
    *stream = (struct stream){fd, kernels, .kind = found ? found->kind : STREAM_AUTOMATON,
                              .version = version};
    const bool sound = load_u32(header + SUMMED_BYTES) == header_sum(stream, header);
    if (version > FORMAT_VERSION)
        return fail(error, REPARSE_BAD_INPUT,
                    "the file %shas format version %u, newer than the %d that this release reads; "
                    "upgrade reparse",
                    sound ? "" : "is damaged, or it ", version, FORMAT_VERSION);
    if (!sound || !version || !found || header[MAGIC_BYTES + 3])
        return fail_checksum(error);
    return strchr(wanted, (int)found->kind) ||
           fail(error, REPARSE_BAD_INPUT, "this is %s, not %s; %s", found->name,
                describe(*wanted)->name, found->user);
}

static bool read_exactly(const struct stream *stream, uint8_t *to, size_t count,
                         struct reparse_error *error) {
    const ssize_t got = io_read(stream->fd, to, count);
    if (got < 0)
        return fail_system(error, errno, "read the input");
    return (size_t)got == count || fail_cut_short(error);
}

bool stream_read(struct stream *stream, struct frame *frame, struct reparse_error *error) {
    uint8_t header[HEADER_BYTES];
    if (!read_exactly(stream, header, sizeof header, error))
        return false;
    if (load_u32(header + SUMMED_BYTES) != header_sum(stream, header))
        return fail_checksum(error);
    const size_t length = load_u32(header + 4);
    frame->type = (enum frame_type)MIN(load_u32(header), FRAME_FORM + 1);
    frame->sum = load_u32(header + 8);
    frame->payload.count = 0;
    /* In steps, so that memory follows the bytes that arrive and not the length that is claimed. */
    do {
        const size_t step = MIN(length - frame->payload.count, READ_STEP);
        uint8_t *const to = buffer_room(&frame->payload, step + TEXT_PADDING);
        if (!to)
            return fail_memory(error);
        if (!read_exactly(stream, to, step, error))
            return false;
        memset(to + step, 0, TEXT_PADDING);
        frame->payload.count += step;
    } while (frame->payload.count < length);
    return true;
}

bool frame_verify(const struct frame *frame, const struct kernels *kernels, struct wire *wire,
                  struct reparse_error *error) {
    const struct buffer *const payload = &frame->payload;
    *wire = (struct wire){payload->at, payload->at + payload->count, false, false};
    return kernels->checksum(0, payload->at, payload->count) == frame->sum || fail_checksum(error);
}

bool stream_expect(struct stream *stream, enum frame_type type, struct frame *frame,
                   struct wire *wire, struct reparse_error *error) {
    return stream_read(stream, frame, error) && frame_verify(frame, stream->kernels, wire, error) &&
           (frame->type == type || fail_misplaced(error));
}

bool stream_close(const struct stream *stream, struct reparse_error *error) {
    uint8_t byte;
    const ssize_t got = io_read(stream->fd, &byte, 1);
    if (got < 0)
        return fail_system(error, errno, "read the input");
    return !got || fail(error, REPARSE_BAD_INPUT,
                        "more data follows the end of %s; such files cannot be concatenated",
                        describe((int)stream->kind)->name);
}
