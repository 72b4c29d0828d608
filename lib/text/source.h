/* The paper's splitter: cuts a text into chunks of whole characters as it arrives. */
#ifndef TEXT_SOURCE_H
#define TEXT_SOURCE_H

#include "text/characters.h"
#include "text/decoder.h"
#include "text/form.h"
#include "text/origin.h"
#include "text/window.h"

struct source {
    struct origin origin; /* if `seekable`, position and size are set, whatever was given */
    struct spelling spelling;
    struct decoder *decoder;
    struct buffer ahead; /* read but not handed out, from `ahead_from` */
    size_t ahead_from;
    uint64_t read;   /* bytes taken from the origin */
    uint64_t offset; /* of the next chunk */
    bool seekable, exhausted, paused;
    bool at_cut;        /* `offset` may lie inside a character */
    bool overridden;    /* a byte-order mark chose the encoding */
    bool after_line;    /* the last byte of this section so far is a line end */
    uint64_t last_read; /* on the clock, unless `seekable` */
    uint64_t timeout;   /* a socket's, in nanoseconds; 0 if there is none */
    struct text_form form;
    struct reparse_error fault; /* why the text breaks off after `ahead`, if it does */
    const char *warning;        /* what looks misread, or NULL */
};

/* So many bytes past its size may be needed to make a chunk of one whole character. */
enum { CHUNK_SLACK = 8 };

struct chunk {
    uint8_t *text; /* the caller's, with room for the size asked for and CHUNK_SLACK */
    size_t length;
    uint64_t offset;
    bool unread; /* only the place is claimed, and source_fetch has yet to read it */
    bool starts_at_cut, ends_at_cut; /* until then, these ends may lie inside characters */
    bool last;
    bool broken; /* the source's fault lies right after it */
    bool paused; /* the input is open, but slow. A pause is reported once, perhaps with no bytes. */
};

/* Waits for the first bytes. The caller frees the source either way, and closes the descriptor.
 * UTF-8 in memory needs no allocation and no system call, here or later. */
bool source_open(struct source *source, const struct origin *origin,
                 const struct automaton *automaton, struct reparse_error *error);
void source_free(struct source *source);

/* Claims about `size` more bytes. It waits only briefly, so the chunk may be empty. */
bool source_next(struct source *source, size_t size, struct chunk *chunk,
                 struct reparse_error *error);

/* Reads the chunk if it is unread, which settles its offset and length. Any thread may call it. */
bool source_fetch(const struct source *source, struct chunk *chunk, struct reparse_error *error);

/* Live input that falls idle ends a section, which is parsed as a text of its own, except that its
 * offsets go on from the section before. After a last chunk, this starts the next section, or is
 * false if the input has ended. */
bool source_resume(struct source *source);

static inline bool source_can_reread(const struct source *source) {
    return source->seekable && !source->decoder;
}

/* Reads bytes that were claimed before. Any thread may call this at any time. */
bool source_reread(const struct source *source, uint64_t offset, uint8_t *to, size_t count,
                   struct reparse_error *error);

#endif
