/* The groups inside a look-around.
 *
 * The forest knows only that a look-around holds. Like Perl, we give it one reading, which depends
 * on nothing but its place. So when an answer tracks a node inside one, the text around that place
 * is read again. */
#ifndef LOOK_CAPTURE_H
#define LOOK_CAPTURE_H

#include "piece/marks.h"
#include "piece/piece.h"
#include "text/window.h"

/* For one look-around at one place: the steps of the second reading, and how many bytes it may go
 * back. */
enum { CAPTURE_STEP_LIMIT = 4 << 20, CAPTURE_BACK_LIMIT = 1 << 20 };

/* What look-around sees: a line, a record or the entire text. */
struct surroundings {
    struct window *text; /* a copy */
    uint64_t start, end;
    bool complete;     /* else more may come after `end` */
    uint32_t supplied; /* characters of a line end that follow `end`, though the text lacks them */
};

/* How the text so far ends. */
struct text_end {
    bool last;
    uint32_t supplied; /* as in struct surroundings */
};

static inline struct text_end text_end_of(const struct piece *piece) {
    return (struct text_end){piece->last,
                             piece->last && piece->steps ? (uint32_t)piece->steps - 1 : 0};
}

struct placed_mark {
    uint64_t offset;
    struct mark mark;
};

typedef VEC(struct placed_mark) placed_mark_vec;

/* Tracks each positive look-around that has a tracked node inside, and then under --lines and
 * --record-start node 0, whose span is the surroundings. Returns whether there was any. */
bool capture_track(const struct automaton *automaton, bool *tracked);

struct capturer;

/* It borrows `tracked`. */
struct capturer *capturer_new(const struct automaton *automaton, const bool *tracked,
                              struct reparse_error *error);
void capturer_free(struct capturer *capturer);

/* Whether the node is a look-around for which capturer_run has anything to find. */
bool capturer_wants(const struct capturer *capturer, uint32_t node);

/* The earliest offset that a run at this offset or later may read or mark. */
uint64_t capturer_floor(const struct capturer *capturer, uint64_t offset);

enum capturing { CAPTURED, CAPTURE_WAITS, CAPTURE_FAILED };

/* Finds the marks inside the look-around at the offset. They last until the next call.
 * CAPTURE_WAITS asks to be called again with more text. */
enum capturing capturer_run(struct capturer *capturer, const struct surroundings *surroundings,
                            uint32_t node, uint64_t offset, const placed_mark_vec **marks,
                            struct reparse_error *error);

#endif
