#include "repair/backward.h"

/* On the stack, this follows the words of the costs. */
struct checkpoint {
    uint64_t offset;
    uint32_t count, may_end;
};

struct backward backward_make(struct cost_stepper *stepper, unsigned limit, size_t budget,
                              size_t block_size) {
    return (struct backward){cost_dfa_make(stepper, limit, budget), .block_size = block_size};
}

void backward_free(struct backward *pass) {
    cost_dfa_free(&pass->dfa);
    spool_free(&pass->checkpoints);
    free(pass->text.at);
    free(pass->states.at);
    free(pass->words.at);
}

/* Stores the states from the tail's end backward. With `may_stop`, it stops early when the DFA is
 * full or the state is dead. Returns where it stopped; the state there is 0 if memory ran out. */
static size_t store_states(struct backward *pass, struct tail tail, uint32_t state, bool may_stop) {
    struct cost_dfa *const dfa = &pass->dfa;
    const struct positions *const positions = dfa->stepper->positions;
    uint32_t *const states = pass->states.at;
    size_t at = tail.end;
    states[at] = state;
    for (bool full = false; at > tail.low && !full; states[at] = state) {
        const struct letter letter = letter_last(positions, tail.bytes, at);
        const uint32_t next = cost_dfa_known(dfa->table.at, state, letter.symbol);
        state = next ? next : cost_dfa_learn(dfa, state, letter.symbol);
        full = !state ||
               (may_stop && (cost_dfa_is_dead(dfa, state) || (!next && cost_dfa_is_full(dfa))));
        at -= letter.length;
        if (letter.length > 1)
            memset(states + at, 0, letter.length * sizeof *states);
    }
    return at;
}

/* Reads the block that ends at `end` in the given state. */
static bool read_block(struct backward *pass, const struct gap *gap, uint64_t end, size_t size,
                       uint32_t state, bool may_stop, struct reparse_error *error) {
    struct tail tail;
    if (!gap_tail(gap, end, size, &pass->text, &tail, error))
        return false;
    if (!(state = cost_dfa_make_room(&pass->dfa, state)) ||
        !vec_reserve(&pass->states, tail.end + 1))
        return fail_memory(error);
    const size_t at = store_states(pass, tail, state, may_stop);
    pass->block = (struct block){tail.offset + at, end, tail.bytes + at, pass->states.at + at};
    return pass->block.states[0] || fail_memory(error);
}

bool backward_put_back(struct backward *pass, struct reparse_error *error) {
    const struct costs costs = backward_costs(pass, pass->block.to);
    const struct checkpoint checkpoint = {pass->block.to, costs.count, costs.may_end};
    spool_append(&pass->checkpoints, costs.at, costs.count * sizeof *costs.at);
    spool_append(&pass->checkpoints, &checkpoint, sizeof checkpoint);
    return spool_check(&pass->checkpoints, error);
}

bool backward_run(struct backward *pass, const struct gap *gap, bool *alive,
                  struct reparse_error *error) {
    uint32_t state = cost_dfa_at_end(&pass->dfa, gap->after);
    spool_clear(&pass->checkpoints);
    for (uint64_t end = gap->to;; end = pass->block.from) {
        if (!read_block(pass, gap, end, pass->block_size, state, true, error))
            return false;
        state = pass->block.states[0];
        *alive = !cost_dfa_is_dead(&pass->dfa, state);
        if (!*alive || pass->block.from == gap->from)
            return true;
        if (!backward_put_back(pass, error))
            return false;
    }
}

static bool pop(struct spool *stack, void *to, size_t count, struct reparse_error *error) {
    if (count)
        spool_read(stack, stack->size - count, to, count);
    stack->size -= count;
    return spool_check(stack, error);
}

bool backward_take_checkpoint(struct backward *pass, struct backward *dealer, uint64_t from,
                              struct reparse_error *error) {
    struct checkpoint checkpoint = {0};
    if (!pop(&dealer->checkpoints, &checkpoint, sizeof checkpoint, error))
        return false;
    if (!vec_reserve(&pass->words, (size_t)checkpoint.count + 1))
        return fail_memory(error);
    pass->words.count = checkpoint.count;
    pass->words.at[checkpoint.count] = checkpoint.may_end;
    pass->block = (struct block){from, .to = checkpoint.offset};
    return pop(&dealer->checkpoints, pass->words.at, checkpoint.count * sizeof(uint32_t), error);
}

/* The block's states fitted the budget when it was first read, so they need no stop now. */
bool backward_read_block(struct backward *pass, const struct gap *gap,
                         struct reparse_error *error) {
    const u32_vec words = pass->words;
    const struct costs costs = {words.at, (uint32_t)words.count, words.at[words.count]};
    return read_block(pass, gap, pass->block.to, (size_t)(pass->block.to - pass->block.from),
                      cost_dfa_state(&pass->dfa, costs), false, error);
}
