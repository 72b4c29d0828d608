/* Answers straight from a piece's marks, with no tree in between, for the commonest kinds of
 * request: a plain query whose matches do not nest, counted, printed as text, or printed as rows or
 * objects whose fields occur once. */
#ifndef PRINT_FLAT_H
#define PRINT_FLAT_H

#include "piece/mark_list.h"
#include "piece/piece.h"
#include "print/printer.h"

/* The printer is NULL for counting. */
bool flat_suits(const struct automaton *automaton, const struct query *query,
                const struct printer *printer, const bool *tracked);

struct flat_job {
    const struct automaton *automaton;
    const struct mark_list *list;
    const struct piece *piece;
    struct print_state *print_state; /* NULL for counting */
    struct buffer *out;
    struct spot from; /* where no unit is open */
    const struct kernels *kernels;

    /* The results. */
    uint64_t selected;
    bool unfinished; /* the last unit, which opens at `last`, is still open */
    bool declined;   /* that unit has a cell with several matches, so it and the rest need a tree */
    struct spot last;
};

/* The caller checks `out`. */
void flat_answer(struct flat_job *job);

#endif
