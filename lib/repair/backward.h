/* The backward pass: the costs at every character of a gap, in bounded memory.
 *
 * A gap is read in blocks, from the last to the first. Only the block in hand keeps its states. Of
 * each other one the costs at its end are kept as a checkpoint, from which it is read once more
 * when the walk forward gets there. So a short gap is read once, and a long one twice. */
#ifndef REPAIR_BACKWARD_H
#define REPAIR_BACKWARD_H

#include "repair/cost_dfa.h"
#include "repair/gap.h"

struct block {
    uint64_t from, to;
    const uint8_t *bytes; /* from `from` */
    /* The state at each offset from `from` to `to`, both included; 0 inside a character. */
    const uint32_t *states;
};

struct backward {
    struct cost_dfa dfa;
    size_t block_size;
    struct block block;
    struct spool checkpoints; /* a stack, with the next block's on top */
    struct buffer text;
    u32_vec states, words;
};

/* The stepper is borrowed. The budget is the DFA's. */
struct backward backward_make(struct cost_stepper *stepper, unsigned limit, size_t budget,
                              size_t block_size);
void backward_free(struct backward *pass);

/* Reads the gap and leaves its first block in hand. Sets `*alive` to false instead, and stops, as
 * soon as it is sure that no match is within the limit. */
bool backward_run(struct backward *pass, const struct gap *gap, bool *alive,
                  struct reparse_error *error);

/* The next block comes in two steps, so that one pass can deal out its blocks to others of the same
 * limit: the first takes the checkpoint for the block that starts at `from`, and the second reads
 * that block. */
bool backward_take_checkpoint(struct backward *pass, struct backward *dealer, uint64_t from,
                              struct reparse_error *error);
bool backward_read_block(struct backward *pass, const struct gap *gap, struct reparse_error *error);

static inline bool backward_next(struct backward *pass, const struct gap *gap,
                                 struct reparse_error *error) {
    return backward_take_checkpoint(pass, pass, pass->block.to, error) &&
           backward_read_block(pass, gap, error);
}

/* Puts the block in hand back on the stack. */
bool backward_put_back(struct backward *pass, struct reparse_error *error);

static inline struct costs backward_costs(const struct backward *pass, uint64_t offset) {
    return cost_dfa_costs(&pass->dfa, pass->block.states[offset - pass->block.from]);
}

#endif
