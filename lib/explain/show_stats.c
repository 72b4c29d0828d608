/* The automaton's sizes. A count that would take long stops early and gives a lower bound, or
 * "unknown" if there is none to speak of, so that this view works for every pattern. */
#include <inttypes.h>

#include "explain/show_views.h"
#include "segment/ambiguity.h"

enum { COUNTED_STATES_LIMIT = 100000, COUNTING_STEPS = 80 << 20 };

/* All zeros is unknown. */
struct tally {
    uint64_t least;
    bool exact;
};

struct tallies {
    struct tally segments, dfa, medfa;
};

static struct tally count_states(struct tries *tries, enum machine machine, uint64_t least) {
    struct powerset powerset;
    tries_allow(tries, COUNTING_STEPS);
    powerset_build(&powerset, tries, machine, COUNTED_STATES_LIMIT);
    const uint32_t found = MIN(intern_count(&powerset.states), COUNTED_STATES_LIMIT + 1);
    powerset_free(&powerset);
    return (struct tally){MAX(found, least), !tries->failure};
}

static bool count_all(struct tries *tries, struct tallies *tallies) {
    tries_allow(tries, COUNTING_STEPS);
    const uint32_t all = tries_all(tries);
    const uint64_t size = tries->facts.at[all].size;
    tallies->segments = (struct tally){size, !tries->failure && size < TRIE_SIZE_LIMIT};
    if (!tries->failure)
        tallies->medfa = count_states(tries, MACHINE_MEDFA, size);
    tallies->dfa = count_states(tries, MACHINE_DFA, 0);
    return tries->failure != REPARSE_NO_MEMORY;
}

static void show_tally(const char *name, struct tally tally, struct buffer *out) {
    if (tally.exact)
        buffer_format(out, "%s: %" PRIu64 "\n", name, tally.least);
    else if (tally.least > 1)
        buffer_format(out, "%s: more than %" PRIu64 "\n", name, tally.least - 1);
    else
        buffer_format(out, "%s: unknown\n", name);
}

static void show_pattern_stats(const struct automaton *automaton, struct buffer *out) {
    static const char *const framings[] = {[FRAMING_WHOLE] = "whole",
                                           [FRAMING_SEARCH] = "search",
                                           [FRAMING_LINES] = "lines",
                                           [FRAMING_RECORDS] = "records"};
    size_t terminals = 0;
    for (size_t t = TERMINAL_END + 1; t < automaton->terminals.count; t++)
        terminals += automaton->vertices.at[automaton->terminals.at[t].vertex].node != NONE;
    buffer_format(out, "nodes: %zu\ngroups: %u\nterminals: %zu\nclasses: %u\nframing: %s\n",
                  automaton->syntax.nodes.count - 1, automaton->syntax.group_count, terminals,
                  automaton->alphabet.class_count, framings[automaton->settings.framing]);
}

bool show_stats(const struct automaton *automaton, struct buffer *out,
                struct reparse_error *error) {
    struct reparse_error trouble;
    struct tallies tallies = {0};
    struct tries tries;
    const bool counted = tries_init(&tries, automaton, &trouble) ? count_all(&tries, &tallies)
                                                                 : trouble.code == REPARSE_LIMIT;
    tries_free(&tries);
    bool infinite;
    const bool decided = ambiguity_is_infinite(automaton, &infinite, &trouble);
    if (!counted || (!decided && trouble.code != REPARSE_LIMIT))
        return fail_memory(error);
    show_pattern_stats(automaton, out);
    show_tally("segments", tallies.segments, out);
    show_tally("nfa states", tallies.segments, out);
    show_tally("dfa states", tallies.dfa, out);
    show_tally("medfa states", tallies.medfa, out);
    buffer_format(out, "infinitely ambiguous: %s\n",
                  !decided   ? "unknown"
                  : infinite ? "yes"
                             : "no");
    return true;
}
