#include "answer/direct.h"

#include "answer/state.h"
#include "look/keep.h"

bool answer_is_direct(const struct answer *answer) {
    return answer->request->visit && !answer->request->capped && answer->route == ROUTE_MARKS &&
           !answer->serial.relays && !answer->repair && !answer->skip_explainer;
}

static bool visit_unit(const struct collector *collector, struct tree *tree,
                       struct reparse_error *error) {
    if (collector->keeper)
        keep_move_starts(collector->keeper, tree);
    const bool visited =
        (!tree->matches.failure || tree_check(tree, error)) &&
        selector_run(collector->selector, tree, collector->visit, collector->visitor_self, error) &&
        (!tree->matches.failure || tree_check(tree, error));
    tree_clear(tree);
    return visited;
}

static bool visit_units(struct answer *answer, size_t length, const struct mark_list list,
                        struct reparse_error *error) {
    struct collector *const collector = &answer->serial.collector;
    struct tree *const tree = &collector->tree;
    const uint32_t skipped = answer->automaton->skipped;
    for (size_t entry = 0, count; entry < list.count; entry++) {
        const size_t offset = MIN(mark_list_step(&list, entry), length);
        for (const struct mark *mark = mark_list_marks(&list, entry, &count); count--; mark++) {
            if (mark->node == skipped)
                continue;
            tree_mark(tree, offset, mark);
            if (tree->open == NO_MATCH && !visit_unit(collector, tree, error))
                return false;
        }
    }
    return true;
}

bool answer_visit_directly(struct answer *answer, struct slice text, const struct mark_list *marks,
                           struct reparse_error *error) {
    struct collector *const collector = &answer->serial.collector;
    struct window window = {.end = text.count, .borrowed = text.at};
    if (collector->tree.count)
        tree_clear(&collector->tree);
    collector->tree.matches.failure = 0;
    if (!query_is_plain(answer->query))
        selector_restart(collector->selector);
    collector->tree.text = &window;
    const bool visited = visit_units(answer, text.count, *marks, error);
    collector->tree.text = &answer->serial.text;
    return visited;
}
