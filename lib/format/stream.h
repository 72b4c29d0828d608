/* Every file is a header and a series of checksummed frames. reparse-stream(5) has the layout. */
#ifndef FORMAT_STREAM_H
#define FORMAT_STREAM_H

#include "format/wire.h"
#include "simd/kernels.h"
#include "text/source.h"

/* The newest. A file is written with the oldest version that can hold it. */
enum { FORMAT_VERSION = 2 };

enum stream_kind {
    STREAM_AUTOMATON = 'A',
    STREAM_EDGES = 'E',
    STREAM_FOREST = 'F',
    STREAM_SUMMARY = 'S',
    STREAM_PLAN = 'P',
    STREAM_PART = 'R'
};

enum frame_type {
    FRAME_AUTOMATON = 1,
    FRAME_TABLES = 2,
    FRAME_EDGE = 3,
    FRAME_RUNS = 4,
    FRAME_END = 5,
    FRAME_SHARD = 6,
    FRAME_SUMMARY = 7,
    FRAME_ORDER = 8,
    FRAME_REQUEST = 9,
    FRAME_OUTPUT = 10,
    FRAME_TEXT = 11,
    FRAME_MARKS = 12,
    FRAME_RESUME = 13,
    FRAME_FORM = 14
};

struct stream {
    int fd;
    const struct kernels *kernels;
    enum stream_kind kind;
    uint32_t frames; /* so far. A header's checksum starts from it, so no frame can move. */
    unsigned version;
    bool busy; /* a long frame has been written after the automaton */
};

/* A frame to write: `fields`, then bytes that need not be copied into them. */
struct draft {
    enum frame_type type;
    struct buffer fields;
    const uint8_t *bulk;
    size_t bulk_count;
    uint32_t sum;
};

bool stream_create_version(struct stream *stream, int fd, enum stream_kind kind, unsigned version,
                           const struct kernels *kernels, struct reparse_error *error);

/* Of version 1. */
bool stream_create(struct stream *stream, int fd, enum stream_kind kind,
                   const struct kernels *kernels, struct reparse_error *error);

/* Starts a draft again, keeping its memory. */
static inline struct buffer *draft_begin(struct draft *draft, enum frame_type type) {
    draft->type = type;
    draft->fields.count = draft->bulk_count = 0;
    return &draft->fields;
}

/* Sealing works out the checksum, which need not be in order. stream_put does both steps. */
void draft_seal(struct draft *draft, const struct kernels *kernels);
bool stream_write(struct stream *stream, const struct draft *draft, struct reparse_error *error);
bool stream_put(struct stream *stream, struct draft *draft, struct reparse_error *error);

/* A frame that was read. Its payload is padded like a text. */
struct frame {
    enum frame_type type;
    struct buffer payload;
    uint32_t sum;
};

/* Reads the header. Unless the kind is among `wanted`, a string of them, the error says what the
 * file is and what to run instead, going by the first. */
bool stream_open(struct stream *stream, int fd, const char *wanted, const struct kernels *kernels,
                 struct reparse_error *error);

/* Verifying checks the payload, which need not be in order. stream_expect does both steps,
 * and fails unless the frame has the given type. */
bool stream_read(struct stream *stream, struct frame *frame, struct reparse_error *error);
bool frame_verify(const struct frame *frame, const struct kernels *kernels, struct wire *wire,
                  struct reparse_error *error);
bool stream_expect(struct stream *stream, enum frame_type type, struct frame *frame,
                   struct wire *wire, struct reparse_error *error);

/* Fails unless the file ends here. */
bool stream_close(const struct stream *stream, struct reparse_error *error);

static inline bool fail_misplaced(struct reparse_error *error) {
    return fail(error, REPARSE_BAD_INPUT, "the file is damaged: a frame is out of place");
}

#endif
