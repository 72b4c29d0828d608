/* Builds the last piece, which has no bytes: only a supplied line end, if any, and the end. */
#include "parse/build.h"

bool build_ending(struct stepper *stepper, struct set state, size_t supplied,
                  struct edge *columns) {
    const struct piece last = {.steps = supplied + 1};
    for (size_t i = 0; i <= supplied; i++) {
        if (!edge_assign(&columns[i], state))
            return false;
        if (i < supplied)
            state = step_forward(
                stepper, state,
                alphabet_class(&stepper->automaton->alphabet, piece_supplied(&last, i)));
    }
    for (size_t i = supplied + 1; i-- > 0;) {
        const struct set later = i == supplied ? set_end() : edge_set(&columns[i + 1]);
        edge_intersect(&columns[i], step_backward(stepper, edge_set(&columns[i]), later));
    }
    return true;
}

bool build_last(struct stepper *stepper, struct task *task, const struct sink *sink, struct set in,
                uint64_t offset, size_t supplied, struct reparse_error *error) {
    static const uint8_t nothing[TEXT_PADDING];
    struct edge edges[SUPPLIED_LIMIT + 1] = {0};
    uint16_t columns[SUPPLIED_LIMIT + 2 + 2 * KERNEL_PADDING] = {0};
    bool built = build_ending(stepper, in, supplied, edges) || fail_memory(error);
    struct sets sets = {0}; /* its own store, since the cache may be full */
    built = built && (set_equal(edge_set(&edges[0]), in) || fail_misfit(error)) &&
            (lazy_dfa_clear(&sets.dfa) || fail_memory(error));
    for (size_t i = 0; built && i <= supplied + 1; i++) {
        columns[i] = sets_add(&sets, i <= supplied ? edge_set(&edges[i]) : set_end(), false);
        built = columns[i] || fail_memory(error);
    }
    for (size_t i = 0; i < LENGTH(edges); i++)
        edge_free(&edges[i]);
    const struct piece piece = {offset, nothing, 0,         supplied + 1, columns,
                                &sets,  in,      set_end(), .last = true};
    built = built && sink->take(sink->self, task, &piece, error);
    sets_free(&sets);
    return built;
}
