/* --columns: each of the paper's columns on a line, with tabs between its segments. */
#include "answer/tour.h"
#include "print/listing.h"

struct columns {
    struct tour tour;
    struct listing listing;
};

static bool take_column(struct tour *tour, const struct column *column,
                        const struct passage *passage, struct reparse_error *error) {
    struct listing *const listing = &((struct columns *)tour)->listing;
    struct buffer *const out = tour->context.out;
    (void)column;
    if (!listing_fill(listing, tour->context.automaton, passage, error))
        return false;
    buffer_byte(out, 'C');
    buffer_decimal(out, tour->number);
    for (uint32_t segment = 0; segment < listing_count(listing); segment++) {
        buffer_byte(out, '\t');
        buffer_string(out, listing_spelling(listing, segment));
    }
    buffer_byte(out, '\n');
    return true;
}

static void conclude(struct tour *tour) {
    *tour->context.selected += tour->matched;
}

static void release(struct tour *tour) {
    listing_free(&((struct columns *)tour)->listing);
}

struct view *columns_new(const struct view_context *context, struct reparse_error *error) {
    static const struct tour_kind kind = {.size = sizeof(struct columns),
                                          .raw = true,
                                          .take_column = take_column,
                                          .conclude = conclude,
                                          .release = release};
    return tour_new(&kind, context, error);
}
