/* Finds a look-around's preferred match as Perl does, by trying the branches of each fork in order.
 *
 * The branches not yet tried are on a stack. Entering a look-around or an atomic group begins an
 * attempt, and reaching its close ends that and drops the branches that it left. No attempt tries a
 * fork twice at one position, since the first try must have failed; so each takes linear time.
 *
 * A look-behind tries each of its alternatives from each possible start, the farthest first, and
 * must end where it stands. */
#include "look/capturer.h"

enum { UNRECORDED_STEPS = 256 }; /* most runs end sooner, and need no record of forks */

/* A vertex of NONE means that the path has failed. */
struct thread {
    uint32_t vertex;
    uint64_t position;
};

static const struct thread failed = {NONE, 0};

static const struct node *node_at(const struct capturer *capturer, uint32_t node) {
    return &capturer->graph.syntax.nodes.at[node];
}

static void add_mark(struct capturer *capturer, uint64_t position, struct mark mark) {
    const struct placed_mark placed = {MIN(position, capturer->surroundings.end), mark};
    if (capturer->tracked[mark.node])
        capturer_check(capturer, vec_push(&capturer->marks, placed), TROUBLE_MEMORY);
}

static void put_off(struct capturer *capturer, uint32_t vertex, uint64_t position, uint32_t opens) {
    const struct alternative alternative = {position, vertex, opens, capturer->marks.count};
    if (capturer_step(capturer))
        capturer_check(capturer, vec_push(&capturer->alternatives, alternative), TROUBLE_MEMORY);
}

static void begin_attempt(struct capturer *capturer, uint32_t node, uint64_t position,
                          uint32_t after) {
    const struct attempt attempt = {position,
                                    node,
                                    after,
                                    capturer->attempt_count++,
                                    capturer->alternatives.count,
                                    capturer->marks.count};
    capturer_check(capturer, vec_push(&capturer->attempts, attempt), TROUBLE_MEMORY);
}

/* The stack is filled in the order of preference, and then turned round. */
static void put_off_starts(struct capturer *capturer, uint32_t look, uint64_t position) {
    const struct vertex *const vertices = capturer->graph.vertices.at;
    const struct node *const body = node_at(capturer, look + 1);
    const uint32_t opens = body->kind == NODE_UNION && !body->group ? look + 1 : NONE;
    const size_t first = capturer->alternatives.count;
    find_starts(capturer, look, position);
    uint32_t at = capturer->layout.entries[look] + (opens != NONE);
    for (bool more = true; more && !capturer->trouble; at = vertices[at].other) {
        more = vertices[at].kind == VERTEX_EITHER;
        for (size_t i = capturer->starts.count; i-- > 0;)
            put_off(capturer, more ? vertices[at].next : at, capturer->starts.at[i], opens);
    }
    for (size_t low = first, high = capturer->alternatives.count; low + 1 < high;) {
        const struct alternative lowest = capturer->alternatives.at[low];
        capturer->alternatives.at[low++] = capturer->alternatives.at[--high];
        capturer->alternatives.at[high] = lowest;
    }
}

static struct thread enter_look(struct capturer *capturer, uint32_t look, uint64_t position,
                                uint32_t after) {
    begin_attempt(capturer, look, position, after);
    if (!look_is_behind(node_at(capturer, look)))
        return (struct thread){capturer->layout.entries[look], position};
    put_off_starts(capturer, look, position);
    return failed;
}

static struct attempt end_attempt(struct capturer *capturer) {
    const struct attempt attempt = capturer->attempts.at[--capturer->attempts.count];
    capturer->alternatives.count = attempt.alternatives;
    return attempt;
}

static struct thread pass_look(struct capturer *capturer, struct attempt attempt) {
    if (capturer->attempts.count)
        add_mark(capturer, attempt.position, (struct mark){attempt.node, 0, true});
    return (struct thread){attempt.after, attempt.position};
}

static struct thread close_look(struct capturer *capturer, uint32_t look, uint64_t position) {
    if (look_is_behind(node_at(capturer, look)) &&
        position != capturer->attempts.at[capturer->attempts.count - 1].position)
        return failed;
    const struct attempt attempt = end_attempt(capturer);
    return look_is_positive(node_at(capturer, look)) ? pass_look(capturer, attempt) : failed;
}

