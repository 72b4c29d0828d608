/* The conversions of --as: their table, and which of them each group has. */
#ifndef QUERY_CONVERSION_H
#define QUERY_CONVERSION_H

#include "nfa/automaton.h"
#include "query/strings.h"

/* What a conversion takes and gives, which decides where it can apply. */
enum operand {
    TAKES_TEXT = 1,    /* not an object, and not a number */
    TAKES_SEVERAL = 2, /* the matches of a group that can repeat: it is a reduction */
    TAKES_PAIR = 4,    /* an object of two members */
    GIVES_NUMBER = 8,
    GIVES_TEXT = 16
};

/* The one table of conversions. It is a macro, so that --help can have the names as a string. */
/* clang-format off */
#define CONVERSION_TABLE(ROW, BETWEEN)                                  \
    ROW(CONVERT_INT,      "int",      TAKES_TEXT | GIVES_NUMBER)  BETWEEN \
    ROW(CONVERT_FLOAT,    "float",    TAKES_TEXT | GIVES_NUMBER)  BETWEEN \
    ROW(CONVERT_HEX,      "hex",      TAKES_TEXT | GIVES_NUMBER)  BETWEEN \
    ROW(CONVERT_TRIM,     "trim",     TAKES_TEXT)                 BETWEEN \
    ROW(CONVERT_UNQUOTE,  "unquote",  TAKES_TEXT)                 BETWEEN \
    ROW(CONVERT_UNESCAPE, "unescape", TAKES_TEXT)                 BETWEEN \
    ROW(CONVERT_FIRST,    "first",    TAKES_SEVERAL)              BETWEEN \
    ROW(CONVERT_LAST,     "last",     TAKES_SEVERAL)              BETWEEN \
    ROW(CONVERT_JOIN,     "join",     TAKES_SEVERAL | TAKES_TEXT) BETWEEN \
    ROW(CONVERT_TEXT,     "text",     GIVES_TEXT)                 BETWEEN \
    ROW(CONVERT_MAP,      "map",      TAKES_SEVERAL | TAKES_PAIR)
/* clang-format on */

#define CONVERSION_CONSTANT(constant, name, operands) constant,
#define CONVERSION_NAME(constant, name, operands) name
#define CONVERSION_NAMES(between) CONVERSION_TABLE(CONVERSION_NAME, between)

enum conversion { CONVERT_NOTHING, CONVERSION_TABLE(CONVERSION_CONSTANT, ) CONVERSION_COUNT };

struct conversion_entry {
    const char *name;
    unsigned operands; /* of enum operand */
};

/* By enum conversion. The first has no name. */
extern const struct conversion_entry conversion_table[CONVERSION_COUNT];

enum { CONVERSION_LIMIT = 12 };

/* All that is done to one node's matches. All zeros does nothing. */
struct conversions {
    uint8_t each[CONVERSION_LIMIT]; /* of enum conversion: those that take one text, in order */
    uint8_t count;
    uint8_t before_join; /* how many of them precede a join */
    uint8_t reduction;   /* enum conversion: the one that makes one value of several, if any */
    bool own_text;       /* it was asked for as a text, whatever lies inside or its type says */
    struct quoting quoting;
};

static inline bool conversions_apply(const struct conversions *conversions) {
    return conversions->count || conversions->reduction || conversions->own_text;
}

/* Whether the one value draws on all the matches, rather than being one of them. */
static inline bool conversions_gather(const struct conversions *conversions) {
    return conversions->reduction == CONVERT_JOIN || conversions->reduction == CONVERT_MAP;
}

/* Each is NAME=CONVERSION[,CONVERSION]. */
struct conversion_arguments {
    const char *const *at;
    size_t count;
};

/* Returns an entry for each node, which the caller frees. The pattern's :hex counts as well. Fails
 * if a conversion cannot apply to its group. */
struct conversions *conversions_read(const struct automaton *automaton,
                                     struct conversion_arguments arguments,
                                     struct reparse_error *error);

#endif
