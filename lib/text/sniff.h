/* What the first bytes of a text say about it. */
#ifndef TEXT_SNIFF_H
#define TEXT_SNIFF_H

#include "nfa/automaton.h"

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

/* The program that undoes the compression that the bytes start with, or NULL. */
const char *sniff_unpacker(const uint8_t *bytes, size_t count);

/* The wide encoding that the bytes seem to be in, or NULL. */
const char *sniff_unmarked(const uint8_t *bytes, size_t count);

/* The cause and the remedy, if the text looks as if it will be misread; else NULL. */
const char *sniff_misreading(const struct automaton *automaton, const uint8_t *bytes, size_t count);

#endif
