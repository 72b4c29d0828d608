#include "forest/chooser.h"

#include <string.h>

#include "forest/greedy.h"
#include "parse/lanes.h"

enum { STATE_GUESS = 2, STATE_LOST = 4 };

/* A state's words: these, the marks that wait for the character's end, then those just passed. */
enum { WORD_VERTEX, WORD_CONTEXT, WORD_WAITING, WORD_MARKS };
enum { MARK_WORDS = sizeof(struct mark) / sizeof(uint32_t) };

enum { STEP_ALLOWANCE = 64, SKIP_RATIO = 24 }; /* for stepping from run to run */

/* Passing what leaves no mark and makes no choice lets many terminals share a state. */
struct cursor cursor_after(const struct automaton *automaton, const bool *tracked,
                           uint32_t terminal, uint32_t context) {
    const struct vertex *const vertices = automaton->vertices.at;
    uint32_t at = marks_resume(automaton, terminal);
    while (at != NONE && vertices[at].kind <= VERTEX_EMPTY && !tracked[vertices[at].node] &&
           vertices[at].next != NONE)
        at = vertices[at].next;
    return (struct cursor){at, context};
}

uint32_t tracked_around(const struct automaton *automaton, const bool *tracked, uint32_t node) {
    do
        node = automaton->syntax.nodes.at[node].parent;
    while (node != NONE && !tracked[node]);
    return node;
}

uint32_t cursor_innermost(const struct automaton *automaton, const bool *tracked,
                          struct cursor cursor) {
    if (cursor.vertex == NONE || automaton->vertices.at[cursor.vertex].node >= automaton->skipped)
        return NONE;
    const struct vertex *const vertex = &automaton->vertices.at[cursor.vertex];
    const bool inside = vertex->kind == VERTEX_CLOSE || vertex->kind > VERTEX_TERMINAL;
    return inside && tracked[vertex->node] ? vertex->node
                                           : tracked_around(automaton, tracked, vertex->node);
}

static uint16_t out_of_memory(struct chooser *chooser) {
    chooser->ids.out_of_memory = true;
    return 0;
}

/* Of the marks in `marks`, the first `passed` were just passed, and the others wait. */
static uint16_t add_state(struct chooser *chooser, struct cursor cursor, size_t passed) {
    const size_t waiting = chooser->marks.count - passed;
    const size_t length = WORD_MARKS + MARK_WORDS * chooser->marks.count;
    if (!vec_reserve(&chooser->key, length) || !vec_reserve(&chooser->marks, 1))
        return out_of_memory(chooser);
    uint32_t *const key = chooser->key.at;
    key[WORD_VERTEX] = cursor.vertex;
    key[WORD_CONTEXT] = cursor.context;
    key[WORD_WAITING] = (uint32_t)waiting;
    memcpy(key + WORD_MARKS, chooser->marks.at + passed, waiting * sizeof(struct mark));
    memcpy(key + WORD_MARKS + MARK_WORDS * waiting, chooser->marks.at,
           passed * sizeof(struct mark));
    const uint16_t state = ids_add(&chooser->ids, key, length, passed, SETS_BUDGET / 2);
    if (!state)
        return 0;
    if (!vec_reserve(&chooser->actions, ids_bound(&chooser->ids)) ||
        !table_fit(&chooser->table, 0, ids_bound(&chooser->ids)))
        return out_of_memory(chooser);
    const uint32_t end = chooser->ids.tuples.ends.at[chooser->ids.tuple_of.at[state]];
    chooser->actions.at[state] =
        (struct action){end - (uint32_t)(MARK_WORDS * passed), (uint32_t)passed};
    return state;
}

static uint16_t state_at(struct chooser *chooser, struct cursor cursor) {
    chooser->marks.count = 0;
    return add_state(chooser, cursor, 0);
}

/* Returns the state's cursor, and leaves its waiting marks in `marks`. */
static struct cursor unpack_state(struct chooser *chooser, uint16_t state) {
    const uint32_t *const words =
        intern_words(&chooser->ids.tuples, chooser->ids.tuple_of.at[state]);
    /* They fitted there when the state was made. */
    chooser->marks.count = words[WORD_WAITING];
    memcpy(chooser->marks.at, words + WORD_MARKS, chooser->marks.count * sizeof(struct mark));
    return (struct cursor){words[WORD_VERTEX], words[WORD_CONTEXT]};
}

static uint16_t compute(void *owner, uint16_t state, uint16_t input) {
    struct chooser *const chooser = owner;
    const struct automaton *const automaton = chooser->stepper.automaton;
    const struct set column = sets_get(chooser->sets, input);
    const struct cursor from = unpack_state(chooser, state);
    if (state == STATE_LOST || !column.count)
        return STATE_LOST;
    if (sets_is_inner(chooser->sets, input))
        return add_state(chooser, from, 0);
    uint32_t terminal = column.at[0];
    if (state != STATE_GUESS && !greedy_step(&chooser->stepper, chooser->tracked, from.vertex,
                                             from.context, column, &chooser->marks, &terminal))
        return out_of_memory(chooser);
    if (terminal == NONE)
        return STATE_LOST;
    const size_t passed = chooser->marks.count;
    if (!marks_after(&chooser->marks, automaton, chooser->tracked, terminal))
        return out_of_memory(chooser);
    return add_state(chooser, cursor_after(automaton, chooser->tracked, terminal, column.context),
                     passed);
}

