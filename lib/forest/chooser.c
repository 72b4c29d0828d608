#include "forest/chooser.h"

#include <string.h>

#include "forest/greedy.h"
#include "parse/lanes.h"

enum { STATE_GUESS = 2, STATE_LOST = 4 };

/* Where the path stands: at the terminal of this rank in its column. Over all columns a state also
 * has the vertex to go on from; over a digest, the next link tells that. */
struct position {
    uint32_t rank, vertex, context;
};

/* A state's words: its position, a count, so many marks that wait for the character's end, and then
 * the marks just passed. */
enum { WORD_RANK, WORD_VERTEX, WORD_CONTEXT, WORD_WAITING, WORD_MARKS };

static uint16_t out_of_memory(struct chooser *chooser) {
    chooser->ids.out_of_memory = true;
    return 0;
}

/* Of the marks in `marks`, the first `passed` were just passed, and the others wait. */
static uint16_t add_state(struct chooser *chooser, struct position position, size_t passed) {
    const size_t waiting = chooser->marks.count - passed;
    const size_t length = WORD_MARKS + MARK_WORDS * chooser->marks.count;
    if (!vec_reserve(&chooser->key, length) || !vec_reserve(&chooser->marks, 1))
        return out_of_memory(chooser);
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
    if (!vec_reserve(&chooser->state_actions, bound) || !table_fit(&chooser->by_column, 0, bound) ||
        !table_fit(&chooser->by_link, 0, bound))
        return out_of_memory(chooser);
    const uint32_t end = chooser->ids.tuples.ends.at[chooser->ids.tuple_of.at[state]];
    chooser->state_actions.at[state] =
        (struct action){end - (uint32_t)(MARK_WORDS * passed), (uint32_t)passed};
    return state;
}

/* Returns the state's position, and leaves its waiting marks in `marks`. */
static struct position unpack_state(struct chooser *chooser, uint16_t state) {
    const uint32_t *const words =
        intern_words(&chooser->ids.tuples, chooser->ids.tuple_of.at[state]);
    /* They fitted there when the state was made. */
    chooser->marks.count = words[WORD_WAITING];
    memcpy(chooser->marks.at, words + WORD_MARKS, chooser->marks.count * sizeof(struct mark));
    return (struct position){words[WORD_RANK], words[WORD_VERTEX], words[WORD_CONTEXT]};
}

/* Passing what leaves no mark and makes no choice lets many terminals share a state. */
static uint32_t first_vertex_of_note(const struct chooser *chooser, uint32_t terminal) {
    const struct vertex *const vertices = chooser->stepper.automaton->vertices.at;
    uint32_t at = marks_resume(chooser->stepper.automaton, terminal);
    while (at != NONE && vertices[at].kind <= VERTEX_EMPTY &&
           !chooser->tracked[vertices[at].node] && vertices[at].next != NONE)
        at = vertices[at].next;
    return at;
}

/* The state at a terminal of a column, having just passed what is in `marks`. */
static uint16_t arrive(struct chooser *chooser, struct set column, uint32_t terminal,
                       bool by_link) {
    const size_t passed = chooser->marks.count;
    const uint32_t rank = set_find(column, terminal);
    if (rank == NONE)
        return STATE_LOST;
    if (by_link)
        return add_state(chooser, (struct position){rank, NONE, NONE}, passed);
    if (!marks_after(&chooser->marks, chooser->stepper.automaton, chooser->tracked, terminal))
        return out_of_memory(chooser);
    return add_state(
        chooser, (struct position){rank, first_vertex_of_note(chooser, terminal), column.context},
        passed);
}

static uint16_t compute_by_column(void *owner, uint16_t state, uint16_t input) {
    struct chooser *const chooser = owner;
    const struct set column = sets_get(chooser->digest.sets, input);
    const struct position from = unpack_state(chooser, state);
    if (state == STATE_LOST || !column.count)
        return STATE_LOST;
    if (sets_is_inner(chooser->digest.sets, input))
        return add_state(chooser, from, 0);
    uint32_t terminal = column.at[0];
    if (state != STATE_GUESS && !greedy_step(&chooser->stepper, chooser->tracked, from.vertex,
                                             from.context, column, &chooser->marks, &terminal))
        return out_of_memory(chooser);
    return arrive(chooser, column, terminal, false);
}

static uint16_t compute_by_link(void *owner, uint16_t state, uint16_t input) {
    struct chooser *const chooser = owner;
    const struct automaton *const automaton = chooser->stepper.automaton;
    const struct link link = digest_link(&chooser->digest, input);
    const struct sets *const sets = chooser->digest.sets;
    const struct set from = sets_get(sets, link.from), to = sets_get(sets, link.to);
    struct edge *const clean = &chooser->digest.clean;
    uint32_t rank = unpack_state(chooser, state).rank, terminal;
    if (state == STATE_GUESS && link.from_ranks.count)
        rank = link.from_ranks.at[0];
    if (rank >= from.count || sets_is_inner(sets, link.to))
        return STATE_LOST;
    if (!edge_select(clean, to, link.to_ranks) ||
        !marks_after(&chooser->marks, automaton, chooser->tracked, from.at[rank]) ||
        !greedy_step(&chooser->stepper, chooser->tracked, marks_resume(automaton, from.at[rank]),
                     from.context, edge_set(clean), &chooser->marks, &terminal))
        return out_of_memory(chooser);
    return arrive(chooser, to, terminal, true);
}

