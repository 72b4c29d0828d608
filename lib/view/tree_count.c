/* --count-trees: the number of trees, or the product of those of all picked matches. */
#include "forest/count.h"
#include "view/forest_walk.h"

struct tree_count {
    struct forest_walk walk;
    struct tree_counter counter;
};

/* Up to so many trees of a stretch are counted by the DFA. */
enum { MANY_TREES = 256 };

static struct tree_counter *counter_of(struct forest_walk *walk) {
    return &((struct tree_count *)walk)->counter;
}

/* Each match is a factor, and so is each stretch of an entire text that ends in one terminal. */
static bool take_column(struct forest_walk *walk, const struct column *column,
                        const struct column_graph *graph, struct reparse_error *error) {
    const bool cuts =
        walk->picker ? column_graph_ends(graph, walk->context.automaton) : graph->targets == 1;
    (void)column;
    return (tree_counter_add(counter_of(walk), graph) &&
            (!cuts || tree_counter_cut(counter_of(walk)))) ||
           fail_memory(error);
}

static bool take_count(struct forest_walk *walk, uint32_t count) {
    return tree_counter_times(counter_of(walk), count);
}

static void collect(struct forest_walk *walk, struct forest_walk *own) {
    tree_counter_collect(counter_of(walk), counter_of(own));
}

static void conclude(struct forest_walk *walk) {
    tree_counter_print(counter_of(walk), walk->context.out);
    buffer_byte(walk->context.out, '\n');
    *walk->context.selected += walk->matched;
}

static void release(struct forest_walk *walk) {
    tree_counter_free(counter_of(walk));
}

struct view *tree_count_new(const struct view_context *context, struct reparse_error *error) {
    static const struct forest_walk_kind kind = {.size = sizeof(struct tree_count),
                                                 .take_column = take_column,
                                                 .conclude = conclude,
                                                 .release = release,
                                                 .many = MANY_TREES,
                                                 .take_count = take_count,
                                                 .collect = collect};
    return walk_new(&kind, context, error);
}
