/* --dot: the forest as the paper draws it. Each column is a rank of segments under a heading, and
 * the line between two headings bears the character that is read there. */
#include <inttypes.h>

#include "explain/listing.h"
#include "print/symbols.h"
#include "view/forest_walk.h"

struct forest_dot {
    struct forest_walk walk;
    struct listing listings[2]; /* of the even and the odd columns */
    struct buffer letters;      /* of the previous column */
    u32_vec arc_starts;         /* for each source, its first arc in the listing */
};

static void print_rank(struct buffer *out, uint64_t number, const struct listing *listing) {
    buffer_format(out, "  {\n    rank=same;\n    C%" PRIu64 " [shape=plaintext];\n", number);
    for (uint32_t segment = 0; segment < listing_count(listing); segment++) {
        const char *const spelling = listing_spelling(listing, segment);
        buffer_format(out, "    s%" PRIu64 "_%u [label=\"", number, segment);
        print_dot_text(out, (const uint8_t *)spelling, strlen(spelling));
        buffer_string(out, "\"];\n");
    }
    buffer_string(out, "  }\n");
}

/* Every source has an arc, and they come in order. */
static bool index_arcs(u32_vec *starts, const struct interned *arcs) {
    starts->count = 0;
    for (uint32_t arc = 0; arc < intern_count(arcs); arc++)
        if (intern_words(arcs, arc)[0] == starts->count && !vec_push(starts, arc))
            return false;
    return vec_push(starts, intern_count(arcs));
}

static void print_arcs(const struct forest_dot *view, uint64_t number) {
    const struct listing *const before = &view->listings[(number - 1) % 2];
    const struct interned *const arcs = &view->listings[number % 2].arcs;
    struct buffer *const out = view->walk.context.out;
    buffer_format(out, "  C%" PRIu64 " -> C%" PRIu64 " [arrowhead=none, weight=100, label=\"",
                  number - 1, number);
    print_dot_text(out, view->letters.at, view->letters.count);
    buffer_string(out, "\"];\n");
    for (uint32_t segment = 0; segment < listing_count(before) && !out->failed; segment++) {
        const uint32_t *const range = &view->arc_starts.at[listing_target(before, segment)];
        for (uint32_t arc = range[0]; arc < range[1]; arc++)
            buffer_format(out, "  s%" PRIu64 "_%u -> s%" PRIu64 "_%u;\n", number - 1, segment,
                          number, intern_words(arcs, arc)[1]);
    }
}

static bool take_column(struct forest_walk *walk, const struct column *column,
                        const struct column_graph *graph, struct reparse_error *error) {
    struct forest_dot *const view = (struct forest_dot *)walk;
    struct listing *const listing = &view->listings[walk->number % 2];
    if (!listing_fill(listing, walk->context.automaton, graph, error))
        return false;
    if (!index_arcs(&view->arc_starts, &listing->arcs))
        return fail_memory(error);
    if (!walk->number)
        buffer_string(walk->context.out, "digraph forest {\n  rankdir=LR;\n");
    print_rank(walk->context.out, walk->number, listing);
    if (walk->number)
        print_arcs(view, walk->number);
    view->letters.count = 0;
    print_letters(&view->letters, walk->context.automaton, column->letters, column_letters(column));
    return !view->letters.failed || fail_memory(error);
}

static void conclude(struct forest_walk *walk) {
    buffer_string(walk->context.out, "}\n");
    *walk->context.selected += walk->matched;
}

static void release(struct forest_walk *walk) {
    struct forest_dot *const view = (struct forest_dot *)walk;
    listing_free(&view->listings[0]);
    listing_free(&view->listings[1]);
    free(view->letters.at);
    free(view->arc_starts.at);
}

struct view *forest_dot_new(const struct view_context *context, struct reparse_error *error) {
    static const struct forest_walk_kind kind = {.size = sizeof(struct forest_dot),
                                                 .raw = true,
                                                 .take_column = take_column,
                                                 .conclude = conclude,
                                                 .release = release};
    return walk_new(&kind, context, error);
}
