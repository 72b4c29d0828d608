/* What a user can ask of a forest. */
#ifndef PRINT_REQUEST_H
#define PRINT_REQUEST_H

#include "pick/pick.h"
#include "print/printer.h"

enum question {
    ASK_MATCHES, /* the selected matches, in the printer's style */
    ASK_COUNT,   /* only their number */
    ASK_LST,
    ASK_HIGHLIGHT,
    ASK_UNMATCHED,
    ASK_COLUMNS,
    ASK_DOT,
    ASK_COUNT_TREES,
    ASK_AMBIGUITIES,
    ASK_UNTOUCHED /* the lines that no selected match touches */
};

struct findings;

/* Hears what cannot wait for the answer's end. Any of the functions may be NULL. They are called on
 * one thread at a time for each answer. */
struct observer {
    /* The request probably does not say what was meant. */
    void (*doubt)(const void *self, const char *message);
    /* A remark about a place in the text, such as why a line was skipped. */
    void (*remark)(const void *self, const char *text_name, const struct reparse_error *remark);
    /* The input is waiting, and may never end. */
    void (*paused)(const void *self, const char *text_name, const struct findings *so_far);
    const void *self;
};

struct bounds;
struct run_options;
struct sink;
struct source;

/* See repair/repair.h. */
struct repair_request {
    bool wanted;
    unsigned limit;   /* of edits; with 0 nothing is repaired */
    bool corrected;   /* --repaired: answer from the corrected text */
    bool strict;      /* reject the text at a line or record that has no repair */
    bool from_forest; /* the text is not at hand, so nothing is known of it past a rejection */
    /* The engine's parse_text. Under --whole, a repair has it try the text first. */
    bool (*parse)(const struct automaton *automaton, struct source *source,
                  const struct run_options *run, const struct bounds *bounds,
                  const struct sink *sink, struct reparse_error *error);
};

struct request {
    enum question question;
    const char *query; /* NULL selects the records */
    struct print_options print;
    enum pick pick;
    bool all;
    uint64_t limit; /* of trees, for ASK_LST with `all` */
    bool colour;
    bool print_count; /* end with the number selected */
    bool headless;    /* leave out CSV's header, which an earlier text has had */
    bool first_only;  /* stop once something is selected */
    visitor *visit;   /* with ASK_COUNT: gets each match, with the groups inside it, in order */
    void *visitor_self;
    struct conversion_arguments conversions;
    bool capped;   /* -m */
    uint64_t most; /* results, if it is capped */
    bool why;      /* remark on each skipped line or record */
    struct repair_request repair;
    struct observer observer;
    const char *text_name; /* for warnings; may be NULL */
};

/* Whether the answer depends on the matches that a query selects. */
static inline bool request_selects(const struct request *request) {
    return request->question == ASK_MATCHES || request->question == ASK_COUNT ||
           request->question == ASK_UNTOUCHED;
}

/* Whether the answer is the text itself, with the selected matches replaced. */
static inline bool request_rewrites(const struct request *request) {
    return request->question == ASK_MATCHES && request->print.replaces;
}

static inline bool request_draws(const struct request *request) {
    return request->question == ASK_MATCHES && request->print.style == STYLE_DRAWING;
}

/* Whether the answer is sure to depend on nothing but the records and groups of the greedy tree. */
bool request_needs_only_groups(const struct request *request);

#endif
