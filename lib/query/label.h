/* How queries and fields refer to nodes: by name, by group number, as #n, or as a dot. */
#ifndef QUERY_LABEL_H
#define QUERY_LABEL_H

#include "syntax/syntax.h"

enum label_kind {
    LABEL_NAME, /* every group of one name */
    LABEL_NODE, /* one node */
    LABEL_SELF  /* the match at hand */
};

struct label {
    enum label_kind kind;
    uint32_t value; /* the index of the name or the node */
};

/* A query, a list of fields or a template, while it is read. */
struct argument {
    const char *source; /* what messages call it */
    const char *text;
    size_t at;
    struct reparse_error *error;
};

/* Gives the argument's error a place. */
void argument_locate(const struct argument *argument, size_t at);

#define fail_in_argument(argument, at, ...)                                                        \
    (error_set((argument)->error, REPARSE_BAD_REQUEST, __VA_ARGS__),                               \
     argument_locate(argument, at), false)

void argument_skip_blanks(struct argument *argument);

/* Skips blanks, and then the character if it is next. */
bool argument_take(struct argument *argument, char character);

/* Reads the label that starts at the argument's place. Fails unless the pattern has it. */
bool label_read(struct label *label, struct argument *argument, const struct syntax *syntax);

static inline bool label_names(struct label label, const struct syntax *syntax, uint32_t node) {
    return label.kind == LABEL_SELF ||
           label.value == (label.kind == LABEL_NAME ? syntax->nodes.at[node].name : node);
}

#endif
