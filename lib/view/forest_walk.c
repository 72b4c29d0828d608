/* A picker that tracks only node 0 tells where the matches lie. The store keeps the columns from
 * the start of the match that the picker has open, or might still open. Once a match has closed and
 * its last column has come, the view gets its subforest, and the columns before are let go.
 *
 * A view of the raw forest, or of the columns of an entire text, needs no picker and keeps nothing.
 * divide_matches.c and divide_stretches.c share this work among threads. */
#include "view/forest_walk.h"

#include "print/symbols.h"

/* Pieces are taken in portions of about so many steps, whose columns fit in memory. */
enum { PORTION = 1 << 14 };

void walk_spell(const struct forest_walk *walk, struct buffer *out, bool *begun,
                const struct column *column, uint32_t vertex) {
    const struct automaton *const automaton = walk->context.automaton;
    if (!symbol_is_printed(automaton, vertex) ||
        vertex == automaton->terminals.at[TERMINAL_END].vertex)
        return;
    if (*begun)
        buffer_byte(out, ' ');
    *begun = true;
    print_symbol(out, automaton, vertex, column->letters, column_letters(column));
}

static void pass_column(struct forest_walk *walk, const struct column *column) {
    walk->number++;
    walk->line += column_ends_line(column);
    walk->characters = column_ends_line(column) ? 0 : walk->characters + (column->length > 0);
}

static bool stream_column(void *self, const struct column *column, struct reparse_error *error) {
    struct forest_walk *const walk = self;
    const struct column_graph *const graph = store_column_graph(&walk->store, column, error);
    if (!graph || !walk->kind->take_column(walk, column, graph, error))
        return false;
    for (uint32_t symbol = 0; !walk->matched && symbol < graph->count; symbol++)
        walk->matched = column_graph_vertex(graph, walk->context.automaton, symbol)->node == 0;
    pass_column(walk, column);
    return true;
}

/* The column graph is looked up only to check it, since the greedy pick sees little of the damage.
 */
static bool keep_column(void *self, const struct column *column, struct reparse_error *error) {
    struct forest_walk *const walk = self;
    store_keep(&walk->store, column);
    return store_column_graph(&walk->store, column, error) != NULL;
}

static bool skip_to(struct forest_walk *walk, uint64_t offset, struct reparse_error *error) {
    for (struct column column; walk->number < store_count(&walk->store);
         pass_column(walk, &column)) {
        if (!store_get(&walk->store, walk->number, &column, error))
            return false;
        if (column.offset >= offset)
            break;
    }
    return true;
}

/* The column in which the waiting match closes, or store_count if that has not come yet. Under
 * --whole it is the very last, past any supplied line end; a line takes in a supplied CR. */
static bool find_close(struct forest_walk *walk, uint64_t *last, struct reparse_error *error) {
    const bool whole = walk->context.automaton->settings.framing == FRAMING_WHOLE;
    const uint64_t count = store_count(&walk->store);
    for (*last = whole ? count - 1 : walk->number; *last < count; ++*last) {
        struct column column;
        if (!store_get(&walk->store, *last, &column, error))
            return false;
        if (column.offset >= walk->end && (column.length || column.letters[0] != '\r'))
            break;
    }
    return true;
}

static bool stream_subforest(struct forest_walk *walk, struct reparse_error *error) {
    for (struct column column;; pass_column(walk, &column)) {
        const struct column_graph *const graph =
            subforest_load(&walk->subforest, walk->number, &column, error);
        if (!graph || !walk->kind->take_column(walk, &column, graph, error))
            return false;
        if (walk->number == walk->subforest.last)
            return true;
    }
}

bool walk_offer_match(struct forest_walk *walk, struct reparse_error *error) {
    uint64_t last;
    if (walk->end == NOT_YET)
        return true;
    if (!skip_to(walk, walk->start, error) || !find_close(walk, &last, error))
        return false;
    if (last == store_count(&walk->store))
        return true;
    walk->start = walk->end = NOT_YET;
    walk->matched = true;
    return subforest_confine(&walk->subforest, 0, walk->number, last, error) &&
           (walk->kind->take_subforest ? walk->kind->take_subforest : stream_subforest)(walk,
                                                                                        error);
}

static bool take_marks(void *self, uint64_t offset, const struct mark *marks, size_t count,
                       struct reparse_error *error) {
    struct forest_walk *const walk = self;
    for (size_t i = 0; i < count; i++) {
        *(marks[i].closes ? &walk->end : &walk->start) = offset;
        if (!walk_offer_match(walk, error))
            return false;
    }
    return true;
}

static bool pick_portion(struct forest_walk *walk, const struct piece *portion,
                         struct reparse_error *error) {
    if (!store_feed(&walk->store, portion, keep_column, walk, error) ||
        !walk_offer_match(walk, error) || !picker_feed(walk->picker, portion, error) ||
        !skip_to(walk, MIN(walk->start, picker_decided(walk->picker)), error))
        return false;
    store_release(&walk->store, walk->number);
    return true;
}

static bool pick_piece(struct forest_walk *walk, const struct piece *piece,
                       struct reparse_error *error) {
    if (piece->last)
        return pick_portion(walk, piece, error);
    for (size_t from = 0, to; from < piece->steps; from = to) {
        to = piece_boundary(piece, MIN(from + PORTION, piece->steps));
        const struct piece portion = piece_part(piece, from, to);
        if (!pick_portion(walk, &portion, error))
            return false;
    }
    return true;
}

