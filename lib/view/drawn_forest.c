/* --draw --all: the readings of each match that differ in their groups, laid over each other. */
#include "forest/readings.h"
#include "print/drawing.h"
#include "view/forest_walk.h"
#include "view/matches.h"

/* More would not make a picture that anyone can read. */
enum { DEFAULT_LIMIT = 100 };

struct drawn_forest {
    struct forest_walk walk;
    struct readings readings;
    bool *tracked;
    struct window text;
    struct tree tree;
    struct drawing drawing;
};

/* Only groups are tracked, and no group is a leaf. */
static void take_symbol(void *self, const struct column *column, uint32_t index) {
    struct drawn_forest *const view = self;
    const struct vertex *const vertex = &view->walk.context.automaton->vertices.at[index];
    tree_mark(&view->tree, column->offset,
              &(struct mark){vertex->node, vertex->copy, vertex->kind == VERTEX_CLOSE});
}

static bool prepare(struct drawn_forest *view, struct reparse_error *error) {
    const struct automaton *const automaton = view->walk.context.automaton;
    if (!(view->tracked = calloc(automaton->skipped + (size_t)1, sizeof *view->tracked)))
        return fail_memory(error);
    view->tracked[0] = true;
    drawing_track(automaton, view->tracked, view->tracked);
    view->tree.text = &view->text;
    view->readings = (struct readings){.subforest = &view->walk.subforest,
                                       .tracked = view->tracked,
                                       .take = take_symbol,
                                       .self = view};
    return true;
}

static bool read_text(struct drawn_forest *view, struct reparse_error *error) {
    const struct subforest *const subforest = &view->walk.subforest;
    window_release(&view->text, view->text.end);
    for (uint64_t number = subforest->first; number < subforest->last; number++) {
        struct column column;
        if (!store_get(&view->walk.store, number, &column, error))
            return false;
        window_append(&view->text, column.offset, column.letters, column.length);
    }
    return true;
}

static bool take_subforest(struct forest_walk *walk, struct reparse_error *error) {
    struct drawn_forest *const view = (struct drawn_forest *)walk;
    const struct view_context *const context = &walk->context;
    const uint64_t limit = context->request->limit ? context->request->limit : DEFAULT_LIMIT;
    uint64_t count = 0;
    if ((!view->tracked && !prepare(view, error)) || !read_text(view, error))
        return false;
    do {
        tree_clear(&view->tree);
        if (!(count++ ? readings_next : readings_first)(&view->readings, error) ||
            !tree_check(&view->tree, error))
            return false;
        drawing_add(&view->drawing, context->automaton, &view->tree, 0);
    } while (view->readings.untried && count < limit);
    walk->view.truncated |= view->readings.untried > 0;
    drawing_print(&view->drawing, context->automaton, &view->text, context->out);
    ++*context->selected;
    return tree_check(&view->tree, error);
}

static void release(struct forest_walk *walk) {
    struct drawn_forest *const view = (struct drawn_forest *)walk;
    readings_free(&view->readings);
    free(view->tracked);
    window_free(&view->text);
    spool_free(&view->tree.matches);
    drawing_free(&view->drawing);
}

struct view *drawn_forest_new(const struct view_context *context, struct reparse_error *error) {
    static const struct forest_walk_kind kind = {
        .size = sizeof(struct drawn_forest), .take_subforest = take_subforest, .release = release};
    return walk_new(&kind, context, error);
}
