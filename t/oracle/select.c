/* What a query selects from one tree. */
#include "oracle.h"

#include <stdlib.h>
#include <string.h>

struct selection {
    const struct match *matches;
    const struct text *text;
    struct masks masks;
    bool *selected;
};

static bool is_target(struct target target, const struct node *node) {
    if (target.by != BY_NAME)
        return node == target.node;
    return node->name && strcmp(node->name, target.node->name) == 0;
}

static bool has_value(const struct text *text, const struct match *match,
                      const struct filter *filter) {
    size_t start = text->letters[match->start].start, wanted = strlen(filter->value);
    size_t length = text->letters[match->end].start - start;
    if (filter->kind == HAS)
        return true;
    if (filter->kind == EQUALS && length != wanted)
        return false;
    for (size_t i = 0; i + wanted <= length; i++)
        if (memcmp(text->bytes + start + i, filter->value, wanted) == 0)
            return true;
    return false;
}

static bool passes(const struct selection *selection, size_t index, const struct filter *filter) {
    const struct match *matches = selection->matches;
    for (size_t i = index + 1; i < matches[index].next; i++)
        if (is_target(filter->subject, matches[i].part->node) &&
            has_value(selection->text, &matches[i], filter))
            return !filter->negated;
    return filter->negated;
}

/* Returns how many are left. */
static size_t sift(const struct selection *selection, const struct filter *filter, size_t *found,
                   size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        int64_t position = filter->position > 0 ? (int64_t)i + 1 : (int64_t)i - (int64_t)count;
        if (filter->kind == POSITION ? position == filter->position
                                     : passes(selection, found[i], filter))
            found[kept++] = found[i];
    }
    return kept;
}

/* Takes a step and those after it, among the matches from `first` to before `end`. */
static void take_step(const struct selection *selection, const struct path *path, size_t depth,
                      size_t first, size_t end) {
    const struct step *step = &path->steps[depth];
    bool children = step->target.by == CHILDREN;
    size_t *found = zeroed(end - first, sizeof *found), count = 0;
    for (size_t i = first; i < end;) {
        const struct node *node = selection->matches[i].part->node;
        bool wanted = children ? is_shown(node, selection->masks) : is_target(step->target, node);
        if (wanted)
            found[count++] = i;
        i = wanted && children ? selection->matches[i].next : i + 1;
    }
    for (size_t i = 0; i < step->filter_count; i++)
        count = sift(selection, &step->filters[i], found, count);
    for (size_t i = 0; i < count; i++) {
        if (depth + 1 == path->length)
            selection->selected[found[i]] = true;
        else
            take_step(selection, path, depth + 1, found[i] + 1, selection->matches[found[i]].next);
    }
    free(found);
}

bool *select_matches(const struct query *query, const struct tree *tree, const struct text *text,
                     struct masks masks) {
    struct selection selection = {tree->matches, text, masks, zeroed(tree->count, sizeof(bool))};
    for (size_t i = 0; i < query->path_count; i++) {
        const struct path *path = &query->paths[i];
        /* Match 1 is the root. */
        take_step(&selection, path, 0, path->steps[0].target.by == CHILDREN ? 2 : 0, tree->count);
    }
    return selection.selected;
}
