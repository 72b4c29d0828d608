/* A map is one object made of many pairs. A pair's own object has two cells: the key, then the
 * value. Keys are compared as JSON spells them, so no reader sees one twice. A key stays where it
 * first came, and takes the value that came last. */
#include "print/plan.h"

void print_state_free_maps(struct print_state *print_state) {
    for (size_t i = 0; i < print_state->maps.count; i++) {
        intern_free(&print_state->maps.at[i]->spellings);
        free(print_state->maps.at[i]->pairs.at);
        free(print_state->maps.at[i]);
    }
    free(print_state->maps.at);
    free(print_state->key.at);
    free(print_state->key_words.at);
    free(print_state->map_text.at);
}

/* An empty table for the present depth, or NULL if memory ran out. */
static struct map_keys *fresh_keys(struct print_state *print_state) {
    if (print_state->map_depth == print_state->maps.count) {
        struct map_keys *const keys = calloc(1, sizeof *keys);
        /* NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers, so that none moves */
        if (!keys || !vec_push(&print_state->maps, keys)) {
            free(keys);
            return NULL;
        }
    }
    struct map_keys *const keys = print_state->maps.at[print_state->map_depth];
    intern_clear(&keys->spellings);
    keys->pairs.count = 0;
    return keys;
}

/* Fills the two cells of a pair, and returns the first. NULL if the tree has failed. */
static const struct cell *open_pair(struct print_state *print_state, uint64_t index) {
    const struct printer *const printer = print_state->printer;
    const struct plan *const plan = &printer->objects[tree_at(print_state->tree, index).node];
    print_state_fill(print_state, plan, index);
    return print_state->tree->matches.failure || print_state->broken
               ? NULL
               : &printer->cells.at[plan->first_cell];
}

/* A pair without a key has the empty one. */
static bool add_pair(struct print_state *print_state, struct map_keys *keys, uint64_t index) {
    const struct cell *const cell = open_pair(print_state, index);
    struct buffer *const key = &print_state->key;
    u32_vec *const words = &print_state->key_words;
    key->count = 0;
    if (cell && print_state->slots[cell->slot].count)
        put_json_string(print_state, key, cell_value(print_state, cell),
                        print_state->slots[cell->slot].start);
    else
        buffer_string(key, "\"\"");
    const size_t count = key->count / sizeof *words->at + 1;
    if (key->failed || !vec_reserve(words, count))
        return false;
    words->at[count - 1] = 0;
    memcpy(words->at, key->at, key->count);
    const uint32_t number = intern(&keys->spellings, words->at, count);
    if (number >= keys->pairs.count)
        return number != NONE && vec_push(&keys->pairs, index);
    keys->pairs.at[number] = index;
    return true;
}

static void put_pairs(struct print_state *print_state, const struct map_keys *keys) {
    print_state->map_depth++;
    buffer_byte(print_state->out, '{');
    for (uint32_t i = 0; i < keys->pairs.count; i++) {
        const struct cell *const cells = open_pair(print_state, keys->pairs.at[i]);
        if (!cells)
            break;
        buffer_string(print_state->out, i ? "," : "");
        buffer_string(print_state->out, (const char *)intern_words(&keys->spellings, i));
        buffer_byte(print_state->out, ':');
        put_json_cell(print_state, &cells[1], false);
    }
    buffer_byte(print_state->out, '}');
    print_state->map_depth--;
}

void put_map(struct print_state *print_state, const struct cell *cell) {
    const struct slot slot = print_state->slots[cell->slot];
    struct map_keys *const keys = fresh_keys(print_state);
    bool listed = keys;
    for (uint64_t done = 0, index = slot.first; listed && done < slot.count; done++) {
        if (done)
            index = print_state_next_in_slot(print_state, cell, index);
        listed = add_pair(print_state, keys, index);
    }
    if (listed)
        put_pairs(print_state, keys);
    else
        print_state->out->failed = true;
}

void put_lone_pair(struct print_state *print_state, uint64_t index) {
    struct map_keys *const keys = fresh_keys(print_state);
    if (keys && add_pair(print_state, keys, index))
        put_pairs(print_state, keys);
    else
        print_state->out->failed = true;
}
