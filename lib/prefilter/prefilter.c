#include "prefilter/prefilter.h"

#include <string.h>

#include "prefilter/literal.h"
#include "prefilter/prefix.h"

/* What a state holds besides the idle terminal. A waiting one has only terminals that lie before
 * the literal and that no path can return to. */
enum activity { NOT_JUDGED, WAITING, BUSY };

struct prefilter {
    const struct automaton *automaton;
    uint64_t seen;
    struct backoff backoff;
    bool ready; /* the next three are set */
    struct literal_bytes literal;
    struct probe probe;
    struct prefix prefix;
    uint64_t generation;          /* of the forward DFA */
    uint8_t activities[ID_COUNT]; /* of its states */
};

struct prefilter *prefilter_new(struct stepper *stepper, struct classifier *classifier) {
    struct prefilter *const prefilter = malloc(sizeof *prefilter);
    if (!prefilter)
        return NULL;
    memset(prefilter, 0, offsetof(struct prefilter, activities));
    prefilter->automaton = stepper->automaton;
    prefilter->prefix = (struct prefix){stepper, classifier, .flags = NULL};
    return prefilter;
}

void prefilter_free(struct prefilter *prefilter) {
    if (prefilter)
        prefix_free(&prefilter->prefix);
    free(prefilter);
}

/* Without memory for it, the text is simply not filtered. */
static bool choose_literal(struct prefilter *prefilter, const struct forward *forward) {
    struct stepper *const stepper = prefilter->prefix.stepper;
    struct sample sample;
    u32_vec cut = {0};
    sample_take(&sample, forward->text + forward->length / 2,
                forward->length - forward->length / 2);
    const bool chosen = literal_choose_cut(&cut, stepper, &sample) && cut.count &&
                        literal_spell(&prefilter->literal, stepper, &cut) &&
                        prefix_cut(&prefilter->prefix, &cut);
    if (chosen)
        literal_probe(&prefilter->probe, &prefilter->literal, &sample);
    free(cut.at);
    prefilter->generation = 0;
    return chosen;
}

static bool prepare(struct prefilter *prefilter, const struct forward *forward) {
    if (!prefilter ||
        !strategy_takes_prefilter(forward->dfa->strategy, prefilter->seen += forward->length,
                                  forward->length) ||
        forward->length <= LITERAL_BYTES || !backoff_is_over(&prefilter->backoff, forward->length))
        return false;
    if (!prefilter->ready && !(prefilter->ready = choose_literal(prefilter, forward)))
        backoff_record(&prefilter->backoff, false);
    if (prefilter->ready && prefilter->generation != forward->dfa->generation) {
        prefilter->generation = forward->dfa->generation;
        memset(prefilter->activities, NOT_JUDGED, sizeof prefilter->activities);
    }
    return prefilter->ready;
}

static enum activity judge(const struct prefilter *prefilter, struct set state) {
    if (!state.count || state.at[state.count - 1] != automaton_idle(prefilter->automaton))
        return BUSY;
    for (uint32_t i = 0; i + 1 < state.count; i++)
        if ((prefilter->prefix.flags[state.at[i]] & (TERMINAL_BEFORE | TERMINAL_AFTER)) !=
            TERMINAL_BEFORE)
            return BUSY;
    return WAITING;
}

/* Takes at least the characters before `least`, and goes on to a waiting state or to `stop`. */
static size_t run_while_busy(struct prefilter *prefilter, const struct forward *forward, size_t at,
                             size_t least, size_t stop) {
    const uint8_t *const text = forward->text;
    uint16_t *const columns = forward->columns;
    uint8_t *const activities = prefilter->activities;
    for (at = forward_steps(forward, at, least); at < stop && columns[at];
         forward_character(forward, &at)) {
        const struct table table = {.rows = forward->dfa->table.rows};
        size_t state = columns[at];
        for (size_t next; activities[state] == BUSY && at + 1 < stop && byte_is_plain(text[at]) &&
                          (next = table_peek(TABLE_ROWS, &table, state, text[at]));)
            columns[++at] = (uint16_t)(state = next);
        if (activities[state] == NOT_JUDGED)
            activities[state] =
                (uint8_t)judge(prefilter, lazy_dfa_terminals(forward->dfa, (uint32_t)state));
        if (activities[state] == WAITING)
            break;
    }
    return at;
}

/* One pass. The cost is in single steps of the DFA. */
struct search {
    struct prefilter *prefilter;
    const struct forward *forward;
    size_t horizon; /* from here on, the literal would not fit in the text */
    size_t hit, cost;
};

