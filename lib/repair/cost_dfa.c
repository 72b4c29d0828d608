#include "repair/cost_dfa.h"

#include <string.h>

struct cost_dfa cost_dfa_make(struct cost_stepper *stepper, unsigned limit, size_t budget) {
    return (struct cost_dfa){stepper, limit, budget,
                             .width = (uint32_t)stepper->positions->symbols.count + 1};
}

void cost_dfa_free(struct cost_dfa *dfa) {
    intern_free(&dfa->states);
    free(dfa->table.at);
    free(dfa->key.at);
    free(dfa->entries.at);
}

static bool add_row(struct cost_dfa *dfa, uint32_t first) {
    u32_vec *const table = &dfa->table;
    if (!vec_reserve(table, table->count + dfa->width))
        return false;
    memset(table->at + table->count, 0, dfa->width * sizeof *table->at);
    table->at[table->count] = first;
    table->count += dfa->width;
    meter_add(dfa->stepper->meter, TALLY_STATES, 1);
    return true;
}

static uint32_t least_start(const struct positions *positions, struct costs costs) {
    unsigned least = costs.count || costs.may_end ? NO_COST : COST_DEAD;
    for (uint32_t context = 0; costs.count && context < positions->contexts.count; context++) {
        const unsigned cost = costs_of_start(positions, costs, context);
        least = MIN(least, cost);
    }
    return least;
}

/* A state's key is `may_end`, and then its words. */
static struct costs costs_of_key(const uint32_t *key, size_t length) {
    return (struct costs){key + 1, (uint32_t)length - 1, key[0]};
}

static bool set_key(struct cost_dfa *dfa, struct costs costs) {
    if (dfa->stepper->failed || !vec_reserve(&dfa->key, (size_t)costs.count + 1))
        return false;
    dfa->key.at[0] = costs.may_end;
    if (costs.count)
        memcpy(dfa->key.at + 1, costs.at, costs.count * sizeof *costs.at);
    dfa->key.count = (size_t)costs.count + 1;
    return true;
}

static uint32_t state_of_key(struct cost_dfa *dfa) {
    const uint32_t number = intern(&dfa->states, dfa->key.at, dfa->key.count);
    if (number == NONE || (!dfa->table.count && !add_row(dfa, NO_COST)))
        return 0;
    const uint32_t state = (number + 1) * dfa->width;
    const struct costs costs = costs_of_key(dfa->key.at, dfa->key.count);
    return state < dfa->table.count || add_row(dfa, least_start(dfa->stepper->positions, costs))
               ? state
               : 0;
}

uint32_t cost_dfa_state(struct cost_dfa *dfa, struct costs costs) {
    return set_key(dfa, costs) ? state_of_key(dfa) : 0;
}

uint32_t cost_dfa_at_end(struct cost_dfa *dfa, uint32_t context) {
    const bool anywhere = context == dfa->stepper->positions->contexts.count;
    while (dfa->entries.count <= context)
        if (!vec_push(&dfa->entries, 0))
            return 0;
    if (!dfa->entries.at[context])
        dfa->entries.at[context] =
            cost_dfa_state(dfa, anywhere ? costs_anywhere(dfa->stepper)
                                         : costs_at_end(dfa->stepper, dfa->limit, context));
    return dfa->entries.at[context];
}

uint32_t cost_dfa_anywhere(struct cost_dfa *dfa) {
    return cost_dfa_at_end(dfa, (uint32_t)dfa->stepper->positions->contexts.count);
}

struct costs cost_dfa_costs(const struct cost_dfa *dfa, uint32_t state) {
    const uint32_t number = state / dfa->width - 1;
    return costs_of_key(intern_words(&dfa->states, number), intern_length(&dfa->states, number));
}

uint32_t cost_dfa_learn(struct cost_dfa *dfa, uint32_t state, uint32_t symbol) {
    const uint32_t next = cost_dfa_state(
        dfa, costs_before(dfa->stepper, dfa->limit, cost_dfa_costs(dfa, state), symbol));
    return dfa->table.at[state + 1 + symbol] = next;
}

static size_t bytes_used(const struct cost_dfa *dfa) {
    return (dfa->states.words.count + dfa->table.count) * sizeof(uint32_t);
}

bool cost_dfa_is_full(const struct cost_dfa *dfa) {
    return bytes_used(dfa) > dfa->budget;
}

uint32_t cost_dfa_make_room(struct cost_dfa *dfa, uint32_t state) {
    if (!state || bytes_used(dfa) <= dfa->budget / 2)
        return state;
    if (!set_key(dfa, cost_dfa_costs(dfa, state)))
        return 0;
    intern_clear(&dfa->states);
    dfa->table.count = dfa->entries.count = 0;
    dfa->era++;
    meter_add(dfa->stepper->meter, TALLY_FLUSHES, 1);
    return state_of_key(dfa);
}

size_t cost_dfa_scan(struct cost_dfa *dfa, struct cost_scan *scan, const uint8_t *bytes, size_t low,
                     size_t end) {
    const struct positions *const positions = dfa->stepper->positions;
    const uint32_t *table = dfa->table.at;
    uint32_t state = scan->state;
    while (end > low) {
        const struct letter letter = letter_last(positions, bytes, end);
        uint32_t next = cost_dfa_known(table, state, letter.symbol);
        if (!next) {
            next = cost_dfa_learn(dfa, state, letter.symbol);
            next = cost_dfa_is_full(dfa) ? cost_dfa_make_room(dfa, next) : next;
            table = dfa->table.at;
        }
        end -= letter.length;
        if (!(state = next))
            break;
        if (table[state] == NO_COST)
            continue;
        scan->least = MIN(scan->least, table[state]);
        if (scan->least <= scan->enough || table[state] == COST_DEAD)
            break;
    }
    scan->state = state;
    return end;
}
