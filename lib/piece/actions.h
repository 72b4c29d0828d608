/* Numbers the actions of a pick: the runs of marks that it finds between two characters. */
#ifndef PIECE_ACTIONS_H
#define PIECE_ACTIONS_H

#include "base/intern.h"
#include "piece/mark_list.h"

/* All zeros is empty. Action 0 has no marks. */
struct actions {
    struct interned known;
    VEC(struct action) places;
    u32_vec lones; /* see mark_list_lone */
    bool out_of_memory;
};

/* The action's number, or NONE if there are too many or memory ran out, which is then noted. */
uint32_t actions_add(struct actions *actions, const struct automaton *automaton,
                     const struct mark *marks, size_t count);

/* False if memory has run out. */
bool actions_clear(struct actions *actions);
void actions_free(struct actions *actions);

/* A list of marks whose entries are numbers of these actions. It lasts until the next is added. */
static inline struct mark_list actions_list(const struct actions *actions, size_t count,
                                            const uint32_t *steps, const uint16_t *entries,
                                            size_t repeated) {
    return (struct mark_list){
        count,   steps, entries, actions->places.at, actions->lones.at, actions->known.words.at,
        repeated};
}

#endif
