#include "pick/choice.h"

#include <string.h>

#include "pick/greedy.h"

/* A state's words: its position, a count, so many marks that wait for the character's end, and then
 * the marks just passed. */
enum { WORD_RANK, WORD_VERTEX, WORD_CONTEXT, WORD_WAITING, WORD_MARKS };

uint16_t choice_out_of_memory(struct chooser *chooser) {
    chooser->ids.out_of_memory = true;
    return 0;
}

uint16_t choice_add(struct chooser *chooser, struct position position, size_t passed) {
    const size_t waiting = chooser->marks.count - passed;
    const size_t length = WORD_MARKS + MARK_WORDS * chooser->marks.count;
    if (!vec_reserve(&chooser->key, length) || !vec_reserve(&chooser->marks, 1))
        return choice_out_of_memory(chooser);
    uint32_t *const key = chooser->key.at;
    key[WORD_RANK] = position.rank;
    key[WORD_VERTEX] = position.vertex;
    key[WORD_CONTEXT] = position.context;
    key[WORD_WAITING] = (uint32_t)waiting;
    memcpy(key + WORD_MARKS, chooser->marks.at + passed, waiting * sizeof(struct mark));
    memcpy(key + WORD_MARKS + MARK_WORDS * waiting, chooser->marks.at,
           passed * sizeof(struct mark));
    const uint16_t state = ids_add(&chooser->ids, key, length, passed, SETS_BUDGET / 2);
    const size_t bound = ids_bound(&chooser->ids);
    if (!state)
        return 0;
    if (!vec_reserve(&chooser->state_actions, bound) ||
        !vec_reserve(&chooser->state_lones, bound) || !table_fit(&chooser->by_column, 0, bound) ||
        !table_fit(&chooser->by_link, 0, bound))
        return choice_out_of_memory(chooser);
    const uint32_t end = chooser->ids.tuples.ends.at[chooser->ids.tuple_of.at[state]];
    chooser->state_actions.at[state] =
        (struct action){end - (uint32_t)(MARK_WORDS * passed), (uint32_t)passed};
    const struct mark *const lone = chooser->marks.at;
    chooser->state_lones.at[state] =
        passed == 1 && lone->node != chooser->stepper.automaton->skipped
            ? 2 * lone->node + lone->closes
            : NONE;
    return state;
}

struct position choice_unpack(struct chooser *chooser, uint16_t state) {
    const uint32_t *const words =
        intern_words(&chooser->ids.tuples, chooser->ids.tuple_of.at[state]);
    /* They fitted there when the state was made. */
    chooser->marks.count = words[WORD_WAITING];
    memcpy(chooser->marks.at, words + WORD_MARKS, chooser->marks.count * sizeof(struct mark));
    return (struct position){words[WORD_RANK], words[WORD_VERTEX], words[WORD_CONTEXT]};
}

uint32_t choice_resume(const struct chooser *chooser, uint32_t terminal) {
    const struct vertex *const vertices = chooser->stepper.automaton->vertices.at;
    uint32_t at = marks_resume(chooser->stepper.automaton, terminal);
    while (at != NONE && vertices[at].kind <= VERTEX_EMPTY &&
           !chooser->tracked[vertices[at].node] && vertices[at].next != NONE)
        at = vertices[at].next;
    return at;
}

uint16_t choice_arrive(struct chooser *chooser, struct set column, uint32_t terminal,
                       bool by_link) {
    const size_t passed = chooser->marks.count;
    const uint32_t rank = set_find(column, terminal);
    if (rank == NONE)
        return STATE_LOST;
    if (by_link)
        return choice_add(chooser, (struct position){rank, NONE, NONE}, passed);
    if (!marks_after(&chooser->marks, chooser->stepper.automaton, chooser->tracked, terminal))
        return choice_out_of_memory(chooser);
    return choice_add(
        chooser, (struct position){rank, choice_resume(chooser, terminal), column.context}, passed);
}

uint16_t choice_by_column(void *owner, uint16_t state, uint16_t input) {
    struct chooser *const chooser = owner;
    const struct set column = sets_get(chooser->digest.sets, input);
    const struct position from = choice_unpack(chooser, state);
    if (state == STATE_LOST || !column.count)
        return STATE_LOST;
    if (sets_is_inner(chooser->digest.sets, input))
        return choice_add(chooser, from, 0);
    uint32_t terminal = column.at[0];
    if (state != STATE_GUESS && !greedy_step(&chooser->stepper, chooser->tracked, from.vertex,
                                             from.context, column, &chooser->marks, &terminal))
        return choice_out_of_memory(chooser);
    return choice_arrive(chooser, column, terminal, false);
}

uint16_t choice_by_link(void *owner, uint16_t state, uint16_t input) {
    struct chooser *const chooser = owner;
    const struct automaton *const automaton = chooser->stepper.automaton;
    const struct link link = digest_link(&chooser->digest, input);
    const struct sets *const sets = chooser->digest.sets;
    const struct set from = sets_get(sets, link.from), to = sets_get(sets, link.to);
    struct edge *const clean = &chooser->digest.clean;
    uint32_t rank = choice_unpack(chooser, state).rank, terminal;
    if (state == STATE_GUESS && link.from_ranks.count)
        rank = link.from_ranks.at[0];
    if (rank >= from.count || sets_is_inner(sets, link.to))
        return STATE_LOST;
    if (!edge_select(clean, to, link.to_ranks) ||
        !marks_after(&chooser->marks, automaton, chooser->tracked, from.at[rank]) ||
        !greedy_step(&chooser->stepper, chooser->tracked, marks_resume(automaton, from.at[rank]),
                     from.context, edge_set(clean), &chooser->marks, &terminal))
        return choice_out_of_memory(chooser);
    return choice_arrive(chooser, to, terminal, true);
}
