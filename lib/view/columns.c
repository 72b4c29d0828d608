/* --columns: each of the paper's columns on a line, with tabs between its segments. */
#include "explain/listing.h"
#include "view/forest_walk.h"

struct columns {
    struct forest_walk walk;
    struct listing listing;
};

static bool take_column(struct forest_walk *walk, const struct column *column,
                        const struct column_graph *graph, struct reparse_error *error) {
    struct listing *const listing = &((struct columns *)walk)->listing;
    struct buffer *const out = walk->context.out;
    (void)column;
    if (!listing_fill(listing, walk->context.automaton, graph, error))
        return false;
    buffer_byte(out, 'C');
    buffer_decimal(out, walk->number);
    for (uint32_t segment = 0; segment < listing_count(listing); segment++) {
        buffer_byte(out, '\t');
        buffer_string(out, listing_spelling(listing, segment));
    }
    buffer_byte(out, '\n');
    return true;
}

static void conclude(struct forest_walk *walk) {
    *walk->context.selected += walk->matched;
}

static void release(struct forest_walk *walk) {
    listing_free(&((struct columns *)walk)->listing);
}

struct view *columns_new(const struct view_context *context, struct reparse_error *error) {
    static const struct forest_walk_kind kind = {.size = sizeof(struct columns),
                                                 .raw = true,
                                                 .take_column = take_column,
                                                 .conclude = conclude,
                                                 .release = release};
    return walk_new(&kind, context, error);
}
