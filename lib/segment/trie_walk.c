/* Lists a trie's segments like an odometer: the last symbol that has a further branch takes it, and
 * those after it start again. No branch is a dead end. */
#include "segment/tries.h"

static bool descend(struct trie_walk *walk, struct tries *tries, uint32_t trie, uint32_t place) {
    for (; trie != NONE; place = 0) {
        const uint32_t *const branch = intern_words(&tries->branches, trie) + place;
        if (!tries_check_memory(tries, vec_push(&walk->vertices, branch[0]) &&
                                           vec_push(&walk->tries, trie) &&
                                           vec_push(&walk->places, place)))
            return false;
        trie = branch[1];
    }
    return true;
}

bool trie_walk_first(struct trie_walk *walk, struct tries *tries, uint32_t trie) {
    walk->vertices.count = walk->tries.count = walk->places.count = 0;
    return trie != TRIE_EMPTY && descend(walk, tries, trie, 0);
}

bool trie_walk_next(struct trie_walk *walk, struct tries *tries) {
    while (walk->places.count) {
        const uint32_t place = walk->places.at[--walk->places.count] + 2;
        const uint32_t trie = walk->tries.at[--walk->tries.count];
        walk->vertices.count--;
        if (place < intern_length(&tries->branches, trie))
            return descend(walk, tries, trie, place);
    }
    return false;
}

void trie_walk_free(struct trie_walk *walk) {
    free(walk->vertices.at);
    free(walk->tries.at);
    free(walk->places.at);
}
