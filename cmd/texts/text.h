/* An input as a source of text. Its first bytes are read here: they tell whether it is compressed
 * and whether it looks misread, and they are all of a small file. */
#ifndef CMD_TEXTS_TEXT_H
#define CMD_TEXTS_TEXT_H

#include "../common/files.h"
#include "hints.h"
#include "unpacker.h"

/* A file below this size is read at once, and parsed in memory. */
enum { SMALL_FILE_BYTES = 256 << 10 };

/* It serves one input after another, and must not move. All zeros but for the first three is ready.
 */
struct text {
    const struct options *options;
    const struct automaton *automaton;
    const struct kernels *kernels;

    uint8_t *head;      /* room for a small file and its padding */
    bool heeds_letters; /* see hints.h */

    const char *name;
    size_t head_count;
    uint8_t packed_head[SAMPLE_BYTES / 16]; /* of a compressed pipe, which the unpacker borrows */
    struct unpacker unpacker;
    struct source source;
    struct census census;
    bool opened, hinted, busy, defers_signals;
};

/* The caller closes the text either way, and then the input. */
bool text_open(struct text *text, const struct input *input, struct reparse_error *error);

/* Reads a file that should have `size` bytes, fewer than SMALL_FILE_BYTES. It is false, with
 * nothing said, unless that gives its entire text; text_open may then follow, with an input that is
 * `loaded`. */
bool text_load(struct text *text, int fd, size_t size);

/* Says so if the text looks like another encoding, unless that has been said. For JSON, which may
 * give a warning of its own, this is left to the caller. */
void text_hint_encoding(struct text *text);

bool text_is_coloured(const struct text *text);

/* Under --idle, the program dies here of a signal that came while the text was open. */
void text_close(struct text *text);
void text_free(struct text *text);

#endif
