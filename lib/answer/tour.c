/* Columns are kept from the start of the match that the picker has open, or might still open. */
#include "answer/tour.h"

#include "print/symbols.h"

#define NOT_YET UINT64_MAX

/* Pieces are taken in portions of about so many steps, whose columns fit in memory. */
enum { PORTION = 1 << 14 };

void tour_spell(const struct tour *tour, struct buffer *out, bool *begun,
                const struct column *column, uint32_t vertex) {
    const struct automaton *const automaton = tour->context.automaton;
    if (!symbol_is_printed(automaton, vertex) ||
        vertex == automaton->terminals.at[TERMINAL_END].vertex)
        return;
    if (*begun)
        buffer_byte(out, ' ');
    *begun = true;
    print_symbol(out, automaton, vertex, column->letters, column_letters(column));
}

static void pass_column(struct tour *tour, const struct column *column) {
    tour->number++;
    tour->line += column_ends_line(column);
    tour->characters = column_ends_line(column) ? 0 : tour->characters + (column->length > 0);
}

static bool stream_column(void *self, const struct column *column, struct reparse_error *error) {
    struct tour *const tour = self;
    const struct passage *const passage = store_passage(&tour->store, column, error);
    if (!passage || !tour->kind->take_column(tour, column, passage, error))
        return false;
    for (uint32_t stop = 0; !tour->matched && stop < passage->count; stop++)
        tour->matched = passage_vertex(passage, tour->context.automaton, stop)->node == 0;
    pass_column(tour, column);
    return true;
}

/* The passage is looked up only to check it, since the greedy pick sees little of the damage. */
static bool keep_column(void *self, const struct column *column, struct reparse_error *error) {
    struct tour *const tour = self;
    store_keep(&tour->store, column);
    return store_passage(&tour->store, column, error) != NULL;
}

static bool skip_to(struct tour *tour, uint64_t offset, struct reparse_error *error) {
    for (struct column column; tour->number < store_count(&tour->store);
         pass_column(tour, &column)) {
        if (!store_get(&tour->store, tour->number, &column, error))
            return false;
        if (column.offset >= offset)
            break;
    }
    return true;
}

/* The column in which the waiting match closes, or store_count if that has not come yet. Under
 * --whole it is the very last, past any supplied line end; a line takes in a supplied CR. */
static bool find_close(struct tour *tour, uint64_t *last, struct reparse_error *error) {
    const bool whole = tour->context.automaton->settings.framing == FRAMING_WHOLE;
    const uint64_t count = store_count(&tour->store);
    for (*last = whole ? count - 1 : tour->number; *last < count; ++*last) {
        struct column column;
        if (!store_get(&tour->store, *last, &column, error))
            return false;
        if (column.offset >= tour->end && (column.length || column.letters[0] != '\r'))
            break;
    }
    return true;
}

static bool stream_grove(struct tour *tour, struct reparse_error *error) {
    for (struct column column;; pass_column(tour, &column)) {
        const struct passage *const passage =
            grove_load(&tour->grove, tour->number, &column, error);
        if (!passage || !tour->kind->take_column(tour, &column, passage, error))
            return false;
        if (tour->number == tour->grove.last)
            return true;
    }
}

static bool offer_match(struct tour *tour, struct reparse_error *error) {
    uint64_t last;
    if (tour->end == NOT_YET)
        return true;
    if (!skip_to(tour, tour->start, error) || !find_close(tour, &last, error))
        return false;
    if (last == store_count(&tour->store))
        return true;
    tour->start = tour->end = NOT_YET;
    tour->matched = true;
    return grove_confine(&tour->grove, 0, tour->number, last, error) &&
           (tour->kind->take_grove ? tour->kind->take_grove : stream_grove)(tour, error);
}

static bool take_marks(void *self, uint64_t offset, const struct mark *marks, size_t count,
                       struct reparse_error *error) {
    struct tour *const tour = self;
    for (size_t i = 0; i < count; i++) {
        *(marks[i].closes ? &tour->end : &tour->start) = offset;
        if (!offer_match(tour, error))
            return false;
    }
    return true;
}

static bool pick_portion(struct tour *tour, const struct piece *portion,
                         struct reparse_error *error) {
    if (!store_feed(&tour->store, portion, keep_column, tour, error) || !offer_match(tour, error) ||
        !picker_feed(tour->picker, portion, error) ||
        !skip_to(tour, MIN(tour->start, picker_decided(tour->picker)), error))
        return false;
    store_release(&tour->store, tour->number);
    return true;
}

static bool pick_piece(struct tour *tour, const struct piece *piece, struct reparse_error *error) {
    if (piece->last)
        return pick_portion(tour, piece, error);
    for (size_t from = 0, to; from < piece->steps; from = to) {
        to = piece_boundary(piece, MIN(from + PORTION, piece->steps));
        const struct piece portion = piece_part(piece, from, to);
        if (!pick_portion(tour, &portion, error))
            return false;
    }
    return true;
}

static bool feed(struct view *view, const struct piece *piece, struct reparse_error *error) {
    struct tour *const tour = (struct tour *)view;
    if (tour->picker ? !pick_piece(tour, piece, error)
                     : !store_feed(&tour->store, piece, stream_column, tour, error))
        return false;
    if (piece->last && tour->kind->conclude)
        tour->kind->conclude(tour);
    return true;
}

static void release(struct view *view) {
    struct tour *const tour = (struct tour *)view;
    if (tour->kind->release)
        tour->kind->release(tour);
    picker_free(tour->picker);
    grove_free(&tour->grove);
    store_free(&tour->store);
    free(tour->tracked);
    free(tour);
}

static bool add_picker(struct tour *tour, struct reparse_error *error) {
    const struct automaton *const automaton = tour->context.automaton;
    const bool searches = automaton->settings.framing == FRAMING_SEARCH;
    tour->tracked = calloc(automaton->skipped + 1, sizeof *tour->tracked);
    if (!tour->tracked)
        return fail_memory(error);
    tour->tracked[0] = true;
    /* Only occurrences have spans that depend on the pick. */
    tour->picker = picker_new(automaton, searches ? tour->context.request->pick : PICK_GREEDY,
                              tour->tracked, (struct mark_sink){take_marks, tour}, error);
    return tour->picker != NULL;
}

struct view *tour_new(const struct tour_kind *kind, const struct view_context *context,
                      struct reparse_error *error) {
    const bool whole = context->automaton->settings.framing == FRAMING_WHOLE;
    struct tour *const tour = calloc(1, kind->size);
    if (!tour) {
        fail_memory(error);
        return NULL;
    }
    *tour = (struct tour){.view = {feed, release, false},
                          .kind = kind,
                          .context = *context,
                          .grove.store = &tour->store,
                          .line = 1,
                          .start = NOT_YET,
                          .end = NOT_YET};
    if (store_init(&tour->store, context->automaton, PATHS_SHOWN, error) &&
        (kind->raw || (whole && kind->take_column) || add_picker(tour, error)))
        return &tour->view;
    release(&tour->view);
    return NULL;
}
