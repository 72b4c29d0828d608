/* Every path of the column graph is spelled. A segment does not name the terminal before it, so
 * paths from different sources may be the same segment. */
#include "explain/listing.h"

#include "print/symbols.h"

enum { COLUMN_MEBIBYTES = 16 };

struct spelled {
    struct visit visit;
    size_t length; /* of the text, up to and with the stop */
};

void listing_free(struct listing *listing) {
    intern_free(&listing->segments);
    intern_free(&listing->arcs);
    free(listing->text.at);
    free(listing->key.at);
    free(listing->stack.at);
}

static bool add_segment(struct listing *listing, uint32_t source, uint32_t target) {
    const size_t words = 2 + listing->text.count / sizeof(uint32_t);
    if (listing->text.failed || !vec_reserve(&listing->key, words))
        return false;
    listing->key.at[0] = target;
    listing->key.at[words - 1] = 0;
    memcpy(listing->key.at + 1, listing->text.at, listing->text.count);
    listing->spent += listing->text.count;
    const uint32_t arc[] = {source, intern(&listing->segments, listing->key.at, words)};
    return arc[1] != NONE && intern(&listing->arcs, arc, LENGTH(arc)) != NONE;
}

/* Takes one step of a depth-first search of the paths from a source. */
static bool advance(struct listing *listing, const struct automaton *automaton,
                    const struct column_graph *graph, uint32_t source) {
    struct spelled *const top = &listing->stack.at[listing->stack.count - 1];
    if (top->visit.tried == graph->stops[top->visit.at].count) {
        listing->stack.count--;
        return true;
    }
    const uint32_t stop = column_graph_follower(graph, top->visit.at, top->visit.tried++);
    listing->text.count = top->length;
    if (top->length && symbol_is_printed(automaton, graph->stops[stop].vertex))
        buffer_byte(&listing->text, ' ');
    print_symbol(&listing->text, automaton, graph->stops[stop].vertex, NULL, 0);
    if (stop < graph->targets)
        return add_segment(listing, source, stop);
    return vec_push(&listing->stack, (struct spelled){{stop, 0}, listing->text.count});
}

bool listing_fill(struct listing *listing, const struct automaton *automaton,
                  const struct column_graph *graph, struct reparse_error *error) {
    bool ok = true;
    intern_clear(&listing->segments);
    intern_clear(&listing->arcs);
    listing->spent = 0;
    for (uint32_t source = 0; ok && source < graph->sources; source++) {
        ok =
            vec_push(&listing->stack, (struct spelled){{column_graph_source(graph, source), 0}, 0});
        while (ok && listing->stack.count) {
            if (listing->spent > (size_t)COLUMN_MEBIBYTES << 20)
                return fail(error, REPARSE_LIMIT,
                            "one column has more than %d MiB of segments; use --count-trees or "
                            "--ambiguities, or hide operators with --tree or --mask",
                            COLUMN_MEBIBYTES);
            ok = advance(listing, automaton, graph, source);
        }
    }
    return ok || fail_memory(error);
}
