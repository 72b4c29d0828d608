/* The inside of a capturer. Positions are offsets, and go on past the end over what is supplied. */
#ifndef LOOK_CAPTURER_H
#define LOOK_CAPTURER_H

#include "base/intern.h"
#include "compile/expand.h"
#include "look/capture.h"
#include "text/characters.h"

/* A way on that is still to be tried. */
struct alternative {
    uint64_t position;
    uint32_t vertex;
    uint32_t opens; /* a node that opens before the vertex, or NONE */
    size_t marks;   /* how many there were */
};

/* A look-around or an atomic group that has been entered. */
struct attempt {
    uint64_t position;
    uint32_t node;
    uint32_t after; /* the vertex after a look-around */
    uint32_t number;
    size_t alternatives, marks; /* how many there were */
};

enum trouble { TROUBLE_NONE, TROUBLE_WAITS, TROUBLE_LIMIT, TROUBLE_MEMORY };

struct capturer {
    const bool *tracked;
    struct automaton graph; /* the layout, which still has the bodies; the syntax is borrowed */
    struct layout layout;
    uint32_t *closes; /* for each look-around's node, the last vertex of its body */
    bool *wanted;
    uint64_t reach; /* in bytes, of all look-behind together */

    /* A run that has waited long is tried again only once it has this much text. */
    uint64_t waiting_at, retry_at;

    /* The rest belongs to one run. */
    struct surroundings surroundings;
    uint64_t floor, steps;
    enum trouble trouble;
    placed_mark_vec marks;
    VEC(struct alternative) alternatives;
    VEC(struct attempt) attempts;
    uint32_t attempt_count;
    struct interned tried; /* forks, each with its attempt and position */
    uint64_t *stamps, stamp;
    u32_vec found, earlier;
    u64_vec starts;
};

static inline bool capturer_check(struct capturer *capturer, bool ok, enum trouble trouble) {
    if (!ok && !capturer->trouble)
        capturer->trouble = trouble;
    return !capturer->trouble;
}

static inline bool capturer_step(struct capturer *capturer) {
    return capturer_check(capturer, ++capturer->steps <= CAPTURE_STEP_LIMIT, TROUBLE_LIMIT);
}

static inline bool look_is_behind(const struct node *node) {
    return node->assertion == ASSERT_BEHIND || node->assertion == ASSERT_NOT_BEHIND;
}

static inline bool look_is_positive(const struct node *node) {
    return node->assertion == ASSERT_BEHIND || node->assertion == ASSERT_AHEAD;
}

/* neighbours.c. At an edge of the surroundings, a character has no length and is in no set. */

struct character character_after(struct capturer *capturer, uint64_t position);
struct character character_before(struct capturer *capturer, uint64_t position);
bool character_fits(const struct capturer *capturer, struct character character, uint32_t node);

/* starts.c: sets `starts` to the positions, nearest first, from which a look-behind's body could
 * end at this one if all its assertions held. */
void find_starts(struct capturer *capturer, uint32_t node, uint64_t position);

/* backtrack.c: whether the look-around holds at the position. Its marks are then in `marks`. */
bool backtrack(struct capturer *capturer, uint32_t node, uint64_t position);

#endif
