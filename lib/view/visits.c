#include "view/visits.h"

void visits_track(const struct automaton *automaton, const struct query *query, bool *tracked) {
    const struct node *const nodes = automaton->syntax.nodes.at;
    const bool several = automaton->syntax.pattern_count > 1;
    for (uint32_t n = 0, end = 0; n < automaton->skipped; n++) {
        tracked[n] |= n < end && (nodes[n].group || (several && nodes[n].parent == 1));
        if (query_targets(query)[n])
            end = MAX(end, nodes[n].end);
    }
}

/* The links count from the first match, whose `next` is thus the number of them. */
void visits_pack(struct tree *tree, uint64_t index, struct buffer *out) {
    const uint64_t end = tree_at(tree, index).next;
    for (uint64_t at = index; at < end; at++) {
        struct match match = tree_at(tree, at);
        match.parent = at == index ? NO_MATCH : match.parent - index;
        match.next -= index;
        buffer_add(out, &match, sizeof match);
    }
}

static bool unpack_match(struct visits *visits, const uint8_t *bytes) {
    struct tree *const tree = &visits->tree;
    spool_append(&tree->matches, bytes, sizeof(struct match));
    if (++tree->count < tree_at(tree, 0).next)
        return true;
    const bool visited =
        tree_check(tree, &visits->error) &&
        visits->request->visit(visits->request->visitor_self, tree, 0, &visits->error) &&
        tree_check(tree, &visits->error);
    tree_clear(tree);
    return visited;
}

static bool drain(void *owner) {
    struct visits *const visits = owner;
    struct buffer *const packed = &visits->packed;
    size_t done = 0;
    for (; packed->count - done >= sizeof(struct match); done += sizeof(struct match))
        if (!unpack_match(visits, packed->at + done))
            return false;
    if (done)
        memmove(packed->at, packed->at + done, packed->count -= done);
    return true;
}

void visits_init(struct visits *visits, const struct request *request, struct window *text) {
    *visits = (struct visits){request, {.drain = drain, .owner = visits}, .tree.text = text};
    tree_clear(&visits->tree);
}

void visits_free(struct visits *visits) {
    free(visits->packed.at);
    spool_free(&visits->tree.matches);
}

bool visits_flush(struct visits *visits, struct reparse_error *error) {
    if (!visits->packed.failed && drain(visits))
        return true;
    if (!visits->error.code)
        return fail_memory(error);
    *error = visits->error;
    return false;
}
