/* Chooses a view. Listings check their size first, so that a refusal comes before any output. */
#include "explain/show.h"

#include "explain/show_views.h"
#include "print/symbols.h"

void show_segment(const struct automaton *automaton, const u32_vec *vertices, struct buffer *out) {
    for (size_t i = 0; i < vertices->count; i++) {
        if (i)
            buffer_byte(out, ' ');
        print_symbol(out, automaton, vertices->at[i], NULL, 0);
    }
}

static void show_segments(struct tries *tries, struct buffer *out) {
    const uint32_t all = tries_all(tries);
    if (tries->facts.at[all].size > LISTED_SEGMENTS_LIMIT)
        tries_give_up(tries);
    struct trie_walk walk = {0};
    for (bool more = trie_walk_first(&walk, tries, all); more && !out->failed;
         more = trie_walk_next(&walk, tries)) {
        show_segment(tries->contexts.automaton, &walk.vertices, out);
        buffer_byte(out, '\n');
    }
    trie_walk_free(&walk);
}

static bool show_listing(struct tries *tries, enum show show, bool dot, struct buffer *out,
                         struct reparse_error *error) {
    static const enum machine machines[] = {
        [SHOW_NFA] = MACHINE_NFA, [SHOW_DFA] = MACHINE_DFA, [SHOW_MEDFA] = MACHINE_MEDFA};
    tries_allow(tries, LISTING_STEPS);
    if (show == SHOW_SEGMENTS)
        show_segments(tries, out);
    else
        show_machine(tries, machines[show], dot, out);
    if (tries->failure == REPARSE_LIMIT)
        return fail(error, REPARSE_LIMIT,
                    "the automaton is too large to list; --show=stats gives its size, and --tree "
                    "or --mask can make it smaller");
    return !tries->failure || fail_memory(error);
}

bool show_automaton(const struct automaton *automaton, enum show show, bool dot, struct buffer *out,
                    struct reparse_error *error) {
    if (show == SHOW_NUMBERED) {
        show_numbered(automaton, out);
        return true;
    }
    if (show == SHOW_STATS)
        return show_stats(automaton, out, error);
    struct tries tries;
    const bool ok =
        tries_init(&tries, automaton, error) && show_listing(&tries, show, dot, out, error);
    tries_free(&tries);
    return ok;
}
