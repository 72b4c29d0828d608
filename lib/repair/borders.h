/* Borders are the marks at which gaps open and close: those of skipped lines, or in a search those
 * of the occurrences. */
#ifndef REPAIR_BORDERS_H
#define REPAIR_BORDERS_H

#include "repair/repair.h"

struct border {
    bool found;
    bool opens_gap;
    struct spot spot; /* past the last entry, if none was found */
    size_t step;      /* the piece's length, if none was found */
};

/* What finds the borders of one piece. */
struct borders {
    const struct marked_piece *piece;
    uint32_t node;
    bool searching;
};

static inline struct borders borders_of(const struct automaton *automaton,
                                        const struct marked_piece *piece) {
    const bool searching = automaton->settings.framing == FRAMING_SEARCH;
    return (struct borders){piece, searching ? 0 : automaton->skipped, searching};
}

/* The first at or after a spot, and the last of all. */
struct border border_from(const struct borders *borders, struct spot from);
struct border border_last(const struct borders *borders);

#endif
