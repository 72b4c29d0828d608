#include "dfa/forward.h"

#include "dfa/lanes.h"

/* Lanes gain nothing while most steps have to be computed, and their guesses add states of their
 * own. */
static size_t step_while_growing(const struct forward *forward, size_t at) {
    enum { BATCH = 1024 };
    struct lazy_dfa *const dfa = forward->dfa;
    while (!dfa->settled && forward->length - at > BATCH && forward->columns[at]) {
        const uint32_t known = intern_count(&dfa->tuples);
        at = forward_steps(forward, at, at + BATCH);
        dfa->settled = !strategy_is_growing(intern_count(&dfa->tuples) - known, BATCH);
    }
    return at;
}

bool forward_pass(const struct forward *forward, size_t from, const struct survey *known,
                  uint16_t guess) {
    from = step_while_growing(forward, from);
    struct lazy_dfa *const dfa = forward->dfa;
    struct classifier *const classifier = forward->classifier;
    const uint8_t *const text = forward->text + from;
    const size_t length = forward->length - from;
    if (length < SHORT_BLOCK || !strategy_allows(dfa->strategy, PATH_LANES))
        return forward->columns[forward_steps(forward, from, forward->length)];
    const struct survey survey = known ? *known : dfa->strategy->run->kernels->survey(text, length);
    const bool plain = bytes_are_characters(classifier->spelling, survey);
    struct pass pass = {&dfa->table, BYTES_FORWARD, text, forward->columns + from + 1,
                        .strategy = dfa->strategy};
    if (!plain) {
        pass.course = letters_are_narrow(classifier) ? BYTES_FORWARD : IDS_FORWARD;
        if (!(pass.input = classify_text(classifier, text, length)))
            return lazy_dfa_fail(dfa);
    }
    if (strategy_takes_pairs(dfa->strategy, length) &&
        pairs_ready(&dfa->pairs, (size_t)classifier->alphabet->class_count + 1,
                    intern_count(&dfa->tuples)) &&
        (pass.paired = classify_pairs(classifier, pass.input, length / 2, plain && survey.high))) {
        pass.pairs = &dfa->pairs;
        strategy_took(dfa->strategy, PATH_PAIRS, length);
    }
    return lanes_run(&pass, length, forward->columns[from], guess);
}

/* Plain ASCII that the table knows needs no decoding. */
static inline __attribute__((always_inline)) size_t
step_plainly(const struct forward *forward, size_t at, size_t stop, bool repairing) {
    const struct table table = {.rows = forward->dfa->table.rows};
    const uint8_t *const text = forward->text;
    uint16_t *const columns = forward->columns;
    for (size_t state = columns[at]; at < stop && byte_is_plain(text[at]) &&
                                     (state = table_peek(TABLE_ROWS, &table, state, text[at])) &&
                                     !(repairing && columns[at + 1] == state);)
        columns[++at] = (uint16_t)state;
    return at;
}

size_t forward_steps(const struct forward *forward, size_t at, size_t stop) {
    while (forward->columns[at] && (at = step_plainly(forward, at, stop, false)) < stop)
        forward_character(forward, &at);
    return at;
}

size_t forward_repair(const struct forward *forward, size_t at, size_t stop, bool *met) {
    *met = false;
    while (!*met && forward->columns[at] && (at = step_plainly(forward, at, stop, true)) < stop) {
        const size_t end = at + character_at(forward->classifier->spelling, forward->text + at,
                                             forward->length - at)
                                    .length;
        const uint16_t guessed = forward->columns[end];
        *met = forward_character(forward, &at) == guessed;
    }
    return at;
}
