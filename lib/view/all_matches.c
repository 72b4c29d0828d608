/* --all with a query. A plain query selects every span of its targets, which
 * forest/all_spans.c finds in one pass.
 *
 * Filters, positions and outer fields relate several nodes, which must lie in one and the same
 * tree. Then that pass finds the units instead, and the query runs on each of their
 * readings. */
#include <inttypes.h>

#include "forest/all_spans.h"
#include "forest/readings.h"
#include "look/held_units.h"
#include "look/keep.h"
#include "view/matches.h"
#include "view/output_queue.h"
#include "view/visits.h"

enum { READING_LIMIT = 100000 };

struct all_matches {
    struct view view;
    struct view_context context;
    bool prints, reads_text, keeps_columns, moves_starts;
    bool *tracked;
    bool *swept, *covered; /* the nodes whose spans are sought, and those with all inside them */
    bool *deep;            /* for each node, whether its trees need more than the node itself */
    struct store store;
    struct all_spans all_spans;
    struct subforest subforest;
    struct readings readings;
    struct window text;
    struct tree tree;
    uint64_t line, line_offset; /* a line's number, and a place on it in the unit at hand */
    struct selector *selector;  /* NULL for a plain query, which needs none of the rest */
    struct held_units held;
    struct output_queue output_queue;
    struct buffer record; /* drains into the output queue */
    struct visits visits;
};

static void take_symbol(void *self, const struct column *column, uint32_t index) {
    struct all_matches *const view = self;
    const struct vertex *const vertex = &view->context.automaton->vertices.at[index];
    const uint32_t length = vertex->kind == VERTEX_TERMINAL ? column->length : 0;
    if (vertex->kind != VERTEX_CLOSE)
        tree_mark(&view->tree, column->offset, &(struct mark){vertex->node, vertex->copy, false});
    if (vertex->kind == VERTEX_EMPTY)
        held_units_capture(&view->held, &view->tree, vertex->node, column->offset);
    if (vertex->kind != VERTEX_OPEN)
        tree_mark(&view->tree, column->offset + length,
                  &(struct mark){vertex->node, vertex->copy, true});
}

static void clear_tree(struct all_matches *view, const struct span *span) {
    tree_clear(&view->tree);
    if (view->prints)
        print_state_restart(view->context.print_state);
    view->line = span->line;
    view->line_offset = span->start.offset;
}

/* Makes the tree the span's first reading. */
static bool read_span(struct all_matches *view, const struct span *span,
                      struct reparse_error *error) {
    clear_tree(view, span);
    if (view->deep[span->node] &&
        !node_is_symbol(&view->context.automaton->syntax.nodes.at[span->node]))
        return subforest_confine(&view->subforest, span->node, span->start.column, span->end.column,
                                 error) &&
               readings_first(&view->readings, error);
    tree_mark(&view->tree, span->start.offset, &(struct mark){span->node, 0, false});
    held_units_capture(&view->held, &view->tree, span->node, span->start.offset);
    tree_mark(&view->tree, span->end.offset, &(struct mark){span->node, 0, true});
    view->readings.untried = 0;
    return true;
}

static bool take_match(void *self, const struct span *span, struct reparse_error *error) {
    struct all_matches *const view = self;
    const struct view_context *const context = &view->context;
    *context->selected += !span->repeated;
    if (!span->repeated && context->request->visit)
        return read_span(view, span, error) && tree_check(&view->tree, error) &&
               context->request->visit(context->request->visitor_self, &view->tree, 0, error) &&
               tree_check(&view->tree, error);
    if (span->repeated || !view->prints || context->out->failed)
        return true;
    return read_span(view, span, error) &&
           print_record(context->print_state, &view->tree, 0, (struct lead){span->line, 0},
                        context->out, error) &&
           tree_check(&view->tree, error);
}

static uint64_t line_at(struct all_matches *view, uint64_t offset) {
    const uint64_t from = MIN(view->line_offset, offset), to = MAX(view->line_offset, offset);
    uint64_t newlines = 0;
    for (uint64_t at = from; view->context.request->print.line_numbers && at < to;) {
        const struct slice slice = window_slice(&view->text, at, to);
        for (size_t i = 0; i < slice.count; i++)
            newlines += slice.at[i] == '\n';
        at += slice.count;
    }
    view->line = offset < view->line_offset ? view->line - newlines : view->line + newlines;
    view->line_offset = offset;
    return view->line;
}

static bool drain_record(void *self) {
    struct all_matches *const view = self;
    output_queue_write(&view->output_queue, view->record.at, view->record.count);
    view->record.count = 0;
    return true;
}

