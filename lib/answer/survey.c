/* Columns are kept from the start of the match that the picker has open, or might still open. */
#include "answer/survey.h"

#include "print/symbols.h"

#define NOT_YET UINT64_MAX

/* Pieces are taken in portions of about so many steps, whose columns fit in memory. */
enum { PORTION = 1 << 14 };

void survey_begin_line(const struct survey *survey) {
    const char *const name = survey->context.request->print.file_name;
    if (name)
        buffer_format(survey->context.out, "%s:", name);
}

void survey_spell(const struct survey *survey, struct buffer *out, bool *begun,
                  const struct column *column, uint32_t vertex) {
    const struct automaton *const automaton = survey->context.automaton;
    if (!symbol_is_printed(automaton, vertex) ||
        vertex == automaton->terminals.at[TERMINAL_END].vertex)
        return;
    if (*begun)
        buffer_byte(out, ' ');
    *begun = true;
    print_symbol(out, automaton, vertex, column->letters, column->length);
}

static void pass_column(struct survey *survey, const struct column *column) {
    survey->number++;
    survey->line += column_ends_line(column);
    survey->characters = column_ends_line(column) ? 0 : survey->characters + (column->length > 0);
}

static bool stream_column(void *self, const struct column *column, struct reparse_error *error) {
    struct survey *const survey = self;
    const struct passage *const passage = store_passage(&survey->store, column, error);
    if (!passage || !survey->kind->take_column(survey, column, passage, error))
        return false;
    for (uint32_t stop = 0; !survey->matched && stop < passage->count; stop++)
        survey->matched = passage_vertex(passage, survey->context.automaton, stop)->node == 0;
    pass_column(survey, column);
    return true;
}

/* The passage is looked up only to check it, since the greedy pick sees little of the damage. */
static bool keep_column(void *self, const struct column *column, struct reparse_error *error) {
    struct survey *const survey = self;
    store_keep(&survey->store, column);
    return store_passage(&survey->store, column, error) != NULL;
}

static bool skip_to(struct survey *survey, uint64_t offset, struct reparse_error *error) {
    for (struct column column; survey->number < store_count(&survey->store);
         pass_column(survey, &column)) {
        if (!store_get(&survey->store, survey->number, &column, error))
            return false;
        if (column.offset >= offset)
            break;
    }
    return true;
}

/* The column in which the waiting match closes, or store_count if that has not come yet. Under
 * --whole it is the very last, past any supplied line end. */
static bool find_close(struct survey *survey, uint64_t *last, struct reparse_error *error) {
    const bool whole = survey->context.automaton->settings.framing == FRAMING_WHOLE;
    const uint64_t count = store_count(&survey->store);
    for (*last = whole ? count - 1 : survey->number; *last < count; ++*last) {
        struct column column;
        if (!store_get(&survey->store, *last, &column, error))
            return false;
        if (column.offset >= survey->end)
            break;
    }
    return true;
}

static bool stream_grove(struct survey *survey, struct reparse_error *error) {
    for (struct column column;; pass_column(survey, &column)) {
        const struct passage *const passage =
            grove_load(&survey->grove, survey->number, &column, error);
        if (!passage || !survey->kind->take_column(survey, &column, passage, error))
            return false;
        if (survey->number == survey->grove.last)
            return true;
    }
}

static bool offer_match(struct survey *survey, struct reparse_error *error) {
    uint64_t last;
    if (survey->end == NOT_YET)
        return true;
    if (!skip_to(survey, survey->start, error) || !find_close(survey, &last, error))
        return false;
    if (last == store_count(&survey->store))
        return true;
    survey->start = survey->end = NOT_YET;
    survey->matched = true;
    return grove_confine(&survey->grove, 0, survey->number, last, error) &&
           (survey->kind->take_grove ? survey->kind->take_grove : stream_grove)(survey, error);
}

static bool take_marks(void *self, uint64_t offset, const struct mark *marks, size_t count,
                       struct reparse_error *error) {
    struct survey *const survey = self;
    for (size_t i = 0; i < count; i++) {
        *(marks[i].closes ? &survey->end : &survey->start) = offset;
        if (!offer_match(survey, error))
            return false;
    }
    return true;
}

static bool pick_portion(struct survey *survey, const struct piece *portion,
                         struct reparse_error *error) {
    if (!store_feed(&survey->store, portion, keep_column, survey, error) ||
        !offer_match(survey, error) || !picker_feed(survey->picker, portion, error) ||
        !skip_to(survey, MIN(survey->start, picker_decided(survey->picker)), error))
        return false;
    store_release(&survey->store, survey->number);
    return true;
}

static bool pick_piece(struct survey *survey, const struct piece *piece,
                       struct reparse_error *error) {
    struct piece rest = *piece;
    while (rest.length > PORTION) {
        struct piece portion = rest;
        portion.length = PORTION;
        while (portion.length < rest.length &&
               sets_is_inner(rest.sets, rest.columns[portion.length + 1]))
            portion.length++;
        portion.steps = portion.length;
        if (!pick_portion(survey, &portion, error))
            return false;
        rest.offset += portion.length;
        rest.text += portion.length;
        rest.columns += portion.length;
        rest.steps = rest.length -= portion.length;
    }
    return pick_portion(survey, &rest, error);
}

static bool feed(struct view *view, const struct piece *piece, struct reparse_error *error) {
    struct survey *const survey = (struct survey *)view;
    if (survey->picker ? !pick_piece(survey, piece, error)
                       : !store_feed(&survey->store, piece, stream_column, survey, error))
        return false;
    if (piece->last && survey->kind->conclude)
        survey->kind->conclude(survey);
    return true;
}

static void release(struct view *view) {
    struct survey *const survey = (struct survey *)view;
    if (survey->kind->release)
        survey->kind->release(survey);
    picker_free(survey->picker);
    grove_free(&survey->grove);
    store_free(&survey->store);
    free(survey->tracked);
    free(survey);
}

static bool add_picker(struct survey *survey, struct reparse_error *error) {
    const struct automaton *const automaton = survey->context.automaton;
    const bool searches = automaton->settings.framing == FRAMING_SEARCH;
    survey->tracked = calloc(automaton->skipped + 1, sizeof *survey->tracked);
    if (!survey->tracked)
        return fail_memory(error);
    survey->tracked[0] = true;
    /* Only occurrences have spans that depend on the pick. */
    survey->picker = picker_new(automaton, searches ? survey->context.request->pick : PICK_GREEDY,
                                survey->tracked, (struct mark_sink){take_marks, survey}, error);
    return survey->picker != NULL;
}

struct view *survey_new(const struct survey_kind *kind, const struct view_context *context,
                        struct reparse_error *error) {
    const bool whole = context->automaton->settings.framing == FRAMING_WHOLE;
    struct survey *const survey = calloc(1, kind->size);
    if (!survey) {
        fail_memory(error);
        return NULL;
    }
    *survey = (struct survey){.view = {feed, release, false},
                              .kind = kind,
                              .context = *context,
                              .grove.store = &survey->store,
                              .line = 1,
                              .start = NOT_YET,
                              .end = NOT_YET};
    if (store_init(&survey->store, context->automaton, PATHS_SHOWN, error) &&
        (kind->raw || (whole && kind->take_column) || add_picker(survey, error)))
        return &survey->view;
    release(&survey->view);
    return NULL;
}
