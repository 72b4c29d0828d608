/* The one place that chooses among the fast paths of pool/paths.h.
 *
 * choose.c decides which paths a run may take, from the pattern and from what is wanted of it, and
 * can say why. adapt.c decides among those while the run goes on, from what the stages measure. No
 * choice changes an answer. */
#ifndef STRATEGY_STRATEGY_H
#define STRATEGY_STRATEGY_H

#include "nfa/automaton.h"
#include "pool/run_options.h"

/* What is wanted of the forest. */
enum detail {
    DETAIL_EDGES,   /* no columns */
    DETAIL_NODES,   /* columns, though between occurrences their contexts may be wrong */
    DETAIL_COLUMNS, /* every column as the paper has it */
    DETAIL_GREEDY   /* the greedy tree alone, as its marks or as columns that hold it */
};

/* Whether these apply depends on the request alone, and the stage that serves it tells. */
#define REQUEST_PATHS                                                                              \
    (path_bit(PATH_PARALLEL_FILES) | path_bit(PATH_EDGE_FRAMES) | path_bit(PATH_REPAIR_FILTER) |   \
     path_bit(PATH_FLAT) | path_bit(PATH_POSIX_DFA) | path_bit(PATH_COUNT_DFA) |                   \
     path_bit(PATH_PARALLEL_VIEWS) | path_bit(PATH_PARALLEL_HIGHLIGHT))

struct strategy {
    const struct run_options *run;
    path_set paths; /* that may be taken */
};

struct strategy strategy_choose(const struct run_options *run, const struct automaton *automaton,
                                enum detail detail);

/* Whether the path may be taken, and a phrase that says why. */
struct path_choice {
    bool allowed;
    const char *reason;
};

struct path_choice strategy_judge(const struct run_options *run, const struct automaton *automaton,
                                  enum detail detail, enum path path);

/* Whether one terminal of the framing can read all text in which the pattern does not occur. It is
 * then automaton_idle. */
bool has_idle_terminal(const struct automaton *automaton);

static inline bool strategy_allows(const struct strategy *strategy, enum path path) {
    return paths_have(strategy->paths, path);
}

/* For --stats. */
static inline void strategy_took(const struct strategy *strategy, enum path path, uint64_t bytes) {
    meter_path(strategy->run->meter, path, bytes);
}

/* A path that has not paid is left out for a while, and for twice as long the next time. All zeros
 * is ready. */
struct backoff {
    uint64_t left, length; /* in bytes */
};

/* Counts some more bytes, and tells whether the path is to be tried on them. */
static inline bool backoff_is_over(struct backoff *backoff, size_t bytes) {
    const bool over = !backoff->left;
    backoff->left -= MIN(backoff->left, bytes);
    return over;
}

/* Returns `paid`. */
bool backoff_record(struct backoff *backoff, bool paid);

/* The forward pass. */

enum { PAIRED_CLASSES = 127 }; /* a class must fit a signed byte, for the kernels */

enum { BIT_NFA_TERMINALS = 2048 };

/* Whether a DFA that gains so many states over so many bytes is better run without lanes. */
static inline bool strategy_is_growing(size_t states, size_t bytes) {
    return states > bytes / 10;
}

bool strategy_takes_pairs(const struct strategy *strategy, size_t length);

/* `seen` counts the bytes of this worker's passes, this one included. */
bool strategy_takes_prefilter(const struct strategy *strategy, uint64_t seen, size_t length);

/* What the prefilter spends, in single steps of a DFA. */
enum { CANDIDATE_COST = 8, INTERVAL_COST = 16 };

/* A DFA that stays busy for so many bytes after a literal goes on in lanes. */
enum { BUSY_LIMIT = 8 << 10 };

/* Whether that is less so far than lanes would have taken over the same bytes. */
static inline bool strategy_prefilter_pays(size_t cost, size_t bytes) {
    enum { ALLOWANCE = 4096, LANE_STEPS = 3 }; /* lanes take so many in the time of a single one */
    return cost <= ALLOWANCE + bytes / LANE_STEPS;
}

/* Whether a priority DFA whose states do not fit is to give way to the set DFA for a while, rather
 * than take the text in slices. */
bool strategy_leaves_priority(const struct strategy *strategy, const struct automaton *automaton);

/* The join. */

enum join_method { JOIN_PRIORITY, JOIN_GUESS, JOIN_RELATIONS };

/* What joining a chunk has shown. */
struct join_report {
    bool ordered;   /* the greedy order of the live terminals is known */
    bool unsettled; /* the guess was still wrong near the chunk's end */
    bool apart;     /* the chunk's backward runs stayed apart, or its states did not fit */
};

/* How the coming chunks are to be prepared. */
enum join_method strategy_next_join(const struct strategy *strategy,
                                    const struct automaton *automaton, struct join_report report);

/* The backward passes. */

/* Up to how many of so many columns may have several terminals for the merge to visit only those.
 */
size_t strategy_sparse_merge_limit(const struct strategy *strategy, size_t length);

/* Whether a trace that would visit so many marked steps had better go from one occurrence to the
 * next, if that visits so many steps in so many occurrences. */
bool strategy_sparse_trace_pays(size_t marked, size_t visited, size_t occurrences);

/* Whether so few of the visited steps had marks that the next ones are to be expected to have none.
 */
bool strategy_has_few_marks(const struct strategy *strategy, size_t visited, size_t with_marks);

#endif
