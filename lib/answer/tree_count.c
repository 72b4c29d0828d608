/* --count-trees: the number of trees, or the product of those of all picked matches. */
#include "answer/survey.h"
#include "forest/tally.h"

struct tree_count {
    struct survey survey;
    struct tally tally;
};

static bool take_column(struct survey *survey, const struct column *column,
                        const struct passage *passage, struct reparse_error *error) {
    (void)column;
    return tally_add(&((struct tree_count *)survey)->tally, passage) || fail_memory(error);
}

static void conclude(struct survey *survey) {
    survey_begin_line(survey);
    tally_print(&((struct tree_count *)survey)->tally, survey->context.out);
    buffer_byte(survey->context.out, '\n');
    *survey->context.selected += survey->matched;
}

static void release(struct survey *survey) {
    tally_free(&((struct tree_count *)survey)->tally);
}

struct view *tree_count_new(const struct view_context *context, struct reparse_error *error) {
    static const struct survey_kind kind = {.size = sizeof(struct tree_count),
                                            .take_column = take_column,
                                            .conclude = conclude,
                                            .release = release};
    return survey_new(&kind, context, error);
}
