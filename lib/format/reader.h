/* Reads the pieces of an edge stream or a forest into a sink, building those that hold only edges.
 */
#ifndef FORMAT_READER_H
#define FORMAT_READER_H

#include "format/writer.h"

/* Where a stream starts that is one shard of a text: FRAME_SHARD. */
struct shard_head {
    uint32_t index, count; /* the index is from 1 */
    uint32_t plan;         /* a checksum that all shards of one text share */
    uint64_t offset, line;
    struct edge in;
};

void put_shard_head(struct buffer *out, const struct shard_head *head);
bool get_shard_head(struct wire *wire, const struct automaton *automaton, struct shard_head *head,
                    struct reparse_error *error);

/* All zeros but for the first three is ready for a whole text. */
struct reader {
    const struct automaton *automaton;
    const struct run_options *run;
    const struct sink *sink;

    /* Gets the frames of other types, in STAGE_WRITE. NULL refuses them. */
    bool (*other)(void *self, enum frame_type type, struct wire *wire, struct reparse_error *error);
    void *other_self;

    /* Where the next piece starts. An empty edge stands for the start of the text. */
    struct edge edge;
    uint64_t offset;
    bool sharded;          /* the stream may end with VERDICT_CONTINUES */
    bool continues;        /* and it did */
    struct text_form form; /* if it `resumes`, the next call reads the next section */
    struct read_worker **workers;
};

/* Reads from after the automaton to the end of the file. A rejection is REPARSE_REJECTED. It may be
 * called again for the next shard. */
bool reader_run(struct reader *reader, struct stream *stream, struct reparse_error *error);
void reader_free(struct reader *reader);

#endif