static bool forget(struct chooser *chooser) {
    ids_clear(&chooser->ids);
    table_clear(&chooser->by_column);
    table_clear(&chooser->by_link);
    chooser->marks.count = chooser->by_tagged.count = 0;
    return add_state(chooser, (struct position){NONE, NONE, 0}, 0) == STATE_GUESS &&
           add_state(chooser, (struct position){NONE, NONE, 1}, 0) == STATE_LOST;
}

struct chooser *chooser_new(const struct automaton *automaton, const bool *tracked,
                            const struct kernels *kernels, struct meter *meter) {
    struct chooser *const chooser = malloc(sizeof *chooser);
    if (!chooser)
        return NULL;
    *chooser = (struct chooser){kernels, meter, tracked,
                                .by_column = {.compute = compute_by_column, .owner = chooser},
                                .by_link = {.compute = compute_by_link, .owner = chooser}};
    if (stepper_init(&chooser->stepper, automaton) &&
        digest_init(&chooser->digest, kernels, tracked, &chooser->stepper) && forget(chooser))
        return chooser;
    chooser_free(chooser);
    return NULL;
}

static void free_room(struct chooser *chooser) {
    free(chooser->states);
    free(chooser->own_steps);
    free(chooser->actions);
}

void chooser_free(struct chooser *chooser) {
    if (!chooser)
        return;
    stepper_free(&chooser->stepper);
    digest_free(&chooser->digest);
    ids_free(&chooser->ids);
    table_free(&chooser->by_column);
    table_free(&chooser->by_link);
    free(chooser->state_actions.at);
    free(chooser->by_tagged.at);
    free(chooser->marks.at);
    free(chooser->key.at);
    free_room(chooser);
    free(chooser);
}

bool chooser_flush(struct chooser *chooser, struct reparse_error *error) {
    meter_add(chooser->meter, TALLY_FLUSHES, 1);
    return (forget(chooser) && digest_restart(&chooser->digest, chooser->digest.sets)) ||
           fail_memory(error);
}

static bool adopt(struct chooser *chooser, const struct piece *piece) {
    if (chooser->digest.sets != piece->sets || chooser->generation != piece->sets->generation) {
        table_clear(&chooser->by_column);
        table_clear(&chooser->by_link);
        chooser->by_tagged.count = 0;
        chooser->generation = piece->sets->generation;
        if (!digest_restart(&chooser->digest, piece->sets))
            return false;
    }
    if (piece->steps < chooser->room)
        return true;
    const size_t room = piece->steps + piece->steps / 8 + 1, padded = room + KERNEL_PADDING;
    free_room(chooser);
    chooser->states = malloc(padded * sizeof *chooser->states);
    chooser->own_steps = malloc(padded * sizeof *chooser->steps);
    chooser->actions = malloc(padded * sizeof *chooser->actions);
    chooser->room = chooser->states && chooser->own_steps && chooser->actions ? room : 0;
    return chooser->room;
}

static struct run run_over(struct chooser *chooser, const struct piece *piece) {
    const bool digested = chooser->digested;
    return (struct run){digested ? &chooser->by_link : &chooser->by_column, IDS_FORWARD,
                        digested ? chooser->digest.links : piece->columns + 1,
                        .output = chooser->states, .meter = chooser->meter};
}

static uint16_t start_at(struct chooser *chooser, const struct piece *piece, uint32_t terminal) {
    chooser->marks.count = 0;
    return arrive(chooser, piece->in, terminal, chooser->digested);
}

static bool look_up_sound(struct chooser *chooser, const struct piece *piece, uint16_t id) {
    const uint32_t tag = sets_tag(piece->sets, id);
    if (tag < TAG_SOUNDS)
        return false;
    const size_t count = intern_length(piece->raw->sounds, tag - TAG_SOUNDS) / MARK_WORDS;
    if (!vec_reserve(&chooser->marks, count))
        return out_of_memory(chooser);
    memcpy(chooser->marks.at, intern_words(piece->raw->sounds, tag - TAG_SOUNDS),
           count * sizeof(struct mark));
    chooser->marks.count = count;
    const uint16_t state = add_state(chooser, (struct position){0, NONE, NONE}, count);
    if (state)
        chooser->by_tagged.at[id] = chooser->state_actions.at[state];
    return state;
}

