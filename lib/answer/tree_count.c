/* --count-trees: the number of trees, or the product of those of all picked matches. */
#include "answer/tour.h"
#include "forest/tally.h"

struct tree_count {
    struct tour tour;
    struct tally tally;
};

static bool take_column(struct tour *tour, const struct column *column,
                        const struct passage *passage, struct reparse_error *error) {
    (void)column;
    return tally_add(&((struct tree_count *)tour)->tally, passage) || fail_memory(error);
}

static void conclude(struct tour *tour) {
    tally_print(&((struct tree_count *)tour)->tally, tour->context.out);
    buffer_byte(tour->context.out, '\n');
    *tour->context.selected += tour->matched;
}

static void release(struct tour *tour) {
    tally_free(&((struct tree_count *)tour)->tally);
}

struct view *tree_count_new(const struct view_context *context, struct reparse_error *error) {
    static const struct tour_kind kind = {.size = sizeof(struct tree_count),
                                          .take_column = take_column,
                                          .conclude = conclude,
                                          .release = release};
    return tour_new(&kind, context, error);
}