static void find_literal(struct search *search, size_t from) {
    const struct prefilter *const prefilter = search->prefilter;
    const struct kernels *const kernels = search->forward->dfa->strategy->run->kernels;
    const uint8_t *const text = search->forward->text;
    for (search->hit = from; search->hit < search->horizon; search->hit++) {
        search->hit += kernels->find_probe(text + search->hit, search->horizon - search->hit,
                                           &prefilter->probe);
        search->cost += CANDIDATE_COST;
        if (search->hit == search->horizon ||
            literal_is_at(&prefilter->literal, text + search->hit) ||
            !strategy_prefilter_pays(search->cost, search->hit))
            return;
    }
}

static size_t start_of_line(const uint8_t *text, size_t at, size_t hit) {
    const uint8_t *const end = memrchr(text + at, '\n', hit - at);
    return end ? (size_t)(end - text) + 1 : at;
}

/* The earliest place from `at` on where an occurrence may start, or `at` if one may have started
 * before. A literal that nothing leads to is passed over. */
static size_t find_start(struct search *search, size_t at) {
    struct prefilter *const prefilter = search->prefilter;
    const struct forward *const forward = search->forward;
    for (size_t bound = at, from = at;; from = search->hit + 1) {
        find_literal(search, from);
        if (prefilter->automaton->settings.framing == FRAMING_LINES)
            return start_of_line(forward->text, at, search->hit);
        const struct scan_back scan = prefix_scan_back(&prefilter->prefix, forward->text,
                                                       forward->length, search->hit, bound);
        search->cost += scan.steps;
        if (scan.alive && from == at)
            return at;
        if (scan.start != SIZE_MAX)
            return scan.start;
        bound = character_start(forward->classifier->spelling, forward->text, forward->length,
                                search->hit);
        if (search->hit >= search->horizon || !strategy_prefilter_pays(search->cost, search->hit))
            return bound;
    }
}

/* Returns the column up to which it has filtered. The last interval is left open. */
static size_t filter(struct prefilter *prefilter, const struct forward *forward, uint16_t idle,
                     interval_vec *intervals) {
    struct search search = {prefilter, forward, forward->length - LITERAL_BYTES, 0, 0};
    size_t at = 0;
    for (size_t least = 0;;
         least = search.hit < search.horizon ? search.hit + 1 : forward->length) {
        const size_t from = at, stop = MIN(forward->length, MAX(at, least) + BUSY_LIMIT);
        at = run_while_busy(prefilter, forward, at, least, stop);
        search.cost += at - from + INTERVAL_COST;
        if (at >= stop || at >= search.horizon || !forward->columns[at] ||
            !strategy_prefilter_pays(search.cost, at))
            return at;
        /* The character before the start is run too, since it is the occurrence's context. */
        const size_t start = find_start(&search, at);
        const size_t resume = start > at
                                  ? character_start(forward->classifier->spelling, forward->text,
                                                    forward->length, start - 1)
                                  : at;
        if (resume > at && vec_push(intervals, (struct interval){resume, forward->length})) {
            intervals->at[intervals->count - 2].to = at;
            strategy_took(forward->dfa->strategy, PATH_PREFILTER, resume - at);
            forward->columns[at = resume] = idle;
        }
    }
}

bool prefilter_pass(struct prefilter *prefilter, const struct forward *forward,
                    const struct survey *survey, uint16_t idle, uint16_t guess,
                    interval_vec *intervals) {
    intervals->count = 0;
    if (!vec_push(intervals, (struct interval){0, forward->length}))
        return lazy_dfa_fail(forward->dfa);
    if (!forward->columns[0] || !idle || !prepare(prefilter, forward))
        return forward_pass(forward, 0, survey, guess);

    const size_t done = filter(prefilter, forward, idle, intervals);
    if (!forward->columns[done])
        return false;
    prefilter->ready =
        backoff_record(&prefilter->backoff, done > forward->length / 4) || intervals->count > 1;
    return forward_pass(forward, done, NULL, guess);
}

/* In a gap, the guessed pass has shown that no occurrence starts. So a waiting state may drop its
 * other terminals there, and the rest of that pass stands. */
bool prefilter_repair(struct prefilter *prefilter, const struct forward *forward, size_t known,
                      interval_vec *intervals, size_t *met) {
    struct interval *const all = intervals->at;
    size_t at = forward_steps(forward, 0, known), next = 0, end = forward->length;
    for (size_t i = 0; i < intervals->count; i++)
        all[i] = (struct interval){all[i].from + known, all[i].to + known};
    for (bool agreed = false; !agreed && next < intervals->count && forward->columns[at];) {
        const struct interval interval = all[next];
        if (at < interval.from) {
            end = at = run_while_busy(prefilter, forward, at, at, interval.from);
            agreed = at < interval.from;
        } else {
            at = forward_repair(forward, at, interval.to, &agreed);
            end = interval.to;
            next++;
        }
    }
    all[0] = (struct interval){0, end};
    next = MAX(next, 1);
    memmove(all + 1, all + next, (intervals->count - next) * sizeof *all);
    intervals->count -= next - 1;
    *met = at;
    return forward->columns[at];
}
