/* Turns pieces into columns that outlive them, and keeps as many as an answer must wait for. */
#ifndef FOREST_STORE_H
#define FOREST_STORE_H

#include "base/sliding_spool.h"
#include "forest/column_graph.h"
#include "piece/piece.h"

/* A character, with the segments that end in it. The end-mark and a supplied line end have length
 * 0, though the latter has a letter. */
struct column {
    uint64_t offset;
    uint64_t from, to; /* where the store holds the set before the character, and its own */
    uint32_t length;
    uint8_t letters[4];
};

static inline size_t column_letters(const struct column *column) {
    return column->length ? column->length : column->letters[0] != 0;
}

static inline bool column_ends_line(const struct column *column) {
    return column->length && column->letters[column->length - 1] == '\n';
}

enum { UNMARKED_PAIRS = 1024 };

struct store {
    struct graph_finder finder;
    struct sliding_spool columns;
    struct spool sets;                /* each is its count, its context, then its terminals */
    struct interned known;            /* the latest of those sets */
    u64_vec places;                   /* of each known set in `sets` */
    struct translation *translations; /* for each id of the current piece */
    uint64_t pieces;
    uint64_t last; /* the place of the latest column's set */
    u32_vec words[2];
    struct interned pairs; /* of places, whose column graphs are at hand */
    VEC(struct column_graph *) column_graphs;
    size_t column_graph_bytes;
    bool at_start; /* no column has come yet, so `last` is not set */
    /* The caller sets this for unmarked columns to be left out; see store_feed. */
    const struct run_options *run;
    bool unmarked;
    uint64_t unmarked_pairs[UNMARKED_PAIRS]; /* by a hash: the piece's number, then the two ids */
};

/* The caller frees the store whether or not this fails. */
bool store_init(struct store *store, const struct automaton *automaton, enum segment_kind kind,
                struct reparse_error *error);
void store_free(struct store *store);

/* Forgets the text so far and any failure, but not the column graphs. */
void store_restart(struct store *store);

/* Makes the next piece follow this set, rather than the latest column. */
bool store_resume(struct store *store, struct set set, struct reparse_error *error);

/* How many of the piece's steps, from this one on, make one character. 0 if the piece is damaged
 * there. */
size_t character_steps(const struct piece *piece, size_t step);

typedef bool column_taker(void *self, const struct column *column, struct reparse_error *error);

/* Hands over the piece's columns in order. Those that are not kept last until the next piece. A
 * taker sets `unmarked` if a column between the same two sets can never matter to it. Such columns
 * may then be left out, unless they end a line or the piece. */
bool store_feed(struct store *store, const struct piece *piece, column_taker *take, void *self,
                struct reparse_error *error);

/* Lasts until the next call. NULL on failure. */
const struct column_graph *store_column_graph(struct store *store, const struct column *column,
                                              struct reparse_error *error);

/* Kept columns are numbered from 0. */
static inline void store_keep(struct store *store, const struct column *column) {
    sliding_append(&store->columns, column, sizeof *column);
}

static inline uint64_t store_count(const struct store *store) {
    return sliding_end(&store->columns) / sizeof(struct column);
}

static inline bool store_get(struct store *store, uint64_t number, struct column *column,
                             struct reparse_error *error) {
    return sliding_read(&store->columns, number * sizeof *column, column, sizeof *column, error);
}

/* store_get, then store_column_graph. */
static inline const struct column_graph *store_load(struct store *store, uint64_t number,
                                                    struct column *column,
                                                    struct reparse_error *error) {
    return store_get(store, number, column, error) ? store_column_graph(store, column, error)
                                                   : NULL;
}

/* The columns before this one are needed no more. */
static inline void store_release(struct store *store, uint64_t number) {
    sliding_release(&store->columns, number * sizeof(struct column));
}

#endif
