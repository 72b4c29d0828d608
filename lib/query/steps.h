/* A compiled query. Which nodes a step can reach is settled at compile time, since one match lies
 * inside another only if its node does. Filters and positions are left for the selector. */
#ifndef QUERY_STEPS_H
#define QUERY_STEPS_H

#include "base/buffer.h"
#include "query/label.h"
#include "query/number.h"
#include "query/query.h"

/* Of steps, and of conditions. It also bounds the depth of recursion. */
enum { QUERY_PART_LIMIT = 256 };

enum axis { AXIS_DESCENDANTS, AXIS_CHILDREN, AXIS_SELF };
enum comparison { COMPARE_NOTHING, COMPARE_EQUAL, COMPARE_CONTAINS, COMPARE_NUMBER };

/* How a value stands to a filter's number. */
enum order { ORDER_LESS = 1, ORDER_SAME = 2, ORDER_GREATER = 4 };

/* What stands between one pair of brackets: a position or a filter. */
struct condition {
    struct condition *next;
    int64_t position; /* 0 for a filter */
    struct step *paths;
    bool negated;
    enum comparison comparison;
    unsigned orders;           /* of enum order: those that satisfy COMPARE_NUMBER */
    struct buffer string;      /* or the number as it was written, padded like a text */
    struct decimal number;     /* in that; it has no window until it is compared */
    struct automaton *pattern; /* accepts the texts that contain a match of the string */
};

struct step {
    bool *nodes; /* sized like `tracked`; NULL once nothing is left to check at run time */
    enum axis axis;
    const struct conversions *conversions; /* of its label; NULL for a dot or a star */
    struct condition *conditions;
    bool has_position;
    bool gathers; /* it finds only its first match, which stands for them all; see reduce.c */
    struct step *before, *next;
    struct step *alternative;       /* in a path's first step: the union's next path */
    const struct condition *filter; /* whose path this is in; NULL if the path selects */
    const char *spelling;           /* for messages, while the query is read */
    int spelling_length;
};

/* A selecting path starts from a step that the query does not write: node 0, or the root. */
static inline bool step_is_origin(const struct step *step) {
    return step->axis == AXIS_SELF && !step->filter;
}

struct query {
    const struct automaton *automaton;
    struct conversions *conversions; /* by node */
    bool *targets;
    bool *always;           /* the targets of paths without conditions */
    bool *above;            /* the nodes with a target inside */
    struct step *paths;     /* the others, each from the first step that must be tracked */
    uint32_t *shown_parent; /* each node's nearest ancestor that shows, else 0 */
    struct step steps[QUERY_PART_LIMIT];
    struct condition conditions[QUERY_PART_LIMIT];
    size_t step_count, condition_count;
};

/* parse.c: fills in the targets, steps and conditions. */
bool query_parse(struct query *query, struct argument *argument);

/* comparison.c: reads an operator and its string or number, if they are next. */
bool condition_read_comparison(struct condition *filter, struct argument *argument,
                               const struct settings *settings);

/* comparison.c: whether a value satisfies COMPARE_EQUAL or COMPARE_NUMBER. */
bool condition_compare(const struct condition *filter, struct value value);

/* reduce.c */

/* Whether the reduction of the step's group applies to the step. */
bool step_reduces(const struct step *step, bool last);

/* Makes it apply, by means of a fresh condition. False if memory ran out. */
bool step_reduce(struct step *step, struct condition *position, const struct automaton *automaton);

/* resolve.c */

/* Flags the nodes on the step's axis from those of `before` that have the label, which may be
 * NULL. False if there are none. */
bool step_resolve(struct step *step, const struct step *before, const struct label *label,
                  const struct automaton *automaton);

/* Drops the nodes from which the next step reaches nothing. */
void step_prune(struct step *step, const struct syntax *syntax);

/* A bound on the step's matches within one match of `before`. False if memory ran out. */
bool step_bound(const struct step *step, const struct step *before, const struct syntax *syntax,
                uint32_t *most);

#endif
