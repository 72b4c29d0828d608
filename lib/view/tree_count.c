/* --count-trees: the number of trees, or the product of those of all picked matches. */
#include "forest/count.h"
#include "view/forest_walk.h"

struct tree_count {
    struct forest_walk walk;
    struct tree_counter counter;
};

static bool take_column(struct forest_walk *walk, const struct column *column,
                        const struct column_graph *graph, struct reparse_error *error) {
    (void)column;
    return tree_counter_add(&((struct tree_count *)walk)->counter, graph) || fail_memory(error);
}

static void conclude(struct forest_walk *walk) {
    tree_counter_print(&((struct tree_count *)walk)->counter, walk->context.out);
    buffer_byte(walk->context.out, '\n');
    *walk->context.selected += walk->matched;
}

static void release(struct forest_walk *walk) {
    tree_counter_free(&((struct tree_count *)walk)->counter);
}

struct view *tree_count_new(const struct view_context *context, struct reparse_error *error) {
    static const struct forest_walk_kind kind = {.size = sizeof(struct tree_count),
                                                 .take_column = take_column,
                                                 .conclude = conclude,
                                                 .release = release};
    return walk_new(&kind, context, error);
}