static bool take_selected(void *self, struct tree *tree, uint64_t index,
                          struct reparse_error *error) {
    struct all_matches *const view = self;
    const struct match match = tree_at(tree, index);
    bool added;
    if (!tree_check(tree, error) || !output_queue_add(&view->output_queue, &match, &added, error))
        return false;
    if (added && view->context.request->visit) {
        visits_pack(tree, index, &view->record);
        return drain_record(view) && (!view->record.failed || fail_memory(error));
    }
    if (!added || !view->prints)
        return true;
    return print_record(view->context.print_state, tree, index,
                        (struct lead){line_at(view, match.start), 0}, &view->record, error) &&
           drain_record(view) && (!view->record.failed || fail_memory(error));
}

static bool flush_selected(struct all_matches *view, uint64_t offset, struct reparse_error *error) {
    struct buffer *const out =
        view->context.request->visit ? &view->visits.packed : view->context.out;
    return output_queue_flush(&view->output_queue, offset, out, view->context.selected, error) &&
           visits_flush(&view->visits, error);
}

static bool take_unit(void *self, const struct span *span, struct reparse_error *error) {
    struct all_matches *const view = self;
    if (!flush_selected(view, held_units_horizon(&view->held, span->start).offset, error) ||
        !read_span(view, span, error))
        return false;
    for (uint64_t count = 1; count + view->readings.untried <= READING_LIMIT; count++) {
        if (view->moves_starts)
            keep_move_starts(view->context.automaton, &view->tree);
        if (!held_units_ready(&view->held) ||
            !selector_run(view->selector, &view->tree, take_selected, view, error) ||
            !tree_check(&view->tree, error))
            return false;
        if (!view->readings.untried)
            return true;
        clear_tree(view, span);
        if (!readings_next(&view->readings, error))
            return false;
    }
    return fail(error, REPARSE_LIMIT,
                "bytes %" PRIu64 "-%" PRIu64 " have more than %d readings, and --all must try each "
                "for a filter, a position or a field outside the match; drop that or --all, or "
                "make the pattern less ambiguous (see --ambiguities)",
                span->start.offset, span->end.offset, READING_LIMIT);
}

static bool take_column(void *self, const struct column *column, struct reparse_error *error) {
    struct all_matches *const view = self;
    const struct column_graph *const graph = store_column_graph(&view->store, column, error);
    if (view->keeps_columns)
        store_keep(&view->store, column);
    if (!graph || !all_spans_column(&view->all_spans, column, graph, error))
        return false;
    if (view->keeps_columns)
        store_release(&view->store,
                      held_units_horizon(&view->held, view->all_spans.horizon).column);
    view->store.unmarked = view->all_spans.idle;
    return true;
}

static bool feed(struct view *self, const struct piece *piece, struct reparse_error *error) {
    struct all_matches *const view = (struct all_matches *)self;
    if (view->reads_text)
        window_append(&view->text, piece->offset, piece->text, piece->length);
    if (!store_feed(&view->store, piece, take_column, view, error) ||
        !held_units_release(&view->held, text_end_of(piece), take_unit, view, error))
        return false;
    const uint64_t horizon = piece->last
                                 ? view->all_spans.horizon.offset
                                 : held_units_horizon(&view->held, view->all_spans.horizon).offset;
    if (view->selector && !flush_selected(view, horizon, error))
        return false;
    if (view->reads_text && !piece->last)
        window_release(&view->text, horizon);
    return true;
}

/* Goes on at a cut, where no span is open and all earlier ones have come out. */
static bool resume(struct all_matches *view, const struct piece *piece, size_t step, uint64_t line,
                   struct reparse_error *error) {
    all_spans_resume(&view->all_spans, piece_offset(piece, step), line);
    return store_resume(&view->store, piece_column(piece, step), error) &&
           (!view->selector || flush_selected(view, piece_offset(piece, step), error));
}

static bool take_middle(struct view *own, const struct view_part *part,
                        struct reparse_error *error) {
    struct all_matches *const view = (struct all_matches *)own;
    *part->middle = middle_outside(part->piece, view->context.automaton, view->covered);
    if (middle_is_empty(part->middle))
        return true;
    const size_t from = part->middle->from;
    const struct piece middle = piece_part(part->piece, from, part->middle->to);
    const size_t newlines = view->context.run->kernels->survey(part->piece->text, from).newlines;
    return resume(view, part->piece, from, part->line + newlines, error) &&
           feed(own, &middle, error);
}

static bool skip_middle(struct view *view, struct view *own, const struct view_part *part,
                        struct reparse_error *error) {
    return resume((struct all_matches *)view, part->piece, part->middle->to,
                  ((struct all_matches *)own)->all_spans.line, error);
}

static void release(struct view *self) {
    struct all_matches *const view = (struct all_matches *)self;
    free(view->tracked);
    store_free(&view->store);
    all_spans_free(&view->all_spans);
    subforest_free(&view->subforest);
    readings_free(&view->readings);
    window_free(&view->text);
    spool_free(&view->tree.matches);
    if (view->selector)
        selector_free(view->selector);
    held_units_free(&view->held);
    output_queue_free(&view->output_queue);
    free(view->record.at);
    visits_free(&view->visits);
    free(view);
}