/* Takes the latest branch that was put off. If the attempt has none left, its body has failed. */
static struct thread retreat(struct capturer *capturer) {
    const struct attempt *const top = &capturer->attempts.at[capturer->attempts.count - 1];
    if (capturer->alternatives.count > top->alternatives) {
        const struct alternative next = capturer->alternatives.at[--capturer->alternatives.count];
        capturer->marks.count = next.marks;
        if (next.opens != NONE)
            add_mark(capturer, next.position, (struct mark){next.opens, 0, false});
        return (struct thread){next.vertex, next.position};
    }
    const struct attempt attempt = end_attempt(capturer);
    const struct node *const node = node_at(capturer, attempt.node);
    capturer->marks.count = attempt.marks;
    return node->kind == NODE_LOOK && !look_is_positive(node) ? pass_look(capturer, attempt)
                                                              : failed;
}

static bool is_new_fork(struct capturer *capturer, struct thread thread) {
    if (capturer->steps < UNRECORDED_STEPS)
        return true;
    const uint32_t known = intern_count(&capturer->tried);
    const uint32_t key[] = {capturer->attempts.at[capturer->attempts.count - 1].number,
                            thread.vertex, (uint32_t)thread.position};
    const uint32_t number = intern(&capturer->tried, key, LENGTH(key));
    return capturer_check(capturer, number != NONE, TROUBLE_MEMORY) && number == known;
}

static bool assertion_passes(struct capturer *capturer, uint32_t node, uint64_t position) {
    const enum assertion assertion = (enum assertion)node_at(capturer, node)->assertion;
    const bool only_ahead = assertion == ASSERT_AHEAD || assertion == ASSERT_NOT_AHEAD;
    const bool only_behind = look_is_behind(node_at(capturer, node));
    return assertion_holds(
        assertion,
        !only_ahead && character_fits(capturer, character_before(capturer, position), node),
        !only_behind && character_fits(capturer, character_after(capturer, position), node));
}

/* A terminal, an assertion, an empty string or a look-around. */
static struct thread pass_symbol(struct capturer *capturer, const struct vertex *vertex,
                                 uint64_t position) {
    add_mark(capturer, position, (struct mark){vertex->node, vertex->copy, false});
    if (node_at(capturer, vertex->node)->kind == NODE_LOOK)
        return enter_look(capturer, vertex->node, position, vertex->next);
    if (vertex->kind == VERTEX_ASSERTION && !assertion_passes(capturer, vertex->node, position))
        return failed;
    if (vertex->kind == VERTEX_TERMINAL) {
        const struct character character = character_after(capturer, position);
        if (!character_fits(capturer, character, vertex->node))
            return failed;
        position += character.length;
    }
    add_mark(capturer, position, (struct mark){vertex->node, vertex->copy, true});
    return (struct thread){vertex->next, position};
}

static struct thread pass_parenthesis(struct capturer *capturer, const struct vertex *vertex,
                                      uint64_t position) {
    const uint8_t kind = node_at(capturer, vertex->node)->kind;
    const bool closes = vertex->kind == VERTEX_CLOSE;
    if (kind == NODE_LOOK)
        return close_look(capturer, vertex->node, position);
    if (kind == NODE_ATOMIC && closes)
        end_attempt(capturer);
    else if (kind == NODE_ATOMIC)
        begin_attempt(capturer, vertex->node, position, NONE);
    add_mark(capturer, position, (struct mark){vertex->node, vertex->copy, closes});
    return (struct thread){vertex->next, position};
}

static struct thread advance(struct capturer *capturer, struct thread thread) {
    const struct vertex *const vertex = &capturer->graph.vertices.at[thread.vertex];
    if (vertex->kind == VERTEX_OPEN || vertex->kind == VERTEX_CLOSE)
        return pass_parenthesis(capturer, vertex, thread.position);
    if (vertex->kind <= VERTEX_TERMINAL)
        return pass_symbol(capturer, vertex, thread.position);
    if (!is_new_fork(capturer, thread))
        return failed;
    put_off(capturer, vertex_fallback(vertex), thread.position, NONE);
    return (struct thread){vertex_preferred(vertex), thread.position};
}

bool backtrack(struct capturer *capturer, uint32_t node, uint64_t position) {
    capturer->marks.count = capturer->alternatives.count = capturer->attempts.count = 0;
    capturer->attempt_count = 0;
    if (intern_count(&capturer->tried))
        intern_free(&capturer->tried);
    struct thread thread = enter_look(capturer, node, position, TERMINAL_END);
    while (capturer->attempts.count && capturer_step(capturer))
        thread = thread.vertex == NONE ? retreat(capturer) : advance(capturer, thread);
    return thread.vertex != NONE && !capturer->trouble;
}