/* The path's terminal at the piece's end must be known too, for the next piece. */
static bool list_sounds(struct chooser *chooser, const struct piece *piece) {
    const size_t bound = ids_bound(&piece->sets->ids), count = piece->raw->count;
    if (!vec_reserve(&chooser->by_tagged, bound))
        return out_of_memory(chooser);
    while (chooser->by_tagged.count < bound)
        chooser->by_tagged.at[chooser->by_tagged.count++] = (struct action){0, 0};
    const struct action *const known = chooser->by_tagged.at;
    const uint32_t *const steps = piece->raw->steps;
    const uint16_t *const columns = piece->columns + 1;
    struct action *const actions = chooser->actions;
    for (size_t i = 0; i < count; i++) {
        const uint16_t id = columns[steps[i]];
        if (!known[id].count && !look_up_sound(chooser, piece, id))
            return false;
        actions[i] = known[id];
    }
    return piece->out.count == 1 || !piece->steps;
}

static bool is_sounded(const struct piece *piece) {
    return piece->raw && piece->raw->sounds;
}

enum choosing chooser_guess(struct chooser *chooser, const struct piece *piece) {
    if (!adopt(chooser, piece)) {
        out_of_memory(chooser);
        return CHOOSER_FULL;
    }
    if (is_sounded(piece))
        return list_sounds(chooser, piece) ? CHOSEN : CHOOSER_FULL;
    chooser->digested = digest_piece(&chooser->digest, piece);
    chooser->length = chooser->digested ? chooser->digest.count : piece->steps;
    const struct run run = run_over(chooser, piece);
    const struct ids *const inputs = chooser->digested ? &chooser->digest.ids : &piece->sets->ids;
    if ((piece->raw && !chooser->digested) ||
        !(table_fit(run.table, ids_bound(inputs), 0) || out_of_memory(chooser)))
        return CHOOSER_FULL;
    chooser->started =
        piece->in.count == 1 ? start_at(chooser, piece, piece->in.at[0]) : STATE_GUESS;
    return run_lanes(&run, chooser->length, chooser->started, STATE_GUESS) ? CHOSEN : CHOOSER_FULL;
}

/* A piece has the marks_after of its last terminal, so that a record ends with its last character.
 */
static bool close_at(struct chooser *chooser, uint32_t first, uint32_t last) {
    const struct automaton *const automaton = chooser->stepper.automaton;
    chooser->marks.count = 0;
    if (!marks_after(&chooser->marks, automaton, chooser->tracked, first))
        return out_of_memory(chooser);
    chooser->repeated = chooser->marks.count;
    chooser->marks.count = 0;
    if (!marks_after(&chooser->marks, automaton, chooser->tracked, last))
        return out_of_memory(chooser);
    chooser->closing = add_state(chooser, (struct position){0, NONE, NONE}, chooser->marks.count);
    return chooser->closing;
}

enum choosing chooser_correct(struct chooser *chooser, const struct piece *piece,
                              uint32_t *terminal) {
    if (is_sounded(piece)) {
        const uint32_t last = piece->steps ? piece->out.at[0] : *terminal;
        if (!close_at(chooser, *terminal, last))
            return CHOOSER_FULL;
        *terminal = last;
        return CHOSEN;
    }
    const struct run run = run_over(chooser, piece);
    uint16_t state = start_at(chooser, piece, *terminal);
    if (state != chooser->started)
        state = run_repair(&run, chooser->length, state);
    else if (chooser->length)
        state = chooser->states[chooser->length - 1];
    if (!state)
        return CHOOSER_FULL;
    const struct position end = unpack_state(chooser, state);
    const struct set column = sets_get(piece->sets, piece->columns[piece->steps]);
    if (end.rank >= column.count ||
        (!chooser->digested && end.vertex != first_vertex_of_note(chooser, column.at[end.rank])))
        return CHOOSER_UNJOINED;
    const size_t waiting = chooser->marks.count;
    if (!close_at(chooser, *terminal, column.at[end.rank]))
        return CHOOSER_FULL;
    if (!chooser->digested && waiting != chooser->marks.count)
        return CHOOSER_UNJOINED;
    *terminal = column.at[end.rank];
    return CHOSEN;
}

static size_t list_states(struct chooser *chooser) {
    const struct action *const known = chooser->state_actions.at;
    const uint16_t *const states = chooser->states;
    const uint32_t *const places = chooser->digested ? chooser->digest.steps : NULL;
    uint32_t *const steps = chooser->own_steps;
    struct action *const actions = chooser->actions;
    const size_t count = chooser->kernels->find_odd(states, chooser->length, steps, SIZE_MAX);
    for (size_t i = 0; i < count; i++) {
        actions[i] = known[states[steps[i]]];
        steps[i] = places ? places[steps[i]] : steps[i];
    }
    return count;
}

void chooser_list(struct chooser *chooser, const struct piece *piece) {
    const size_t count = is_sounded(piece) ? piece->raw->count : list_states(chooser);
    chooser->steps = is_sounded(piece) ? piece->raw->steps : chooser->own_steps;
    chooser->steps[count] = (uint32_t)piece->steps;
    chooser->actions[count] = chooser->state_actions.at[chooser->closing];
    chooser->count = count + 1;
    chooser->actions[0].first += (uint32_t)(MARK_WORDS * chooser->repeated);
    chooser->actions[0].count -= (uint32_t)chooser->repeated;
}