static bool prints_fields(const struct all_matches *view) {
    const struct view_context *const context = &view->context;
    const enum style style = context->request->print.style;
    return view->prints &&
           ((style != STYLE_TEXT && style != STYLE_SPANS) || !printer_is_plain(context->printer));
}

/* Decides which nodes are tracked, swept and deep. */
static void plan(struct all_matches *view) {
    const struct view_context *const context = &view->context;
    const struct syntax *const syntax = &context->automaton->syntax;
    const bool *const targets = query_targets(context->query);
    if (view->selector)
        query_track(context->query, view->tracked);
    if (prints_fields(view))
        printer_track(context->printer, view->tracked);
    if (context->request->visit)
        visits_track(context->automaton, context->query, view->tracked);
    if (view->selector) {
        capture_track(context->automaton, view->tracked);
        view->moves_starts = keep_track(context->automaton, view->tracked);
    }
    for (size_t node = syntax->nodes.count; node-- > 1;)
        view->deep[syntax->nodes.at[node].parent] |= view->deep[node] || view->tracked[node];
    for (uint32_t node = 0, unit_end = 0; node < syntax->nodes.count; node++) {
        view->tracked[node] |= targets[node];
        view->swept[node] =
            view->selector ? view->tracked[node] && node >= unit_end : targets[node];
        if (view->swept[node])
            unit_end = MAX(unit_end, syntax->nodes.at[node].end);
        view->covered[node] = node < unit_end;
        view->keeps_columns |= view->swept[node] && view->deep[node];
    }
}

/* Whether spans alone will not do: the answer has groups inside look-around, or starts to move. */
static bool needs_looks(struct all_matches *view, bool *captures) {
    const struct view_context *const context = &view->context;
    query_track(context->query, view->tracked);
    if (prints_fields(view))
        printer_track(context->printer, view->tracked);
    if (context->request->visit)
        visits_track(context->automaton, context->query, view->tracked);
    *captures = capture_track(context->automaton, view->tracked);
    const bool moves = keep_track(context->automaton, view->tracked);
    memset(view->tracked, 0, context->automaton->skipped * sizeof *view->tracked);
    return *captures || moves;
}

static bool prepare(struct all_matches *view, struct reparse_error *error) {
    static const struct view_division division = {take_middle, NULL, skip_middle};
    const struct view_context *const context = &view->context;
    const size_t count = context->automaton->skipped + (size_t)1;
    bool captures;
    if (!(view->tracked = calloc(4 * count, sizeof(bool))))
        return fail_memory(error);
    const bool plain = !needs_looks(view, &captures) && query_is_plain(context->query) &&
                       !(view->prints && printer_looks_outside(context->printer));
    if (!plain && !(view->selector = selector_new(context->query)))
        return fail_memory(error);
    view->swept = view->tracked + count;
    view->deep = view->swept + count;
    view->covered = view->deep + count;
    view->readings = (struct readings){
        .subforest = &view->subforest, .tracked = view->tracked, .take = take_symbol, .self = view};
    plan(view);
    view->reads_text |= captures;
    if (captures &&
        !held_units_init(&view->held, context->automaton, view->tracked, &view->text, error))
        return false;
    if (!captures && !view->moves_starts && !context->request->visit)
        view->view.division = &division;
    view->store.run = context->run;
    span_taker *const take = captures ? held_units_add : plain ? take_match : take_unit;
    return all_spans_init(&view->all_spans, context->automaton, view->swept, take,
                          captures ? (void *)&view->held : view) ||
           fail_memory(error);
}

struct view *all_matches_new(const struct view_context *context, struct reparse_error *error) {
    const bool prints = context->request->question == ASK_MATCHES;
    struct all_matches *const view = calloc(1, sizeof *view);
    if (!view) {
        fail_memory(error);
        return NULL;
    }
    *view = (struct all_matches){.view = {.feed = feed, .release = release},
                                 .context = *context,
                                 .prints = prints,
                                 .reads_text = prints || context->request->visit ||
                                               query_reads_text(context->query),
                                 .subforest.store = &view->store,
                                 .tree.text = &view->text,
                                 .record = {.drain = drain_record, .owner = view}};
    visits_init(&view->visits, context->request, &view->text);
    if (store_init(&view->store, context->automaton, SEGMENTS_ALL, error) && prepare(view, error)) {
        all_spans_resume(&view->all_spans, 0, context->line);
        return &view->view;
    }
    release(&view->view);
    return NULL;
}

struct unconverted all_matches_unconverted(const struct view *view) {
    const struct all_matches *const own =
        view->feed == feed ? (const struct all_matches *)view : NULL;
    return own && own->selector ? selector_unconverted(own->selector)
                                : no_print_notes().unconverted;
}
