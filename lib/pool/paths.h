/* The fast paths. Each gives the same answers as the paper's plain algorithm, which is what is left
 * when all are off. strategy/strategy.h chooses among them. */
#ifndef POOL_PATHS_H
#define POOL_PATHS_H

#include "base/error.h"

/* In the order of the stages that they serve. */
enum path {
    PATH_TRIE,
    PATH_PRECOMPUTED,

    PATH_SHORT_TEXT,
    PATH_PARALLEL_FILES,
    PATH_THREAD_CAP,
    PATH_HUGE_PAGES,
    PATH_GUESS,
    PATH_WINDOW,
    PATH_PREFILTER,
    PATH_VECTOR_CLASSES,
    PATH_LANES,
    PATH_PAIRS,
    PATH_BIT_NFA,
    PATH_SPARSE_MERGE,
    PATH_PRIORITY,
    PATH_DOMINANCE,
    PATH_SPARSE_TRACE,
    PATH_UNMARKED_COLUMNS,
    PATH_POSIX_DFA,
    PATH_COUNT_DFA,
    PATH_PARALLEL_VIEWS,
    PATH_PARALLEL_HIGHLIGHT,
    PATH_EDGE_FRAMES,
    PATH_REPAIR_FILTER,
    PATH_FLAT,
    PATH_COUNT
};

/* A bit for each path. */
typedef uint32_t path_set;

static inline path_set path_bit(enum path path) {
    return (path_set)1 << path;
}

static inline bool paths_have(path_set paths, enum path path) {
    return paths & path_bit(path);
}

/* As REPARSE_DISABLE, --explain and --stats spell it. */
const char *path_name(enum path path);

/* The paths that REPARSE_DISABLE names. An unknown name is an error that lists the known ones. */
bool paths_disabled(path_set *disabled, struct reparse_error *error);

#endif
