/* Random queries. Each step names a node inside the one before, so that most select something. */
#include "oracle.h"

/* Groups are what users ask for, so they get a second chance. */
static const struct node *random_node(const struct pattern *pattern, size_t first, size_t end) {
    const struct node *node = pattern->nodes[first + below(end - first)];
    return node->captures ? node : pattern->nodes[first + below(end - first)];
}

static struct target random_target(struct string *out, const struct node *node) {
    if (node->name && chance(80)) {
        say(out, "%s", node->name);
        return (struct target){BY_NAME, node};
    }
    if (node->number == 0 || (node->captures && chance(80))) {
        say(out, "%zu", node->group);
        return (struct target){BY_GROUP, node};
    }
    say(out, "#%zu", node->number);
    return (struct target){BY_NUMBER, node};
}

/* How often a node can match inside another, or 3 if that is less. */
static size_t most_matches(const struct pattern *pattern, const struct node *outer,
                           const struct node *node) {
    size_t most = 1;
    for (size_t number = 1; number < node->number; number++) {
        const struct node *between = pattern->nodes[number];
        bool counts = number >= outer->number || between->max == 0;
        if (counts && between->kind == REPEAT && between->end > node->number)
            most *= between->max < 3 ? between->max : 3;
        most = most < 3 ? most : 3;
    }
    return most;
}

/* The programs refuse a position that no text could have. */
static struct filter random_position(struct string *out, size_t most) {
    struct filter filter = {.kind = POSITION, .position = 1 + (int)below(most)};
    if (chance(45))
        filter.position = -filter.position;
    say(out, "[%d]", filter.position);
    return filter;
}

static struct filter random_test(struct string *out, const struct node *subject) {
    static const char *const values[] = {"a", "a", "b", "ab", "aa", ""};
    struct filter filter = {.kind = chance(30) ? HAS : chance(50) ? EQUALS : CONTAINS};
    filter.negated = chance(35);
    filter.value = values[below(COUNT(values))];
    if (!subject->name && filter.kind == HAS) { /* [2] would be a position */
        say(out, "[%s#%zu]", filter.negated ? "!" : "", subject->number);
        filter.subject = (struct target){BY_NUMBER, subject};
        return filter;
    }
    say(out, filter.kind == HAS && filter.negated ? "[!" : "[");
    filter.subject = (struct target){BY_NAME, subject};
    if (filter.kind == HAS) {
        say(out, "%s]", subject->name);
        return filter;
    }
    filter.subject = random_target(out, subject);
    say(out, "%s%c\"%s\"]", filter.negated ? "!" : "", filter.kind == EQUALS ? '=' : '~',
        filter.value);
    return filter;
}

static void add_filters(struct string *out, struct step *step, const struct pattern *pattern,
                        const struct node *outer) {
    const struct node *node = step->target.node;
    size_t most =
        most_matches(pattern, outer, step->target.by == CHILDREN ? node->children[0] : node);
    if (step->target.by == CHILDREN && node->kind == CONCAT)
        most *= node->arity;
    while (step->filter_count < COUNT(step->filters) && chance(20)) {
        if (step->target.by != CHILDREN && node->arity > 0 && chance(60))
            step->filters[step->filter_count++] =
                random_test(out, random_node(pattern, node->number + 1, node->end));
        else if (node->number > 0 && most > 0)
            step->filters[step->filter_count++] = random_position(out, most);
    }
}

static void random_path(struct string *out, struct path *path, const struct pattern *pattern) {
    const struct node *outer = pattern->nodes[1];
    for (;;) {
        struct step *step = &path->steps[path->length];
        size_t first = path->length++ ? outer->number + 1 : 0;
        if (outer->arity > 0 && chance(15)) {
            say(out, "*");
            step->target = (struct target){CHILDREN, outer};
        } else {
            step->target = random_target(out, random_node(pattern, first, outer->end));
        }
        add_filters(out, step, pattern, outer);
        outer = step->target.node;
        if (step->target.by == CHILDREN || outer->arity == 0 ||
            path->length == COUNT(path->steps) || chance(50))
            return;
        say(out, "/");
    }
}

void random_query(struct query *query, const struct pattern *pattern) {
    query->path_count = chance(30) ? 2 : 1;
    for (size_t i = 0; i < query->path_count; i++) {
        if (i > 0)
            say(&query->spelling, "|");
        random_path(&query->spelling, &query->paths[i], pattern);
    }
}

void record_query(struct query *query, const struct node *record) {
    query->path_count = query->paths[0].length = 1;
    query->paths[0].steps[0].target = (struct target){BY_NUMBER, record};
}
