/* The framing's own automaton never rejects, since it can skip anything. So the record is run again
 * through one that cannot: that of --strict for a line, and that of --whole for a longer record. */
#include "explain/why.h"

#include "dfa/scanner.h"
#include "parse/ending.h"
#include "text/place.h"

struct why {
    struct automaton *strict;
    struct scanner *scanner;
    struct edge edge;
    struct place place;
};

struct why *why_new(const struct automaton *automaton, struct reparse_error *error) {
    const bool lines = automaton->settings.framing == FRAMING_LINES;
    struct why *const why = calloc(1, sizeof *why);
    if (!why)
        fail_memory(error);
    else if ((why->strict = automaton_reframed(automaton, lines ? FRAMING_LINES : FRAMING_WHOLE,
                                               lines, error)) &&
             ((why->scanner = scanner_new(why->strict)) || fail_memory(error)))
        return why;
    why_free(why);
    return NULL;
}

void why_free(struct why *why) {
    if (!why)
        return;
    scanner_free(why->scanner);
    automaton_free(why->strict);
    edge_free(&why->edge);
    free(why);
}

/* Rejects at a byte of the slice that comes next. */
static void reject(struct why *why, struct slice slice, size_t at, struct reparse_error *reason) {
    const uint64_t offset = why->place.offset + at;
    describe_rejection(&why->scanner->stepper, edge_set(&why->edge), slice.at + at,
                       slice.count - at, offset, reason);
    if (reason->code == REPARSE_REJECTED)
        place_locate(&why->place, spelling_of(why->strict), slice.at, slice.count, offset, reason);
}

/* False if the reason has been given. */
static bool pass(struct why *why, struct slice slice, struct reparse_error *reason) {
    size_t walked;
    if (!set_dfa_walk(&why->scanner->dfa, slice.at, slice.count, &why->edge, &walked, reason))
        return false;
    if (walked < slice.count) {
        reject(why, slice, walked, reason);
        return false;
    }
    place_advance(&why->place, slice.at, slice.count,
                  distance_of(spelling_of(why->strict), slice.at, slice.count,
                              portable_kernels.survey(slice.at, slice.count)));
    return true;
}

void why_explain(struct why *why, struct window *text, uint64_t start, uint64_t end, uint64_t line,
                 struct reparse_error *reason) {
    static const uint8_t line_end[1 + TEXT_PADDING] = "\n";
    why->place = (struct place){start, .distance.lines = line - 1};
    if (!edge_assign(&why->edge, set_start())) {
        fail_memory(reason);
        return;
    }
    while (why->place.offset < end) {
        const struct slice slice = window_slice(text, why->place.offset, end);
        if (!window_check(text, reason) || !pass(why, slice, reason))
            return;
    }
    reject(why, (struct slice){line_end, why->strict->settings.framing == FRAMING_LINES}, 0,
           reason);
}
