/* The marks of the greedy tree in one piece, whichever path found them. */
#ifndef PIECE_MARK_LIST_H
#define PIECE_MARK_LIST_H

#include "piece/marks.h"

/* Marks that lie side by side, as a place among words. */
struct action {
    uint32_t first, count;
};

/* An entry is a step of the piece that has marks. The piece's end counts as one more step, and has
 * the closes that must follow its last character. */
struct mark_list {
    size_t count;
    const uint32_t *steps;
    const uint16_t *entries; /* each an index into the next two */
    const struct action *actions;
    const uint32_t *lones;
    const uint32_t *words;
    size_t repeated; /* marks of the first entry that the piece before has had */
};

/* A place in a list: an entry, and a mark of it. */
struct spot {
    size_t entry, mark;
};

static inline uint32_t mark_list_step(const struct mark_list *list, size_t entry) {
    return list->steps[entry];
}

/* An entry's marks, of which there may be none. */
static inline const struct mark *mark_list_marks(const struct mark_list *list, size_t entry,
                                                 size_t *count) {
    const struct action action = list->actions[list->entries[entry]];
    const size_t skip = entry ? 0 : list->repeated;
    *count = action.count - skip;
    return (const struct mark *)(list->words + action.first) + skip;
}

/* Most entries are one mark of the pattern's. For those, this is twice its node, plus 1 if it
 * closes; for others, NONE. It does not serve for the first entry. */
static inline uint32_t mark_list_lone(const struct mark_list *list, size_t entry) {
    return list->lones[list->entries[entry]];
}

#endif
