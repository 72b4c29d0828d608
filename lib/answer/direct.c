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

/* Takes the entries from `entry` on that each open or close one node inside a unit, and returns the
 * first other. It is tree_mark with the tree's state in registers. */
static size_t take_lone_marks(struct tree *tree, const struct mark_list *list, size_t entry,
                              size_t length) {
    struct match *const matches = tree_in_memory(tree, 0);
    const struct mark_list own = *list;
    const size_t room = tree->matches.room / sizeof *matches;
    uint64_t count = tree->count, open = tree->open;
    if (open == NO_MATCH || count > room)
        return entry;
    for (uint32_t lone; entry < own.count && (lone = mark_list_lone(&own, entry)) != NONE;
         entry++) {
        const size_t offset = MIN(mark_list_step(&own, entry), length);
        if (lone % 2 ? !open : count == room)
            break;
        if (lone % 2) {
            matches[open].end = offset;
            matches[open].next = count;
            open = matches[open].parent;
        } else {
            matches[count] = (struct match){offset, offset, open, .node = lone / 2};
            open = count++;
        }
    }
    tree->count = count;
    tree->open = open;
    return entry;
}

static bool visit_units(struct answer *answer, size_t length, const struct mark_list *list,
                        struct reparse_error *error) {
    struct collector *const collector = &answer->serial.collector;
    struct tree *const tree = &collector->tree;
    const uint32_t skipped = answer->automaton->skipped;
    for (size_t entry = 0, count; entry < list->count;
         entry = take_lone_marks(tree, list, entry + 1, length)) {
        const size_t offset = MIN(mark_list_step(list, entry), length);
        for (const struct mark *mark = mark_list_marks(list, entry, &count); count--; mark++) {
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
    struct window window = window_borrow(text.at, 0, text.count);
    if (collector->tree.count)
        tree_clear(&collector->tree);
    collector->tree.matches.failure = 0;
    if (!query_is_plain(answer->query))
        selector_restart(collector->selector);
    collector->tree.text = &window;
    const bool visited = visit_units(answer, text.count, marks, error);
    collector->tree.text = &answer->serial.text;
    return visited;
}
