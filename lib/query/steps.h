/* A compiled query. Which nodes a step can reach is settled at compile time, since one match lies
 * inside another only if its node does. Filters and positions are left for the selector. */
#ifndef QUERY_STEPS_H
#define QUERY_STEPS_H

#include "base/buffer.h"
#include "query/label.h"
#include "query/query.h"

/* Of steps, and of conditions. It also bounds the depth of recursion. */
enum { QUERY_PART_LIMIT = 256 };

enum axis { AXIS_DESCENDANTS, AXIS_CHILDREN, AXIS_SELF };
enum comparison { COMPARE_NOTHING, COMPARE_EQUAL, COMPARE_CONTAINS };

/* What stands between one pair of brackets: a position or a filter. */
struct condition {
    struct condition *next;
    int64_t position; /* 0 for a filter */
    struct step *paths;
    bool negated;
    enum comparison comparison;
    struct buffer string;
    struct automaton *pattern; /* accepts the texts that contain a match of the string */
};

struct step {
    bool *nodes; /* sized like `tracked`; NULL once nothing is left to check at run time */
    enum axis axis;
    struct condition *conditions;
    bool has_position;
    struct step *next;
    struct step *alternative;       /* in a path's first step: the union's next path */
    const struct condition *filter; /* whose path this is in; NULL if the path selects */
    const char *spelling;           /* for messages, while the query is read */
    int spelling_length;
};

struct query {
    const struct automaton *automaton;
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

/* comparison.c: reads an operator and its string, if they are next. */
bool condition_read_comparison(struct condition *filter, struct argument *argument,
                               const struct settings *settings);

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
