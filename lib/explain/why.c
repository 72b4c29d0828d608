/* The framing's own automaton never rejects, since it can skip anything. So the record is run again
 * through one that cannot: that of --strict for a line, and that of --whole for a longer record. */
#include "explain/why.h"

#include <inttypes.h>

#include "dfa/scanner.h"
#include "parse/ending.h"
#include "text/place.h"

struct why {
    struct automaton *strict;
    struct scanner *scanner;
    struct edge edge;
    struct place place;

    /* Only for records: an automaton that accepts any text whose first line starts one. */
    struct syntax anything;
    struct automaton *starts;
    struct scanner *start_scanner;
};

static const uint8_t line_end[1 + TEXT_PADDING] = "\n";

static bool prepare_starts(struct why *why, const struct automaton *automaton,
                           struct reparse_error *error) {
    static const uint8_t pattern[] = "(?s).*";
    const struct syntax_options how = {.bytes = automaton->settings.bytes};
    if (!syntax_parse(&why->anything, pattern, sizeof pattern - 1, &how, error))
        return false;
    struct automaton model = *automaton;
    model.syntax = why->anything;
    return (why->starts = automaton_reframed(&model, FRAMING_RECORDS, true, error)) &&
           ((why->start_scanner = scanner_new(why->starts)) || fail_memory(error));
}

struct why *why_new(const struct automaton *automaton, struct reparse_error *error) {
    const bool lines = automaton->settings.framing == FRAMING_LINES;
    struct why *const why = calloc(1, sizeof *why);
    if (!why)
        fail_memory(error);
    else if ((why->strict = automaton_reframed(automaton, lines ? FRAMING_LINES : FRAMING_WHOLE,
                                               lines, error)) &&
             ((why->scanner = scanner_new(why->strict)) || fail_memory(error)) &&
             (lines || prepare_starts(why, automaton, error)))
        return why;
    why_free(why);
    return NULL;
}

void why_free(struct why *why) {
    if (!why)
        return;
    scanner_free(why->scanner);
    automaton_free(why->strict);
    scanner_free(why->start_scanner);
    automaton_free(why->starts);
    syntax_free(&why->anything);
    edge_free(&why->edge);
    free(why);
}

/* Sets `*starts` to whether the text is a record, rather than what precedes the first. */
static bool check_start(struct why *why, struct window *text, uint64_t at, uint64_t end,
                        bool *starts, struct reparse_error *error) {
    if (!edge_assign(&why->edge, set_start()))
        return fail_memory(error);
    for (*starts = true; *starts && at <= end;) {
        const struct slice slice =
            at < end ? window_slice(text, at, end) : (struct slice){line_end, 1};
        size_t walked;
        if (!window_check(text, error) || !set_dfa_walk(&why->start_scanner->dfa, slice.at,
                                                        slice.count, &why->edge, &walked, error))
            return false;
        *starts = walked == slice.count;
        at += slice.count;
    }
    *starts = *starts &&
              step_forward(&why->start_scanner->stepper, edge_set(&why->edge), CLASS_END).count;
    return true;
}

static void reject_start(struct why *why, struct window *text, uint64_t end,
                         struct reparse_error *reason) {
    const uint64_t at = why->place.offset;
    const struct slice slice = at < end ? window_slice(text, at, end) : (struct slice){line_end, 0};
    if (!window_check(text, reason))
        return;
    error_set(reason, REPARSE_REJECTED,
              "rejected at byte %" PRIu64 ": --record-start does not match this line, and no "
              "record has begun before it",
              at);
    place_locate(&why->place, spelling_of(why->strict), slice.at, slice.count, at, reason);
}

/* The automaton takes the record for the entire text, but the reader does not. */
static void name_record_end(char *message) {
    static const char said[] = "the end of the text", meant[] = "the record's end";
    for (char *at = message; (at = strstr(at, said));) {
        const char *const rest = at + sizeof said - 1;
        at = mempcpy(at, meant, sizeof meant - 1);
        memmove(at, rest, strlen(rest) + 1);
    }
}

/* Rejects at a byte of the slice that comes next. */
static void reject(struct why *why, struct slice slice, size_t at, struct reparse_error *reason) {
    const uint64_t offset = why->place.offset + at;
    describe_rejection(&why->scanner->stepper, edge_set(&why->edge), slice.at + at,
                       slice.count - at, offset, reason);
    if (why->starts)
        name_record_end(reason->message);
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
    bool starts = true;
    why->place = (struct place){start, .distance.lines = line - 1};
    if (why->starts && !check_start(why, text, start, end, &starts, reason))
        return;
    if (!starts) {
        reject_start(why, text, end, reason);
        return;
    }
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
