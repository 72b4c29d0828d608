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
    ASK_AMBIGUITIES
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
    const char *text_name; /* for warnings; may be NULL */
};

/* Whether the answer is sure to depend on nothing but the records and groups of the greedy tree. */
bool request_needs_only_groups(const struct request *request);

#endif
