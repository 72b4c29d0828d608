/* Which look-around an answer needs read again, and how far that may look. */
#include "look/capturer.h"

#include <inttypes.h>

enum { LONG_WAIT = 64 << 10, CHARACTER_BYTES = 4 };

/* Flags each positive look-around that has a tracked node inside. The arrays may be one. */
static bool mark_wanted(const struct syntax *syntax, const bool *tracked, bool *wanted) {
    bool any = false;
    uint32_t nearest = NONE; /* the first tracked node after the one at hand */
    for (uint32_t n = (uint32_t)syntax->nodes.count; n-- > 0;) {
        const struct node *const node = &syntax->nodes.at[n];
        if (node->kind == NODE_LOOK && nearest < node->end && look_is_positive(node))
            any = wanted[n] = true;
        if (tracked[n])
            nearest = n;
    }
    return any;
}

bool capture_track(const struct automaton *automaton, bool *tracked) {
    const bool any = automaton->has_conditions && mark_wanted(&automaton->syntax, tracked, tracked);
    tracked[0] |= any && framing_delimits(automaton->settings.framing);
    return any;
}

/* Two characters more are for an assertion at a body's start, and for finding where one begins. */
static uint64_t measure_reach(const struct capturer *capturer) {
    const struct syntax *const syntax = &capturer->graph.syntax;
    uint64_t characters = 2;
    for (uint32_t n = 0, wanted_end = 0, behind_end = 0; n < syntax->nodes.count; n++) {
        const struct node *const node = &syntax->nodes.at[n];
        wanted_end = capturer->wanted[n] ? MAX(wanted_end, node->end) : wanted_end;
        if (n < wanted_end && node->kind == NODE_LOOK && look_is_behind(node)) {
            behind_end = MAX(behind_end, node->end);
            characters += capturer->closes[n] - capturer->layout.entries[n];
        }
        if (n < behind_end && node->kind == NODE_REPEAT && node->max == UNBOUNDED)
            return CAPTURE_BACK_LIMIT;
    }
    return MIN(characters * CHARACTER_BYTES, CAPTURE_BACK_LIMIT);
}

static bool prepare(struct capturer *capturer) {
    struct automaton *const graph = &capturer->graph;
    capturer->closes = calloc(graph->syntax.nodes.count, sizeof *capturer->closes);
    capturer->wanted = calloc(graph->syntax.nodes.count + 1, sizeof *capturer->wanted);
    capturer->stamps = calloc(graph->vertices.count, sizeof *capturer->stamps);
    if (!capturer->closes || !capturer->wanted || !capturer->stamps || !list_sources(graph))
        return false;
    for (uint32_t v = 0; v < graph->vertices.count; v++)
        if (graph->vertices.at[v].kind == VERTEX_CLOSE && graph->vertices.at[v].next == NONE)
            capturer->closes[graph->vertices.at[v].node] = v;
    mark_wanted(&graph->syntax, capturer->tracked, capturer->wanted);
    capturer->reach = measure_reach(capturer);
    return true;
}

struct capturer *capturer_new(const struct automaton *automaton, const bool *tracked,
                              struct reparse_error *error) {
    struct capturer *const capturer = calloc(1, sizeof *capturer);
    if (!capturer) {
        fail_memory(error);
        return NULL;
    }
    capturer->tracked = tracked;
    capturer->graph = (struct automaton){.syntax = automaton->syntax,
                                         .settings.bytes = automaton->settings.bytes,
                                         .crlf = automaton->crlf};
    if (expand_pattern(&capturer->graph, &capturer->layout, error) &&
        (prepare(capturer) || fail_memory(error)))
        return capturer;
    capturer_free(capturer);
    return NULL;
}

void capturer_free(struct capturer *capturer) {
    if (!capturer)
        return;
    free_graph(&capturer->graph);
    free(capturer->graph.copies.at);
    layout_free(&capturer->layout);
    free(capturer->closes);
    free(capturer->wanted);
    free(capturer->marks.at);
    free(capturer->alternatives.at);
    free(capturer->attempts.at);
    intern_free(&capturer->tried);
    free(capturer->stamps);
    free(capturer->found.at);
    free(capturer->earlier.at);
    free(capturer->starts.at);
    free(capturer);
}

bool capturer_wants(const struct capturer *capturer, uint32_t node) {
    return capturer->wanted[node];
}

uint64_t capturer_floor(const struct capturer *capturer, uint64_t offset) {
    return offset - MIN(offset, capturer->reach);
}

/* A look-around at the end of the text may stand before, within or after a supplied line end. */
static void try_places(struct capturer *capturer, uint32_t node, uint64_t offset) {
    const struct surroundings *const surroundings = &capturer->surroundings;
    const uint64_t last = offset + (offset == surroundings->end ? surroundings->supplied : 0);
    capturer->floor = capturer_floor(capturer, offset);
    capturer->steps = 0;
    capturer->trouble = TROUBLE_NONE;
    for (uint64_t position = offset; position <= last && !capturer->trouble; position++)
        if (backtrack(capturer, node, position))
            return;
    capturer->marks.count = 0;
}

static bool fail_limit(uint64_t offset, struct reparse_error *error) {
    return fail(error, REPARSE_LIMIT,
                "the look-around at byte %" PRIu64 " sees too much text to find the groups inside "
                "it (the limits are %d steps, and %d bytes back); bound its repetitions, or ask "
                "for no group inside it",
                offset, CAPTURE_STEP_LIMIT, CAPTURE_BACK_LIMIT);
}

enum capturing capturer_run(struct capturer *capturer, const struct surroundings *surroundings,
                            uint32_t node, uint64_t offset, const placed_mark_vec **marks,
                            struct reparse_error *error) {
    if (!surroundings->complete && offset == capturer->waiting_at &&
        surroundings->end < capturer->retry_at)
        return CAPTURE_WAITS;
    capturer->surroundings = *surroundings;
    try_places(capturer, node, offset);
    *marks = &capturer->marks;
    const uint64_t waited = capturer->trouble == TROUBLE_WAITS ? surroundings->end - offset : 0;
    capturer->waiting_at = offset;
    capturer->retry_at = waited > LONG_WAIT ? surroundings->end + waited / 2 : 0;
    const bool ok = window_check(surroundings->text, error) &&
                    (capturer->trouble != TROUBLE_MEMORY || fail_memory(error)) &&
                    (capturer->trouble != TROUBLE_LIMIT || fail_limit(offset, error));
    return !ok ? CAPTURE_FAILED : capturer->trouble ? CAPTURE_WAITS : CAPTURED;
}
