#include "pick/ranking_dfa.h"

/* That of the state which is being left. It is empty while nothing is known. */
struct packed_outlook {
    const uint32_t *words;
    size_t count;
};

static struct packed_outlook outlook_of(const struct ranking_dfa *dfa, uint16_t state) {
    const uint32_t *const words = lazy_dfa_words(&dfa->dfa, state);
    const size_t start = RANKED_CHOICES + ranking_dfa_column(dfa, words[RANKED_FROM]).count;
    return (struct packed_outlook){words + start, lazy_dfa_length(&dfa->dfa, state) - start};
}

static uint16_t add_state(struct ranking_dfa *dfa) {
    return lazy_dfa_state(&dfa->dfa, dfa->key.at, dfa->key.count, FLAGS_NONE);
}

/* Inside a character, each terminal stays what it is. */
static uint16_t keep_terminals(struct ranking_dfa *dfa, struct set from,
                               struct packed_outlook outlook) {
    bool ok = true;
    for (uint32_t i = 0; ok && i < from.count; i++)
        ok = vec_push(&dfa->key, 2 * i);
    for (size_t i = 0; ok && i < outlook.count; i++)
        ok = vec_push(&dfa->key, outlook.words[i]);
    return ok ? add_state(dfa) : lazy_dfa_fail(&dfa->dfa);
}

static uint16_t choose_targets(struct ranking_dfa *dfa, struct set from, struct set to,
                               struct packed_outlook outlook) {
    struct ranking *const ranking = &dfa->ranking;
    struct column_graph graph;
    struct reparse_error error;
    if (!graph_finder_run(&dfa->finder, from, to, &graph, &error))
        return error.code == REPARSE_BAD_INPUT ? STATE_DEAD : lazy_dfa_fail(&dfa->dfa);
    bool ok = (outlook.count ? ranking_unpack(ranking, outlook.words, outlook.count)
                             : ranking_start(ranking, &graph, NONE)) &&
              ranking_step(ranking, &graph, 0);
    for (uint32_t i = 0; ok && i < from.count; i++) {
        const struct ranked_path best = ranking->paths.at[column_graph_source(&graph, i)];
        if (best.target == NONE)
            return STATE_DEAD;
        ok = vec_push(&dfa->key, 2 * best.target + (best.open ? 0 : CHOICE_OUTSIDE));
    }
    return ok && ranking_pack(ranking, &dfa->key) ? add_state(dfa) : lazy_dfa_fail(&dfa->dfa);
}

static uint16_t compute_step(void *owner, uint16_t state, uint16_t input) {
    struct ranking_dfa *const dfa = owner;
    const struct set from = ranking_dfa_column(dfa, input);
    if (state == STATE_DEAD || !from.count || from.at[0] == TERMINAL_END)
        return STATE_DEAD;
    const uint32_t later =
        state == STATE_ANY ? input : lazy_dfa_words(&dfa->dfa, state)[RANKED_FROM];
    const struct set to = ranking_dfa_column(dfa, later);
    dfa->key.count = 0;
    if (!vec_push(&dfa->key, input) || !vec_push(&dfa->key, state == STATE_ANY ? 0 : later))
        return lazy_dfa_fail(&dfa->dfa);
    if (state == STATE_ANY)
        return keep_terminals(dfa, from, (struct packed_outlook){0});
    if (!sets_is_inner(dfa->sets, later))
        return choose_targets(dfa, from, to, outlook_of(dfa, state));
    return set_equal(from, to) ? keep_terminals(dfa, from, outlook_of(dfa, state)) : STATE_DEAD;
}

bool ranking_dfa_init(struct ranking_dfa *dfa, const struct automaton *automaton,
                      const struct strategy *strategy, struct reparse_error *error) {
    *dfa =
        (struct ranking_dfa){.dfa = {strategy, .table = {.compute = compute_step, .owner = dfa}}};
    return graph_finder_init(&dfa->finder, automaton, SEGMENTS_POSIX, error) &&
           (ranking_init(&dfa->ranking, automaton) || fail_memory(error));
}

void ranking_dfa_free(struct ranking_dfa *dfa) {
    lazy_dfa_free(&dfa->dfa);
    graph_finder_free(&dfa->finder);
    ranking_free(&dfa->ranking);
    free(dfa->key.at);
}
