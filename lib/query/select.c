/* Runs a query over a tree. Paths with conditions first mark their matches, and one pass
 * then visits those and the plain targets in preorder.
 *
 * What a step finds from a match does not depend on how that match was reached. Each such result
 * is kept, so nested groups and nested filters never multiply the work. */
#include "dfa/scanner.h"
#include "query/steps.h"

enum verdict { VERDICT_UNKNOWN, VERDICT_NO, VERDICT_YES };

/* A position's progress through the candidates within one match. */
struct tally {
    int64_t seen, wanted;
};

struct selector {
    const struct query *query;
    struct spool verdicts; /* for each match: a byte for each step, then whether it is selected */
    struct tree *tree;
    struct reparse_error *error;
    bool failed;
    struct converter converter;
    uint64_t gathered_ends[QUERY_PART_LIMIT]; /* for a step that gathers: its stretch's end */
    struct tally tallies[QUERY_PART_LIMIT];
    struct scanner *scanners[QUERY_PART_LIMIT];
};

/* Where a step looks: matches [from, to), which lie in a match of `node`, or anywhere if NONE. */
struct stretch {
    uint64_t from, to;
    uint32_t node;
};

static bool follow(struct selector *selector, const struct step *step, uint64_t index);

struct selector *selector_new(const struct query *query) {
    struct selector *const selector = calloc(1, sizeof *selector);
    if (!selector)
        return NULL;
    selector->query = query;
    converter_init(&selector->converter, query->automaton, query->conversions);
    for (size_t i = 0; i < query->condition_count; i++) {
        if (!query->conditions[i].pattern)
            continue;
        selector->scanners[i] = scanner_new(query->conditions[i].pattern);
        if (!selector->scanners[i]) {
            selector_free(selector);
            return NULL;
        }
    }
    return selector;
}

void selector_free(struct selector *selector) {
    if (!selector)
        return;
    for (size_t i = 0; i < QUERY_PART_LIMIT; i++)
        if (selector->scanners[i])
            scanner_free(selector->scanners[i]);
    converter_free(&selector->converter);
    spool_free(&selector->verdicts);
    free(selector);
}

void selector_restart(struct selector *selector) {
    selector->verdicts.failure = 0;
    converter_restart(&selector->converter);
}

struct unconverted selector_unconverted(const struct selector *selector) {
    return selector->converter.unconverted;
}

static enum verdict recall(struct selector *selector, uint64_t index, size_t slot) {
    uint8_t verdict;
    spool_read(&selector->verdicts, index * (selector->query->step_count + 1) + slot, &verdict, 1);
    return (enum verdict)verdict;
}

static void remember(struct selector *selector, uint64_t index, size_t slot, bool yes) {
    const uint8_t verdict = yes ? VERDICT_YES : VERDICT_NO;
    spool_write(&selector->verdicts, index * (selector->query->step_count + 1) + slot, &verdict, 1);
}

/* The value of a match that a filter's last step has found. */
static struct value value_at(struct selector *selector, const struct step *step, uint64_t index) {
    struct tree *const tree = selector->tree;
    const struct match first = tree_at(tree, index);
    while (step->axis == AXIS_SELF)
        step = step->before;
    if (!step->gathers)
        return convert_match(&selector->converter, tree->text, &first);
    join_begin(&selector->converter, first.start);
    while (index < selector->gathered_ends[step - selector->query->steps]) {
        const struct match match = tree_at(tree, index);
        if (step->nodes[match.node])
            join_match(&selector->converter, tree->text, &match);
        index = step->nodes[match.node] ? match.next : index + 1;
    }
    return join_end(&selector->converter, first.node);
}

static bool qualifies(struct selector *selector, const struct step *step, uint64_t index) {
    const struct condition *const filter = step->filter;
    if (filter->comparison == COMPARE_NOTHING)
        return true;
    const struct value value = value_at(selector, step, index);
    if (filter->comparison != COMPARE_CONTAINS)
        return condition_compare(filter, value);
    bool accepted = false;
    if (!scanner_accepts(selector->scanners[filter - selector->query->conditions], value.text,
                         value.start, value.end, &accepted, selector->error))
        selector->failed = true;
    return accepted;
}

static struct tally *tally_of(struct selector *selector, const struct condition *condition) {
    return &selector->tallies[condition - selector->query->conditions];
}

static bool holds(struct selector *selector, const struct condition *condition, uint64_t index) {
    if (condition->position) {
        struct tally *const tally = tally_of(selector, condition);
        return ++tally->seen == tally->wanted;
    }
    const struct step *path = condition->paths;
    while (path && !follow(selector, path, index))
        path = path->alternative;
    return (path != NULL) != condition->negated;
}

