/* The pattern as repair sees it.
 *
 * Assertions test the repaired text, so what may follow a character depends on its context as well
 * as on the terminal that reads it. A position is such a pair, and stands for the moment after the
 * character. The positions of START are the moments before a match. The two of END are the moments
 * inside and after a last line end that --whole drops. */
#ifndef REPAIR_POSITIONS_H
#define REPAIR_POSITIONS_H

#include "nfa/step.h"
#include "text/characters.h"

enum { POSITION_LIMIT = 1 << 24 };

/* Contexts are numbered afresh here, from this one without gaps. */
enum { EDGE = 0 };

/* A symbol is a class of the alphabet, or a carriage return that may begin a dropped line end. */
struct symbol {
    uint32_t class, context;
};

enum { ENDING_COUNT = 3, LOW_CODES = 0x800 /* those of one or two bytes */ };

/* Read-only once made, and shared by all threads. */
struct positions {
    struct automaton *pattern; /* with no framing around it */
    struct spelling spelling;
    uint32_t terminal_count;
    u32_vec contexts; /* the alphabet's name for each */
    VEC(struct symbol) symbols;
    uint32_t byte_symbols[256]; /* NONE for a byte that can be part of a longer character */
    uint32_t code_symbols[LOW_CODES];
    uint32_t line_end;        /* its symbol */
    uint32_t carriage_return; /* likewise, or NONE if it has none of its own */
    uint32_t *written;        /* by charset and context; see position_writes */
    bool searching;           /* a match may end anywhere, but may not be empty */
    bool edits_line_ends;
    bool lenient; /* a last line end may be dropped or supplied */
    /* The terminals that can come next when the text has run out: END, those that read a supplied
     * LF before END, and those that read a supplied CR before that. */
    struct edge endings[ENDING_COUNT];
    bool reads_line_ends;
};

/* The automaton is borrowed. The caller frees the positions whether or not this fails. */
bool positions_init(struct positions *positions, const struct automaton *automaton,
                    struct reparse_error *error);
void positions_free(struct positions *positions);

/* Positions ascend by context first, so a sorted list of them falls into sets of terminals. */
static inline uint32_t position_of(const struct positions *positions, uint32_t terminal,
                                   uint32_t context) {
    return context * positions->terminal_count + terminal;
}

static inline uint32_t position_terminal(const struct positions *positions, uint32_t position) {
    return position % positions->terminal_count;
}

static inline uint32_t position_context(const struct positions *positions, uint32_t position) {
    return position / positions->terminal_count;
}

static inline uint32_t position_count(const struct positions *positions) {
    return position_of(positions, 0, (uint32_t)positions->contexts.count);
}

/* The position after the symbol if it is dropped as (part of) the last line end, or NONE. */
uint32_t position_dropping(const struct positions *positions, uint32_t symbol);

bool position_reads(const struct positions *positions, uint32_t position, uint32_t symbol);

/* The character that an edit writes to reach the position, or NONE if no edit leads there. */
uint32_t position_writes(const struct positions *positions, uint32_t position);

/* Whether an edit may delete or replace the symbol. */
static inline bool symbol_is_editable(const struct positions *positions, uint32_t symbol) {
    return positions->edits_line_ends || symbol != positions->line_end;
}

/* A character of the text, as its symbol and its length in bytes. */
struct letter {
    uint32_t symbol, length;
};

struct letter letter_decode(const struct positions *positions, const uint8_t *bytes, size_t length);

/* The first and the last of `length` > 0 bytes. */
static inline struct letter letter_first(const struct positions *positions, const uint8_t *bytes,
                                         size_t length) {
    const uint32_t symbol = positions->byte_symbols[bytes[0]];
    return symbol != NONE ? (struct letter){symbol, 1} : letter_decode(positions, bytes, length);
}

static inline struct letter letter_last(const struct positions *positions, const uint8_t *bytes,
                                        size_t length) {
    const uint32_t symbol = positions->byte_symbols[bytes[length - 1]];
    if (symbol != NONE)
        return (struct letter){symbol, 1};
    const size_t start = character_start(positions->spelling, bytes, length, length - 1);
    return letter_decode(positions, bytes + start, length - start);
}

static inline uint32_t letter_context(const struct positions *positions, struct letter letter) {
    return positions->symbols.at[letter.symbol].context;
}

/* Which character an edit writes where several would do: a question mark, else the first small
 * letter, else the lowest character that prints, else the lowest of all. */

/* Lower ranks are preferred. NONE, and any code that no text can hold, has the rank NONE. */
uint32_t example_rank(uint32_t code);

static inline uint32_t example_preferred(uint32_t a, uint32_t b) {
    return example_rank(b) < example_rank(a) ? b : a;
}

/* The preferred character of each class, or NONE, in an alphabet of the codes up to `last`. The
 * caller frees the array, which is NULL if memory ran out. */
uint32_t *examples_of_classes(const struct alphabet *alphabet, uint32_t last);

#endif
