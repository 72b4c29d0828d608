#include "parse/leader.h"

#include <string.h>

/* Searches back from the framing's own terminal, past no assertion. */
static void find_sure(struct stepper *stepper, bool *sure) {
    const struct automaton *const automaton = stepper->automaton;
    size_t depth = 0;
    stepper_restart(stepper);
    stepper->stack[depth++] = automaton->terminals.at[automaton_idle(automaton)].vertex;
    while (depth) {
        const uint32_t at = stepper->stack[--depth];
        for (uint32_t i = automaton->source_ends[at]; i < automaton->source_ends[at + 1]; i++) {
            const struct vertex *const source = &automaton->vertices.at[automaton->sources[i]];
            if (source->kind == VERTEX_TERMINAL)
                sure[source->terminal] = true;
            else if (source->kind != VERTEX_ASSERTION &&
                     stepper_visit(stepper, automaton->sources[i]))
                stepper->stack[depth++] = automaton->sources[i];
        }
    }
}

/* Appends the terminal's new followers to the key in `result`. True once one of them is sure. */
static bool add_followers(const struct leader *leader, uint32_t terminal, uint32_t before,
                          uint32_t class, size_t *length) {
    struct stepper *const stepper = leader->stepper;
    const struct automaton *const automaton = stepper->automaton;
    size_t depth = 0;
    stepper->stack[depth++] = vertex_after(automaton, terminal);
    while (depth) {
        const uint32_t at = stepper->stack[--depth];
        if (at == NONE || !stepper_visit(stepper, at))
            continue;
        const struct vertex *const vertex = &automaton->vertices.at[at];
        if (vertex->kind == VERTEX_TERMINAL) {
            if (automaton_reads(automaton, vertex->terminal, class) &&
                leader->sure[stepper->result[(*length)++] = vertex->terminal])
                return true;
        } else if (automaton_passes(automaton, vertex, before, stepper->result[0])) {
            stepper->stack[depth++] = vertex_fallback(vertex);
            stepper->stack[depth++] = vertex_preferred(vertex);
        }
    }
    return false;
}

static uint16_t add_state(struct leader *leader, const uint32_t *words, size_t length) {
    const uint16_t id = ids_add(&leader->ids, words, length, length == 2, SETS_BUDGET / 2);
    leader->ids.out_of_memory |=
        !table_fit(&leader->table, leader->stepper->automaton->alphabet.class_count + 1,
                   ids_bound(&leader->ids));
    return leader->ids.out_of_memory ? 0 : id;
}

/* No table has an input 0, so the input is the class plus 1. */
static uint16_t compute_step(void *owner, uint16_t id, uint16_t input) {
    struct leader *const leader = owner;
    const uint32_t class = input - 1U;
    const uint32_t tuple = leader->ids.tuple_of.at[id];
    const uint32_t *const from = intern_words(&leader->ids.tuples, tuple);
    size_t length = 1;
    leader->stepper->result[0] = leader->stepper->automaton->alphabet.contexts[class];
    stepper_restart(leader->stepper);
    for (uint32_t i = 1; i < intern_length(&leader->ids.tuples, tuple); i++)
        if (add_followers(leader, from[i], from[0], class, &length))
            break;
    return add_state(leader, leader->stepper->result, length);
}

static bool keep_state(struct leader *leader, const uint32_t *words, size_t length) {
    if (!vec_reserve(&leader->state, length))
        return false;
    memcpy(leader->state.at, words, length * sizeof *words);
    leader->state.count = length;
    return true;
}

bool leader_start(struct leader *leader, struct stepper *stepper, struct certainty start) {
    if (!leader->sure) {
        if (!(leader->sure = calloc(stepper->automaton->terminals.count, sizeof(bool))))
            return false;
        find_sure(stepper, leader->sure);
        ids_clear(&leader->ids);
        leader->table = (struct table){.compute = compute_step, .owner = leader};
    }
    leader->offset = start.offset;
    return keep_state(leader, (const uint32_t[]){start.context, start.terminal}, 2);
}

/* Goes as far as the ids last. */
static bool follow_some(struct leader *leader, struct cache *cache, const uint8_t *text,
                        size_t length, struct certainty *last) {
    const struct ids *const ids = &leader->ids;
    uint16_t state = add_state(leader, leader->state.at, leader->state.count), certain = 0;
    size_t at = 0;
    while (state && at < length) {
        const struct character character = character_at(cache->spelling, text + at, length - at);
        const uint16_t next = table_step(&leader->table, state,
                                         cache->keys[cache_letter(cache, character.code)] + 1U);
        if (!next)
            break;
        state = next;
        at += character.length;
        if (state & 1)
            certain = state, last->offset = leader->offset + at;
    }
    leader->offset += at;
    if (certain) {
        const uint32_t *const words = intern_words(&ids->tuples, ids->tuple_of.at[certain]);
        *last = (struct certainty){last->offset, words[1], words[0]};
    }
    return !ids->out_of_memory &&
           (!state || keep_state(leader, intern_words(&ids->tuples, ids->tuple_of.at[state]),
                                 intern_length(&ids->tuples, ids->tuple_of.at[state])));
}

bool leader_follow(struct leader *leader, struct cache *cache, const uint8_t *text, size_t length,
                   struct certainty *last) {
    const uint64_t start = leader->offset;
    leader->stepper = &cache->stepper;
    for (size_t done = 0; follow_some(leader, cache, text + done, length - done, last);) {
        if ((done = (size_t)(leader->offset - start)) == length)
            return true;
        ids_clear(&leader->ids);
        table_clear(&leader->table);
    }
    return false;
}

void leader_free(struct leader *leader) {
    free(leader->state.at);
    free(leader->sure);
    ids_free(&leader->ids);
    table_free(&leader->table);
}