/* Moves the stretch's start past the next match that meets the conditions before `stop`. */
static bool next_candidate(struct selector *selector, const struct step *step,
                           const struct condition *stop, struct stretch *stretch,
                           struct match *match) {
    while (stretch->from < stretch->to && !selector->failed) {
        const uint64_t index = stretch->from++;
        *match = tree_at(selector->tree, index);
        if (!step->nodes[match->node] ||
            (step->axis == AXIS_CHILDREN &&
             selector->query->shown_parent[match->node] > stretch->node))
            continue;
        const struct condition *condition = step->conditions;
        while (condition != stop && holds(selector, condition, index))
            condition = condition->next;
        if (condition == stop)
            return true;
    }
    return false;
}

static void restart_tallies(struct selector *selector, const struct step *step) {
    for (const struct condition *each = step->conditions; each; each = each->next)
        tally_of(selector, each)->seen = 0;
}

/* A position from the end takes one more pass, to count the candidates. */
static void aim_positions(struct selector *selector, const struct step *step,
                          struct stretch stretch) {
    for (const struct condition *each = step->conditions; each; each = each->next) {
        int64_t wanted = each->position;
        if (wanted < 0) {
            struct stretch rest = stretch;
            struct match match;
            restart_tallies(selector, step);
            for (wanted++; next_candidate(selector, step, each, &rest, &match);)
                wanted++;
        }
        tally_of(selector, each)->wanted = wanted;
    }
    restart_tallies(selector, step);
}

/* A filter's path is true at its first match that qualifies. A selecting path marks all of its
 * matches, and so is never true. */
static bool search(struct selector *selector, const struct step *step, struct stretch stretch) {
    struct match match;
    if (step->gathers)
        selector->gathered_ends[step - selector->query->steps] = stretch.to;
    if (step->has_position)
        aim_positions(selector, step, stretch);
    while (next_candidate(selector, step, NULL, &stretch, &match)) {
        const uint64_t index = stretch.from - 1;
        if (!step->next && !step->filter)
            remember(selector, index, selector->query->step_count, true);
        else if (step->next ? follow(selector, step->next, index)
                            : qualifies(selector, step, index))
            return true;
    }
    return false;
}

static bool follow(struct selector *selector, const struct step *step, uint64_t index) {
    const size_t slot = (size_t)(step - selector->query->steps);
    const enum verdict known = recall(selector, index, slot);
    if (known != VERDICT_UNKNOWN || selector->verdicts.failure)
        return known == VERDICT_YES;
    const struct match match = tree_at(selector->tree, index);
    const struct stretch itself = {index, index + 1, match.node};
    const struct stretch inside = {index + 1, match.next, match.node};
    const bool found = search(selector, step, step->axis == AXIS_SELF ? itself : inside);
    remember(selector, index, slot, found);
    return found;
}

static bool mark_selected(struct selector *selector, struct tree *tree,
                          struct reparse_error *error) {
    static const uint8_t unknown[1024] = {VERDICT_UNKNOWN};
    struct spool *const verdicts = &selector->verdicts;
    const uint64_t size = tree->count * (selector->query->step_count + 1);
    selector->tree = tree;
    selector->error = error;
    selector->failed = false;
    spool_clear(verdicts);
    while (verdicts->size < size)
        spool_append(verdicts, unknown, (size_t)MIN(sizeof unknown, size - verdicts->size));
    for (const struct step *path = selector->query->paths; path; path = path->alternative)
        search(selector, path, (struct stretch){0, tree->count, NONE});
    return !selector->failed && spool_check(verdicts, error) &&
           converter_check(&selector->converter, error) && tree_check(tree, error);
}

bool selector_run(struct selector *selector, struct tree *tree, visitor *visit, void *self,
                  struct reparse_error *error) {
    const bool *const always = selector->query->always;
    const bool plain = query_is_plain(selector->query);
    if (!plain && !mark_selected(selector, tree, error))
        return false;
    for (uint64_t index = 0, next; index < tree->count; index = next) {
        const struct match match = tree_at(tree, index);
        next = index + 1;
        if (match.next > next && !selector->query->above[match.node])
            next = match.next;
        const bool selected =
            always[match.node] ||
            (!plain && recall(selector, index, selector->query->step_count) == VERDICT_YES);
        if (selected && !visit(self, tree, index, error))
            return false;
    }
    return plain || spool_check(&selector->verdicts, error);
}
