/* --lst --all: every linearized tree of each match, one a line. */
#include "forest/readings.h"
#include "view/forest_walk.h"

struct all_trees {
    struct forest_walk walk;
    struct readings readings;
    bool *everything;
    bool begun; /* the line has a symbol */
};

static void take_symbol(void *self, const struct column *column, uint32_t vertex) {
    struct all_trees *const trees = self;
    walk_spell(&trees->walk, trees->walk.context.out, &trees->begun, column, vertex);
}

static bool prepare(struct all_trees *trees, struct reparse_error *error) {
    const size_t count = trees->walk.context.automaton->skipped + (size_t)1;
    trees->everything = malloc(count * sizeof *trees->everything);
    if (!trees->everything)
        return fail_memory(error);
    for (size_t node = 0; node < count; node++)
        trees->everything[node] = true;
    trees->readings = (struct readings){.subforest = &trees->walk.subforest,
                                        .tracked = trees->everything,
                                        .by_copy = true,
                                        .take = take_symbol,
                                        .self = trees};
    return true;
}

static bool take_subforest(struct forest_walk *walk, struct reparse_error *error) {
    struct all_trees *const trees = (struct all_trees *)walk;
    const struct view_context *const context = &walk->context;
    uint64_t count = 0;
    if (!trees->everything && !prepare(trees, error))
        return false;
    do {
        trees->begun = false;
        if (!(count++ ? readings_next : readings_first)(&trees->readings, error))
            return false;
        buffer_byte(context->out, '\n');
        ++*context->selected;
    } while (trees->readings.untried && count != context->request->limit && !context->out->failed);
    walk->view.truncated |= trees->readings.untried && count == context->request->limit;
    return true;
}

static void release(struct forest_walk *walk) {
    struct all_trees *const trees = (struct all_trees *)walk;
    readings_free(&trees->readings);
    free(trees->everything);
}

struct view *all_trees_new(const struct view_context *context, struct reparse_error *error) {
    static const struct forest_walk_kind kind = {
        .size = sizeof(struct all_trees), .take_subforest = take_subforest, .release = release};
    return walk_new(&kind, context, error);
}
