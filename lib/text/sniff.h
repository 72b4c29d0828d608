/* What the first bytes of a text say about it. */
#ifndef TEXT_SNIFF_H
#define TEXT_SNIFF_H

#include "nfa/automaton.h"
#include "text/encoding.h"

/* What every file of ours starts with. */
#define MAGIC "\x89reparse"
enum { MAGIC_BYTES = sizeof MAGIC - 1 };

enum { SNIFF_BYTES = 4096 };

struct byte_order_mark {
    const char *bytes, *encoding;
    size_t length;
};

/* The mark that the bytes start with, or NULL. */
const struct byte_order_mark *sniff_mark(const uint8_t *bytes, size_t count);

/* Whether more bytes could still change what sniff_mark says. */
bool sniff_needs_more(const uint8_t *bytes, size_t count);

struct byte_order {
    bool big_endian;
    bool evident; /* something in the text speaks for it */
    bool certain; /* more bytes would not change it */
};

/* Of a text in units of 2 or 4 bytes. */
struct byte_order sniff_order(const uint8_t *bytes, size_t count, size_t unit);

/* The wide encoding that the bytes seem to be in, or NULL. */
const char *sniff_unmarked(const uint8_t *bytes, size_t count);

/* These give the cause and the remedy if the text looks as if it will be misread, and else NULL.
 * The first takes the bytes as they come, and the second their UTF-8 form. */
const char *sniff_misreading(const struct named_encoding *named, const uint8_t *bytes,
                             size_t count);
const char *sniff_line_ends(const uint8_t *bytes, size_t count);

#endif
