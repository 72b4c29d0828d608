#include "api/match.h"

/* `limit` is where its siblings end. */
static inline void fill(struct reparse_match *match, struct walk *walk, const struct match *own,
                        uint64_t index, uint64_t limit) {
    const uint32_t group = walk->nodes[own->node].group;
    *match = (struct reparse_match){own->start, own->end,  walk->group_names[group],
                                    group,      own->node, {walk, index, limit}};
}

static inline void fill_at(struct reparse_match *match, struct walk *walk, uint64_t index,
                           uint64_t limit) {
    const struct match own = tree_at(walk->tree, index);
    fill(match, walk, &own, index, limit);
}

bool walk_visit(void *self, struct tree *tree, uint64_t index, struct reparse_error *error) {
    struct walk *const walk = self;
    struct reparse_match match;
    walk->tree = tree;
    walk->matches = tree_in_memory(tree, tree->count - 1) ? tree_in_memory(tree, 0) : NULL;
    fill_at(&match, walk, index, 0);
    return !walk->visitor || !walk->visitor(&match, walk->context) ||
           fail(error, REPARSE_STOPPED, "stopped by the visitor");
}

static uint64_t end_of(const struct reparse_match *match) {
    const struct walk *const walk = match->internal.walk;
    return tree_at(walk->tree, match->internal.index).next;
}

/* The tree may also hold nodes that are no groups, for the query's sake or reparse_which's. */
static __attribute__((noinline)) int first_group(struct walk *walk, uint64_t index, uint64_t limit,
                                                 struct reparse_match *found) {
    while (index < limit && !walk->nodes[tree_at(walk->tree, index).node].group)
        index++;
    if (index < limit)
        fill_at(found, walk, index, limit);
    return index < limit;
}

/* The same for a tree in memory. It calls nothing, so that it needs no frame. */
static inline int first_group_in_memory(struct walk *walk, uint64_t index, uint64_t limit,
                                        struct reparse_match *found) {
    while (index < limit && !walk->nodes[walk->matches[index].node].group)
        index++;
    if (index < limit)
        fill(found, walk, &walk->matches[index], index, limit);
    return index < limit;
}

static __attribute__((noinline)) int next_in_file(struct reparse_match *child) {
    return first_group(child->internal.walk, end_of(child), child->internal.limit, child);
}

int reparse_first_child(const struct reparse_match *match, struct reparse_match *child) {
    struct walk *const walk = match->internal.walk;
    const uint64_t index = match->internal.index;
    return walk->matches ? first_group_in_memory(walk, index + 1, walk->matches[index].next, child)
                         : first_group(walk, index + 1, end_of(match), child);
}

int reparse_next_sibling(struct reparse_match *child) {
    struct walk *const walk = child->internal.walk;
    if (!walk->matches)
        return next_in_file(child);
    return first_group_in_memory(walk, walk->matches[child->internal.index].next,
                                 child->internal.limit, child);
}

/* Where the siblings of a group end, which lies at or inside `match`. */
static uint64_t limit_within(const struct reparse_match *match, uint64_t index) {
    const struct walk *const walk = match->internal.walk;
    if (index == match->internal.index)
        return match->internal.limit;
    do
        index = tree_at(walk->tree, index).parent;
    while (index != NO_MATCH && index > match->internal.index &&
           !walk->nodes[tree_at(walk->tree, index).node].group);
    return index == NO_MATCH ? 0 : tree_at(walk->tree, index).next;
}

static int find_from(const struct reparse_match *match, uint64_t index, const char *name,
                     struct reparse_match *found) {
    struct walk *const walk = match->internal.walk;
    for (const uint64_t end = end_of(match); name && index < end; index++) {
        const char *const own =
            walk->group_names[walk->nodes[tree_at(walk->tree, index).node].group];
        if (own && (own == name || (*own == *name && !strcmp(own, name)))) {
            fill_at(found, walk, index, limit_within(match, index));
            return 1;
        }
    }
    return 0;
}

int reparse_find_group(const struct reparse_match *match, const char *name,
                       struct reparse_match *found) {
    return find_from(match, match->internal.index, name, found);
}

int reparse_find_next(const struct reparse_match *match, struct reparse_match *found) {
    return find_from(match, found->internal.index + 1, found->name, found);
}

/* Nodes 0 and 1 lie around all the patterns, and the tree then has the one that matched. */
uint32_t reparse_which(const struct reparse_match *match) {
    const struct walk *const walk = match->internal.walk;
    uint32_t which = syntax_pattern_of(walk->syntax, match->node);
    for (uint64_t index = match->internal.index + 1; !which && index < end_of(match); index++)
        which = syntax_pattern_of(walk->syntax, tree_at(walk->tree, index).node);
    return which;
}

size_t reparse_text(const struct reparse_match *match, uint64_t skip, void *buffer, size_t size) {
    struct window *const text = ((const struct walk *)match->internal.walk)->tree->text;
    const uint64_t length = match->end - match->start, from = match->start + skip;
    const size_t count = skip < length ? (size_t)MIN(size, length - skip) : 0;
    if (count && text->borrowed)
        memcpy(buffer, window_at(text, from), count);
    else if (count)
        window_read(text, from, buffer, count);
    return count;
}
