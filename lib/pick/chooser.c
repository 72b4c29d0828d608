#include "pick/chooser.h"

#include <string.h>

#include "dfa/lanes.h"
#include "pick/choice.h"

static bool forget(struct chooser *chooser) {
    ids_clear(&chooser->ids);
    table_clear(&chooser->by_column);
    table_clear(&chooser->by_link);
    chooser->marks.count = chooser->by_tagged.count = 0;
    return choice_add(chooser, (struct position){NONE, NONE, 0}, 0) == STATE_GUESS &&
           choice_add(chooser, (struct position){NONE, NONE, 1}, 0) == STATE_LOST;
}

struct chooser *chooser_new(const struct automaton *automaton, const bool *tracked,
                            const struct kernels *kernels, struct meter *meter) {
    struct chooser *const chooser = malloc(sizeof *chooser);
    if (!chooser)
        return NULL;
    *chooser = (struct chooser){kernels, meter, tracked,
                                .by_column = {.compute = choice_by_column, .owner = chooser},
                                .by_link = {.compute = choice_by_link, .owner = chooser}};
    if (stepper_init(&chooser->stepper, automaton) &&
        digest_init(&chooser->digest, kernels, tracked, &chooser->stepper) && forget(chooser))
        return chooser;
    chooser_free(chooser);
    return NULL;
}

static void free_room(struct chooser *chooser) {
    free(chooser->states);
    free(chooser->own_steps);
    free(chooser->entries);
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
    free(chooser->state_lones.at);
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
    chooser->entries = malloc(padded * sizeof *chooser->entries);
    chooser->room = chooser->states && chooser->own_steps && chooser->entries ? room : 0;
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
    return choice_arrive(chooser, piece->in, terminal, chooser->digested);
}

static bool look_up_sound(struct chooser *chooser, const struct piece *piece, uint16_t id) {
    const uint32_t tag = sets_tag(piece->sets, id);
    if (tag < TAG_SOUNDS)
        return false;
    const size_t count = intern_length(piece->raw->sounds, tag - TAG_SOUNDS) / MARK_WORDS;
    if (!vec_reserve(&chooser->marks, count))
        return choice_out_of_memory(chooser);
    memcpy(chooser->marks.at, intern_words(piece->raw->sounds, tag - TAG_SOUNDS),
           count * sizeof(struct mark));
    chooser->marks.count = count;
    chooser->by_tagged.at[id] = choice_add(chooser, (struct position){0, NONE, NONE}, count);
    return chooser->by_tagged.at[id];
}

/* The path's terminal at the piece's end must be known too, for the next piece. */
static bool list_sounds(struct chooser *chooser, const struct piece *piece) {
    const size_t bound = ids_bound(&piece->sets->ids), count = piece->raw->count;
    if (!vec_reserve(&chooser->by_tagged, bound))
        return choice_out_of_memory(chooser);
    while (chooser->by_tagged.count < bound)
        chooser->by_tagged.at[chooser->by_tagged.count++] = 0;
    const uint16_t *const known = chooser->by_tagged.at;
    const uint32_t *const steps = piece->raw->steps;
    const uint16_t *const columns = piece->columns + 1;
    uint16_t *const entries = chooser->entries;
    for (size_t i = 0; i < count; i++) {
        const uint16_t id = columns[steps[i]];
        if (__builtin_expect(!known[id], 0) && !look_up_sound(chooser, piece, id))
            return false;
        entries[i] = known[id];
    }
    return piece->out.count == 1 || !piece->steps;
}

static bool is_sounded(const struct piece *piece) {
    return piece->raw && piece->raw->sounds;
}

enum choosing chooser_guess(struct chooser *chooser, const struct piece *piece) {
    if (!adopt(chooser, piece)) {
        choice_out_of_memory(chooser);
        return CHOOSER_FULL;
    }
    if (is_sounded(piece))
        return list_sounds(chooser, piece) ? CHOSEN : CHOOSER_FULL;
    chooser->digested = digest_piece(&chooser->digest, piece);
    chooser->length = chooser->digested ? chooser->digest.count : piece->steps;
    const struct run run = run_over(chooser, piece);
    const struct ids *const inputs = chooser->digested ? &chooser->digest.ids : &piece->sets->ids;
    if ((piece->raw && !chooser->digested) ||
        !(table_fit(run.table, ids_bound(inputs), 0) || choice_out_of_memory(chooser)))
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
        return choice_out_of_memory(chooser);
    chooser->repeated = chooser->marks.count;
    chooser->marks.count = 0;
    if (!marks_after(&chooser->marks, automaton, chooser->tracked, last))
        return choice_out_of_memory(chooser);
    chooser->closing = choice_add(chooser, (struct position){0, NONE, NONE}, chooser->marks.count);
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
    const struct position end = choice_unpack(chooser, state);
    const struct set column = sets_get(piece->sets, piece->columns[piece->steps]);
    if (end.rank >= column.count ||
        (!chooser->digested && end.vertex != choice_resume(chooser, column.at[end.rank])))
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
    const uint16_t *const states = chooser->states;
    const uint32_t *const places = chooser->digested ? chooser->digest.steps : NULL;
    uint32_t *const steps = chooser->own_steps;
    uint16_t *const entries = chooser->entries;
    const size_t count = chooser->kernels->find_odd(states, chooser->length, steps, SIZE_MAX);
    for (size_t i = 0; i < count; i++) {
        entries[i] = states[steps[i]];
        steps[i] = places ? places[steps[i]] : steps[i];
    }
    return count;
}

struct mark_list chooser_list(struct chooser *chooser, const struct piece *piece) {
    const size_t count = is_sounded(piece) ? piece->raw->count : list_states(chooser);
    chooser->steps = is_sounded(piece) ? piece->raw->steps : chooser->own_steps;
    chooser->steps[count] = (uint32_t)piece->steps;
    chooser->entries[count] = chooser->closing;
    return (struct mark_list){count + 1,
                              chooser->steps,
                              chooser->entries,
                              chooser->state_actions.at,
                              chooser->state_lones.at,
                              chooser->ids.tuples.words.at,
                              chooser->repeated};
}