bool walk_take_columns(struct forest_walk *walk, const struct piece *piece, size_t step,
                       struct reparse_error *error) {
    if (step <= walk->part.step)
        return true;
    const struct piece columns = piece_part(piece, walk->part.step, step);
    walk->part.step = step;
    return store_feed(&walk->store, &columns, walk->picker ? keep_column : stream_column, walk,
                      error);
}

static void pass_text(struct forest_walk *walk, const struct piece *piece, size_t from, size_t to) {
    const uint8_t *const newline = memrchr(piece->text + from, '\n', to - from);
    if (newline) {
        walk->line += walk->context.run->kernels->survey(piece->text + from, to - from).newlines;
        walk->characters = 0;
        from = (size_t)(newline - piece->text) + 1;
    }
    for (; from < to; from++)
        walk->characters += !sets_is_inner(piece->sets, piece->columns[from + 1]);
}

/* A match may open in the column where the one before closed, which the store then has. */
bool walk_skip_columns(struct forest_walk *walk, const struct piece *piece, size_t step,
                       struct reparse_error *error) {
    if (step < walk->part.step)
        return true;
    if (!skip_to(walk, NOT_YET, error))
        return false;
    if (walk->picker)
        store_release(&walk->store, walk->number);
    if (walk->kind->shows_places)
        pass_text(walk, piece, walk->part.step, step);
    walk->part.step = step;
    return store_resume(&walk->store, piece_column(piece, step), error);
}

bool walk_begin_part(struct forest_walk *walk, const struct view_part *part,
                     struct reparse_error *error) {
    struct walk_part *const own = &walk->part;
    if (!skip_to(walk, NOT_YET, error))
        return false;
    own->step = own->bounds.count = own->left.count = 0;
    walk->line = part->line;
    if (!own->counts.finder) {
        own->strategy = strategy_choose(walk->context.run, walk->context.automaton, DETAIL_COLUMNS);
        count_dfa_init(&own->counts, &walk->store.finder, &own->strategy, walk->kind->many);
    }
    return !walk_counts(walk) || count_dfa_adopt(&own->counts, part->piece) || fail_memory(error);
}

void walk_collect(struct forest_walk *walk, struct forest_walk *own) {
    walk->matched |= own->matched;
    walk->view.truncated |= own->view.truncated;
    if (walk->kind->collect)
        walk->kind->collect(walk, own);
}

static bool feed(struct view *view, const struct piece *piece, struct reparse_error *error) {
    struct forest_walk *const walk = (struct forest_walk *)view;
    if (walk->picker ? !pick_piece(walk, piece, error)
                     : !store_feed(&walk->store, piece, stream_column, walk, error))
        return false;
    walk_collect(walk, walk);
    if (piece->last && walk->kind->conclude)
        walk->kind->conclude(walk);
    return true;
}

static void release(struct view *view) {
    struct forest_walk *const walk = (struct forest_walk *)view;
    if (walk->kind->release)
        walk->kind->release(walk);
    picker_free(walk->picker);
    subforest_free(&walk->subforest);
    store_free(&walk->store);
    count_dfa_free(&walk->part.counts);
    free(walk->part.bounds.at);
    free(walk->part.left.at);
    free(walk->tracked);
    free(walk);
}

static bool add_picker(struct forest_walk *walk, struct reparse_error *error) {
    const struct automaton *const automaton = walk->context.automaton;
    walk->tracked = calloc(automaton->skipped + 1, sizeof *walk->tracked);
    if (!walk->tracked)
        return fail_memory(error);
    walk->tracked[0] = true;
    walk->picker = picker_new(automaton, view_pick(automaton, walk->context.request), walk->tracked,
                              (struct mark_sink){take_marks, walk}, error);
    if (walk->picker)
        picker_set_run(walk->picker, walk->context.run);
    return walk->picker != NULL;
}

bool view_needs_pick(const struct automaton *automaton, const struct request *request) {
    return automaton->settings.framing != FRAMING_WHOLE &&
           (request->question == ASK_COUNT_TREES || request->question == ASK_AMBIGUITIES ||
            (request->question == ASK_LST && request->all));
}

static const struct view_division *division_of(const struct forest_walk *walk) {
    if (view_needs_pick(walk->context.automaton, walk->context.request))
        return &divided_by_matches;
    return walk_counts(walk) ? &divided_by_stretches : NULL;
}

struct view *walk_new(const struct forest_walk_kind *kind, const struct view_context *context,
                      struct reparse_error *error) {
    const bool whole = context->automaton->settings.framing == FRAMING_WHOLE;
    struct forest_walk *const walk = calloc(1, kind->size);
    if (!walk) {
        fail_memory(error);
        return NULL;
    }
    *walk = (struct forest_walk){.view = {.feed = feed, .release = release},
                                 .kind = kind,
                                 .context = *context,
                                 .subforest.store = &walk->store,
                                 .line = context->line,
                                 .start = NOT_YET,
                                 .end = NOT_YET};
    walk->view.division = division_of(walk);
    if (store_init(&walk->store, context->automaton, SEGMENTS_SHOWN, error) &&
        (kind->raw || (whole && kind->take_column) || add_picker(walk, error)))
        return &walk->view;
    release(&walk->view);
    return NULL;
}
