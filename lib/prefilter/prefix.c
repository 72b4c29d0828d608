#include "prefilter/prefix.h"

#include <string.h>

#include "nfa/closure.h"

struct flood {
    struct stepper *stepper;
    uint8_t *flags;
    u32_vec waiting; /* vertices to go on from */
    bool ended;      /* a path has reached the pattern's end */
};

/* Flags the terminals that the waiting vertices lead to, never passing one of `cut`: only the next
 * ones, or with `onward` all up to the pattern's end. */
static bool flood_from(struct flood *flood, struct set cut, uint8_t flag, bool onward) {
    struct closure closure = {flood->stepper, .before = CONTEXT_ANY};
    stepper_restart(flood->stepper);
    flood->ended = false;
    for (uint32_t i = 0; i < cut.count; i++)
        stepper_visit(flood->stepper, cut.at[i]);
    while (flood->waiting.count)
        for (uint32_t at = closure_first(&closure, flood->waiting.at[--flood->waiting.count]);
             at != NONE; at = closure_next(&closure)) {
            const struct vertex *const vertex = &flood->stepper->automaton->vertices.at[at];
            if (vertex->kind == VERTEX_CLOSE && !vertex->node) {
                flood->ended = true;
                closure_prune(&closure);
            } else if (vertex->kind == VERTEX_TERMINAL) {
                flood->flags[vertex->terminal] |= flag;
                if (onward && !vec_push(&flood->waiting, vertex->next))
                    return false;
            }
        }
    return true;
}

static bool flood_all(struct flood *flood, struct set starts, struct set cut, uint8_t flag,
                      bool onward) {
    for (uint32_t i = 0; i < starts.count; i++)
        if (!vec_push(&flood->waiting, starts.at[i]))
            return false;
    return flood_from(flood, cut, flag, onward);
}

static bool list_terminals(struct prefix *prefix) {
    prefix->terminals.count = 0;
    for (uint32_t terminal = 0; terminal < prefix->stepper->automaton->terminals.count; terminal++)
        if (prefix->flags[terminal] & (TERMINAL_BEFORE | TERMINAL_AFTER) &&
            !vec_push(&prefix->terminals, terminal))
            return false;
    return vec_reserve(&prefix->key, prefix->terminals.count + 1);
}

static bool flag_terminals(struct prefix *prefix, struct set cut) {
    static const uint32_t first = VERTEX_FIRST;
    const struct set start = {&first, 1, 0}, none = {0};
    struct flood flood = {prefix->stepper, prefix->flags, .ended = false};
    const bool flagged = flood_all(&flood, start, none, TERMINAL_FIRST, false) &&
                         flood_all(&flood, start, cut, TERMINAL_BEFORE, true) && !flood.ended &&
                         flood_all(&flood, cut, none, TERMINAL_AFTER, false) &&
                         list_terminals(prefix) &&
                         flood_all(&flood, cut, none, TERMINAL_AFTER, true);
    free(flood.waiting.at);
    return flagged;
}

static uint16_t compute_back(void *owner, uint16_t later, uint16_t class) {
    struct prefix *const prefix = owner;
    const struct automaton *const automaton = prefix->stepper->automaton;
    uint32_t *const key = prefix->key.at, count = 0, flags = 0;
    for (size_t i = 0; i < prefix->terminals.count; i++)
        if (automaton_reads(automaton, prefix->terminals.at[i], class))
            key[1 + count++] = prefix->terminals.at[i];
    struct set set = {key + 1, count, automaton->alphabet.contexts[class]};
    if (later != STATE_ANY)
        set = step_backward(prefix->stepper, set, lazy_dfa_terminals(&prefix->dfa, later));
    key[0] = set.context;
    for (uint32_t i = 0; i < set.count; i++)
        flags |= prefix->flags[key[1 + i] = set.at[i]];
    return set.count ? lazy_dfa_state(&prefix->dfa, key, set.count + 1,
                                      flags & TERMINAL_FIRST ? FLAGS_FIRST : FLAGS_NONE)
                     : STATE_DEAD;
}

bool prefix_cut(struct prefix *prefix, const u32_vec *cut) {

    lazy_dfa_free(&prefix->dfa);
    free(prefix->flags);
    prefix->flags = calloc(prefix->stepper->automaton->terminals.count, sizeof *prefix->flags);
    prefix->dfa = (struct lazy_dfa){
        prefix->classifier->strategy, prefix->classifier->letter_count,
        .table = {.keys = prefix->classifier->keys, .compute = compute_back, .owner = prefix}};
    return prefix->flags &&
           flag_terminals(prefix, (struct set){cut->at, (uint32_t)cut->count, 0}) &&
           lazy_dfa_clear(&prefix->dfa);
}

void prefix_free(struct prefix *prefix) {
    lazy_dfa_free(&prefix->dfa);
    free(prefix->flags);
    free(prefix->terminals.at);
    free(prefix->key.at);
}

/* A DFA that is full has learned nothing about the text, and so says that anything is possible. */
struct scan_back prefix_scan_back(struct prefix *prefix, const uint8_t *text, size_t length,
                                  size_t from, size_t bound) {
    const struct spelling spelling = prefix->classifier->spelling;
    size_t at = from, start = SIZE_MAX;
    uint16_t state = STATE_ANY;
    for (;; at--) {
        uint16_t letter = text[at];
        if (!byte_is_plain(text[at]) || letter == '\n') {
            at = character_start(spelling, text, length, at);
            letter = classify_code(prefix->classifier,
                                   character_at(spelling, text + at, length - at).code);
        }
        state = table_step(&prefix->dfa.table, state, letter);
        start = state & FLAGS_FIRST ? at : start;
        if (state <= STATE_DEAD || at <= bound)
            break;
    }
    if (state)
        return (struct scan_back){start, from - at + 1, state != STATE_DEAD};
    (void)lazy_dfa_clear(&prefix->dfa); /* if that fails, every step gives STATE_UNKNOWN */
    return (struct scan_back){bound, from - bound + 1, true};
}
