/* The paper's splitter: cuts a text into chunks of whole characters as it arrives. */
#ifndef TEXT_SOURCE_H
#define TEXT_SOURCE_H

#include "text/characters.h"
#include "text/decoder.h"

/* Where a text lies: in memory if `memory` is set, else behind a descriptor. */
struct origin {
    int fd;
    const uint8_t *memory;
    const char *encoding; /* NULL: UTF-8, or what a byte-order mark says */
    /* A part is the `size` bytes from `position`, has no mark, and lies at `offset` in its text.
     * Memory needs `size` in any case. */
    bool part;
    uint64_t position, size, offset;
};

struct source {
    struct origin origin; /* if `seekable`, position and size are set, whatever was given */
    struct spelling spelling;
    struct decoder *decoder;
    struct buffer ahead; /* read but not handed out, from `ahead_from` */
    size_t ahead_from;
    uint64_t read;   /* bytes taken from the origin */
    uint64_t offset; /* of the next chunk */
    bool seekable, exhausted, paused;
    struct reparse_error fault; /* why what lies after `ahead` cannot be converted, if so */
    const char *warning;        /* what looks misread, or NULL */
};

/* So many bytes past its size may be needed to make a chunk of one whole character. */
enum { CHUNK_SLACK = 8 };

struct chunk {
    uint8_t *text; /* the caller's, with room for the size asked for and CHUNK_SLACK */
    size_t length;
    uint64_t offset;
    bool unread; /* only the place is claimed; source_reread fetches the bytes */
    bool last;
    bool broken; /* the source's fault lies right after it */
    bool paused; /* the input is open, but slow. A pause is reported once, perhaps with no bytes. */
};

/* Waits for the first bytes. The caller frees the source either way, and closes the descriptor. */
bool source_open(struct source *source, const struct origin *origin,
                 const struct automaton *automaton, struct reparse_error *error);
void source_free(struct source *source);

/* Claims about `size` more bytes. It waits only briefly, so the chunk may be empty. */
bool source_next(struct source *source, size_t size, struct chunk *chunk,
                 struct reparse_error *error);

static inline bool source_can_reread(const struct source *source) {
    return source->seekable && !source->decoder;
}

/* Reads bytes that were claimed before. Any thread may call this at any time. */
bool source_reread(const struct source *source, uint64_t offset, uint8_t *to, size_t count,
                   struct reparse_error *error);

#endif