static bool forget(struct chooser *chooser) {
    ids_clear(&chooser->ids);
    table_clear(&chooser->table);
    return state_at(chooser, (struct cursor){NONE, NONE}) == STATE_GUESS &&
           state_at(chooser, (struct cursor){NONE, NONE - 1}) == STATE_LOST;
}

struct chooser *chooser_new(const struct automaton *automaton, const bool *tracked,
                            const struct kernels *kernels, struct meter *meter) {
    struct chooser *const chooser = malloc(sizeof *chooser);
    if (!chooser)
        return NULL;
    *chooser =
        (struct chooser){kernels, meter, tracked, .table = {.compute = compute, .owner = chooser}};
    if (stepper_init(&chooser->stepper, automaton) && forget(chooser))
        return chooser;
    chooser_free(chooser);
    return NULL;
}

void chooser_free(struct chooser *chooser) {
    if (!chooser)
        return;
    stepper_free(&chooser->stepper);
    ids_free(&chooser->ids);
    table_free(&chooser->table);
    free(chooser->actions.at);
    free(chooser->marks.at);
    free(chooser->key.at);
    free(chooser->states);
    free(chooser->steps);
    free(chooser);
}

bool chooser_flush(struct chooser *chooser, struct reparse_error *error) {
    meter_add(chooser->meter, TALLY_FLUSHES, 1);
    return forget(chooser) || fail_memory(error);
}

static bool adopt(struct chooser *chooser, const struct piece *piece) {
    if (chooser->sets != piece->sets || chooser->generation != piece->sets->generation)
        table_clear(&chooser->table);
    chooser->sets = piece->sets;
    chooser->generation = piece->sets->generation;
    if (piece->steps >= chooser->room) {
        const size_t room = piece->steps + piece->steps / 8 + 1;
        free(chooser->states);
        free(chooser->steps);
        chooser->states = malloc((room + KERNEL_PADDING) * sizeof *chooser->states);
        chooser->steps = malloc((room + KERNEL_PADDING) * sizeof *chooser->steps);
        chooser->room = chooser->states && chooser->steps ? room : 0;
    }
    return (chooser->room && table_fit(&chooser->table, ids_bound(&piece->sets->ids), 0)) ||
           out_of_memory(chooser);
}

/* Where columns come in long runs, as in a search, a state that a run leaves as it is jumps to the
 * run's end. False if the runs prove too short. */
static bool skip_runs(struct chooser *chooser, const struct piece *piece) {
    const uint16_t *const columns = piece->columns + 1;
    uint16_t state = chooser->started;
    chooser->step_count = 0;
    for (size_t step = 0, taken = 0; step < piece->steps; taken++) {
        const uint16_t next = table_step(&chooser->table, state, columns[step]);
        if (!next || taken > STEP_ALLOWANCE + step / SKIP_RATIO)
            return false;
        chooser->states[step] = next;
        if (next & 1)
            chooser->steps[chooser->step_count++] = (uint32_t)step++;
        else
            step += next == state
                        ? chooser->kernels->run_length(columns + step, piece->steps - step)
                        : 1;
        state = next;
    }
    if (piece->steps)
        chooser->states[piece->steps - 1] = state;
    return true;
}

static struct run run_over(struct chooser *chooser, const struct piece *piece) {
    return (struct run){&chooser->table, IDS_FORWARD, piece->columns + 1, chooser->states,
                        chooser->meter};
}

enum choosing chooser_guess(struct chooser *chooser, const struct piece *piece) {
    if (!adopt(chooser, piece))
        return CHOOSER_FULL;
    const struct run run = run_over(chooser, piece);
    const bool known = piece->in.count == 1;
    chooser->started =
        known ? state_at(chooser, cursor_after(chooser->stepper.automaton, chooser->tracked,
                                               piece->in.at[0], piece->in.context))
              : STATE_GUESS;
    chooser->listed = known && chooser->started && skip_runs(chooser, piece);
    return chooser->listed || run_lanes(&run, piece->steps, chooser->started, STATE_GUESS)
               ? CHOSEN
               : CHOOSER_FULL;
}

enum choosing chooser_correct(struct chooser *chooser, const struct piece *piece,
                              struct cursor *cursor) {
    const struct run run = run_over(chooser, piece);
    uint16_t state = state_at(chooser, *cursor);
    if (state && state != chooser->started && chooser->listed)
        return CHOOSER_UNJOINED;
    if (state != chooser->started)
        state = run_repair(&run, piece->steps, state);
    else if (piece->steps)
        state = chooser->states[piece->steps - 1];
    if (!state || state == STATE_LOST)
        return state ? CHOOSER_UNJOINED : CHOOSER_FULL;
    const struct cursor end = unpack_state(chooser, state);
    if (!(chooser->states[piece->steps] = add_state(chooser, end, chooser->marks.count)))
        return CHOOSER_FULL;
    *cursor = end;
    return CHOSEN;
}

void chooser_list(struct chooser *chooser, const struct piece *piece) {
    if (!chooser->listed)
        chooser->step_count =
            chooser->kernels->find_odd(chooser->states, piece->steps, chooser->steps, SIZE_MAX);
    if (chooser->states[piece->steps] & 1)
        chooser->steps[chooser->step_count++] = (uint32_t)piece->steps;
}
