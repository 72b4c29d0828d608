/* Writes pieces as an edge stream or a forest: reparse-slpf(5). */
#ifndef FORMAT_WRITER_H
#define FORMAT_WRITER_H

#include "format/runs.h"
#include "format/stream.h"
#include "piece/sink.h"

enum encoding {
    ENCODING_RUNS,
    /* Runs for short pieces and edges for long ones, which a reader builds in lanes sooner than it
     * could copy, check and decode their runs. */
    ENCODING_QUICKEST,
    ENCODING_EDGES,
    ENCODING_ARCHIVE /* edges, with short pieces put together so that the frames cost little */
};

/* Files store these values. */
enum verdict { VERDICT_ACCEPTED, VERDICT_REJECTED, VERDICT_CONTINUES, VERDICT_IDLE };

struct writer {
    struct stream stream;
    enum encoding encoding;
    bool live; /* a reader may be waiting, so an archive too must write at each pause */
    const struct text_form *form; /* of the text; may be NULL */
    unsigned jobs;
    struct write_worker **workers;
    struct buffer gathered; /* text of pieces not written yet */
    uint64_t gathered_offset;
    struct edge gathered_out;
    bool ended;
    struct draft draft; /* free for any use in STAGE_WRITE */
};

/* Writes the header and the automaton. The caller frees the writer either way. */
bool writer_open(struct writer *writer, int fd, enum stream_kind kind, enum encoding encoding,
                 const struct automaton *automaton, const struct run_options *run,
                 struct reparse_error *error);

/* The same for a text of this form, which is borrowed. It needs version 2 if it may have sections.
 */
bool writer_open_form(struct writer *writer, int fd, enum stream_kind kind, enum encoding encoding,
                      const struct automaton *automaton, const struct run_options *run,
                      const struct text_form *form, unsigned least_version,
                      struct reparse_error *error);
void writer_free(struct writer *writer);

/* Writes the frame in `draft`, in STAGE_WRITE or before any piece. */
static inline bool writer_put(struct writer *writer, struct reparse_error *error) {
    return stream_put(&writer->stream, &writer->draft, error);
}

/* The last piece ends the stream, or one section of it. */
struct sink writer_sink(struct writer *writer);

/* Ends the stream after the work that fed it, and passes on that work's result and error. A
 * rejection is written down, and so is a shard that another continues. Any other failure leaves the
 * stream cut short, which tells the next filter. */
bool writer_conclude(struct writer *writer, bool worked, struct reparse_error *error);

#endif
