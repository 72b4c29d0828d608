#include "piece/actions.h"

#include "dfa/lazy.h"

enum { ALWAYS_FIT = 12 }; /* enough for one character of one path */

static uint32_t add(struct actions *actions, const struct mark *marks, size_t count,
                    uint32_t lone) {
    const uint32_t *const words = (const uint32_t *)marks;
    const size_t known = actions->places.count, length = count * MARK_WORDS;
    if (known >= ID_COUNT ||
        (known >= ALWAYS_FIT && actions->known.words.count + length > STATES_BUDGET))
        return intern_find(&actions->known, words, length);
    const uint32_t first = (uint32_t)actions->known.words.count,
                   number = intern(&actions->known, words, length);
    if (number < known)
        return number;
    actions->out_of_memory |=
        number == NONE || !vec_push(&actions->places, (struct action){first, (uint32_t)count}) ||
        !vec_push(&actions->lones, lone);
    return actions->out_of_memory ? NONE : number;
}

uint32_t actions_add(struct actions *actions, const struct automaton *automaton,
                     const struct mark *marks, size_t count) {
    if (actions->out_of_memory || (!actions->places.count && add(actions, marks, 0, NONE) == NONE))
        return NONE;
    if (!count)
        return 0;
    return add(actions, marks, count,
               count == 1 && marks->node != automaton->skipped ? 2 * marks->node + marks->closes
                                                               : NONE);
}

bool actions_clear(struct actions *actions) {
    const bool sound = !actions->out_of_memory;
    intern_clear(&actions->known);
    actions->places.count = actions->lones.count = 0;
    actions->out_of_memory = false;
    return sound;
}

void actions_free(struct actions *actions) {
    intern_free(&actions->known);
    free(actions->places.at);
    free(actions->lones.at);
}
