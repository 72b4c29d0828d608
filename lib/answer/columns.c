/* --columns: each of the paper's columns on a line, with tabs between its segments. */
#include "answer/survey.h"
#include "print/listing.h"

struct columns {
    struct survey survey;
    struct listing listing;
};

static bool take_column(struct survey *survey, const struct column *column,
                        const struct passage *passage, struct reparse_error *error) {
    struct listing *const listing = &((struct columns *)survey)->listing;
    struct buffer *const out = survey->context.out;
    (void)column;
    if (!listing_fill(listing, survey->context.automaton, passage, error))
        return false;
    survey_begin_line(survey);
    buffer_byte(out, 'C');
    buffer_decimal(out, survey->number);
    for (uint32_t segment = 0; segment < listing_count(listing); segment++) {
        buffer_byte(out, '\t');
        buffer_string(out, listing_spelling(listing, segment));
    }
    buffer_byte(out, '\n');
    return true;
}

static void conclude(struct survey *survey) {
    *survey->context.selected += survey->matched;
}

static void release(struct survey *survey) {
    listing_free(&((struct columns *)survey)->listing);
}

struct view *columns_new(const struct view_context *context, struct reparse_error *error) {
    static const struct survey_kind kind = {.size = sizeof(struct columns),
                                            .raw = true,
                                            .take_column = take_column,
                                            .conclude = conclude,
                                            .release = release};
    return survey_new(&kind, context, error);
}
