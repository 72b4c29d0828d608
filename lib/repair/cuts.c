/* To test a place, the costs there are found from the most hopeful guess about the text beyond what
 * is known, so they are no greater than the true ones. From there on back no further match may end,
 * which leaves only the occurrences that reach the place. If they all die before one of them can
 * start, it is a cut. */
#include "repair/state.h"

enum { FIRST_DISTANCE = 8, DISTANCE_FACTOR = 4 };

struct trial {
    struct cost_dfa *dfa;
    struct slice text;
    bool bounded;
};

/* False if memory ran out. */
static bool try_place(const struct trial *trial, size_t place, bool *is_cut) {
    struct cost_dfa *const dfa = trial->dfa;
    struct cost_scan scan = {cost_dfa_anywhere(dfa), .least = NO_COST};
    for (size_t end = trial->text.count; scan.state && end > place;)
        end = cost_dfa_scan(dfa, &scan, trial->text.at, place, end);
    if (!scan.state)
        return false;
    struct costs reaching = cost_dfa_costs(dfa, scan.state);
    reaching.may_end = false;
    scan = (struct cost_scan){cost_dfa_make_room(dfa, cost_dfa_state(dfa, reaching)), NO_COST,
                              dfa->limit};
    if (scan.state)
        cost_dfa_scan(dfa, &scan, trial->text.at, 0, place);
    *is_cut = scan.state && scan.least > dfa->limit &&
              (trial->bounded || cost_dfa_is_dead(dfa, scan.state));
    return scan.state;
}

static size_t past_last_line(const uint8_t *bytes, size_t count) {
    const uint8_t *const line_end = memrchr(bytes, '\n', count);
    return line_end ? (size_t)(line_end + 1 - bytes) : 0;
}

size_t cut_after_line(const struct positions *positions, const uint8_t *bytes, size_t count) {
    return positions->reads_line_ends ? 0 : past_last_line(bytes, count);
}

/* Under --why every cut follows a line end, or the quoted part of a line would depend on the
 * chunks. */
bool find_cut(struct repairer *worker, struct slice text, bool bounded, size_t *cut) {
    const struct repair *const repair = worker->repair;
    struct aligner *const aligner = repairer_aligner(worker, repair->limit);
    if (!aligner)
        return false;
    const struct trial trial = {&aligner->pass.dfa, text, bounded};
    *cut = past_last_line(text.at, text.count);
    bool found = *cut && !repair->positions.reads_line_ends;
    if (*cut && !found && !try_place(&trial, *cut, &found))
        return fail_memory(worker->error);
    for (size_t distance = FIRST_DISTANCE; !found && !repair->request->why && distance < text.count;
         distance *= DISTANCE_FACTOR) {
        *cut = character_start(spelling_for_cuts(repair->automaton), text.at, text.count,
                               text.count - distance);
        if (*cut && !try_place(&trial, *cut, &found))
            return fail_memory(worker->error);
    }
    *cut = found ? *cut : 0;
    return true;
}
