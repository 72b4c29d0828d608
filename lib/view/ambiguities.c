/* --ambiguities: a stretch is a maximal run of columns that hold more than one segment. All trees
 * agree just before it, so always taking the first follower and always taking the last give two
 * readings that differ at once. Both are spelled on the way, and nothing else is kept. */
#include <inttypes.h>

#include "print/symbols.h"
#include "view/contrast.h"
#include "view/forest_walk.h"

/* A long stretch shows so many of its first and last columns. */
enum { HEAD = 16, TAIL = 8 };

enum row { ROW_FIRST, ROW_LAST, ROW_TEXT, ROW_COUNT };

struct ambiguities {
    struct forest_walk walk;
    VEC(uint8_t) reached;     /* by symbol of the latest graph; a subforest has idle ones */
    uint32_t at[ROW_TEXT];    /* the target that each reading has come to */
    uint64_t count;           /* of the columns in the stretch so far */
    uint64_t line, character; /* where it starts */
    uint64_t start, end;
    bool last_differs; /* the trees read its last character by different terminals */
    struct buffer cells[ROW_COUNT][HEAD + TAIL];
    struct contrast contrast;
};

static struct buffer *cell(struct ambiguities *view, enum row row, uint64_t index) {
    return &view->cells[row][index < HEAD ? index : HEAD + (index - HEAD) % TAIL];
}

/* Whether two symbols from which no path forks spell the same segment. */
static bool spell_alike(const struct column_graph *graph, uint32_t a, uint32_t b) {
    do {
        a = column_graph_follower(graph, a, 0);
        b = column_graph_follower(graph, b, 0);
    } while (a != b && graph->symbols[a].vertex == graph->symbols[b].vertex);
    return a == b;
}

/* Marks the symbols that some tree reaches, and tells whether they make more than one segment. */
static bool reach(uint8_t *reached, const struct column_graph *graph, uint32_t one_source) {
    const uint32_t first_source = column_graph_source(graph, 0);
    bool several = false;
    memmove(reached + first_source, reached, graph->sources);
    memset(reached, 0, first_source);
    for (uint32_t symbol = graph->count; symbol-- > graph->targets;)
        for (uint32_t i = 0; reached[symbol] && i < graph->symbols[symbol].count; i++) {
            reached[column_graph_follower(graph, symbol, i)] = true;
            several |= i > 0;
        }
    for (uint32_t symbol = first_source; !several && symbol < graph->count; symbol++)
        several = reached[symbol] && !spell_alike(graph, symbol, first_source + one_source);
    return several;
}

/* Moves a reading through the column graph, and spells it unless `out` is NULL. */
static void read_on(struct ambiguities *view, enum row row, const struct column *column,
                    const struct column_graph *graph, struct buffer *out) {
    uint32_t symbol = column_graph_source(graph, view->at[row]);
    for (bool begun = false; symbol >= graph->targets;) {
        symbol = column_graph_follower(graph, symbol,
                                       row == ROW_LAST ? graph->symbols[symbol].count - 1 : 0);
        if (!out)
            continue;
        walk_spell(&view->walk, out, &begun, column, graph->symbols[symbol].vertex);
        contrast_pass(&view->contrast, view->walk.context.automaton, row,
                      graph->symbols[symbol].vertex);
    }
    view->at[row] = symbol;
}

static void extend_stretch(struct ambiguities *view, const struct column *column,
                           const struct column_graph *graph) {
    const uint64_t index = view->count++;
    if (!index) {
        view->line = view->walk.line;
        view->character = view->walk.characters + 1;
        view->start = column->offset;
    }
    for (enum row row = 0; row < ROW_COUNT; row++)
        cell(view, row, index)->count = 0;
    read_on(view, ROW_FIRST, column, graph, cell(view, ROW_FIRST, index));
    read_on(view, ROW_LAST, column, graph, cell(view, ROW_LAST, index));
    contrast_compare(&view->contrast);
    print_letters(cell(view, ROW_TEXT, index), view->walk.context.automaton, column->letters,
                  column->length);
    uint32_t readers = 0;
    for (uint32_t symbol = 0; symbol < graph->targets; symbol++)
        readers += view->reached.at[symbol];
    view->last_differs = readers > 1;
    view->end = column->offset + (view->last_differs ? column->length : 0);
}

/* False if memory ran out while a cell was spelled. */
static bool print_row(struct ambiguities *view, enum row row, uint64_t count) {
    struct buffer *const out = view->walk.context.out;
    for (uint64_t i = 0; i < count; i++) {
        const bool cut = i == HEAD && view->count > HEAD + TAIL;
        if (cut) {
            buffer_string(out, " ...");
            i = view->count - TAIL;
        }
        const struct buffer *const part = cell(view, row, i);
        if (part->failed)
            return false;
        if (part->count && (row != ROW_TEXT || !i || cut))
            buffer_byte(out, ' ');
        buffer_add(out, part->at, part->count);
    }
    buffer_byte(out, '\n');
    return true;
}

static bool print_stretch(struct ambiguities *view) {
    struct buffer *const out = view->walk.context.out;
    buffer_format(out, "%" PRIu64 ":%" PRIu64 ": bytes %" PRIu64 "-%" PRIu64 ":", view->line,
                  view->character, view->start, view->end);
    bool ok = print_row(view, ROW_TEXT, view->count - !view->last_differs);
    for (enum row row = ROW_FIRST; ok && row <= ROW_LAST; row++) {
        buffer_byte(out, ' ');
        ok = print_row(view, row, view->count);
    }
    const struct syntax *const syntax = &view->walk.context.automaton->syntax;
    ok = ok && (!syntax->names.count || contrast_print(&view->contrast, syntax, out));
    ++*view->walk.context.selected;
    view->count = 0;
    return ok;
}

static bool take_column(struct forest_walk *walk, const struct column *column,
                        const struct column_graph *graph, struct reparse_error *error) {
    struct ambiguities *const view = (struct ambiguities *)walk;
    if ((!view->reached.count && !vec_push(&view->reached, true)) ||
        !vec_reserve(&view->reached, graph->count))
        return fail_memory(error);
    const bool several = reach(view->reached.at, graph, view->at[ROW_FIRST]);
    if (several) {
        extend_stretch(view, column, graph);
    } else {
        read_on(view, ROW_FIRST, column, graph, NULL);
        view->at[ROW_LAST] = view->at[ROW_FIRST];
    }
    const bool goes_on = several && !column_graph_ends(graph, walk->context.automaton);
    return !view->count || goes_on || print_stretch(view) || fail_memory(error);
}

static void release(struct forest_walk *walk) {
    struct ambiguities *const view = (struct ambiguities *)walk;
    for (enum row row = 0; row < ROW_COUNT; row++)
        for (size_t i = 0; i < HEAD + TAIL; i++)
            free(view->cells[row][i].at);
    free(view->reached.at);
    contrast_free(&view->contrast);
}

struct view *ambiguities_new(const struct view_context *context, struct reparse_error *error) {
    static const struct forest_walk_kind kind = {.size = sizeof(struct ambiguities),
                                                 .take_column = take_column,
                                                 .release = release,
                                                 .shows_places = true,
                                                 .many = 2};
    return walk_new(&kind, context, error);
}
