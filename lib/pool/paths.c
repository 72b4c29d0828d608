#include "pool/paths.h"

#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/vec.h"

_Static_assert(PATH_COUNT < 32, "a path_set has a bit for each");

const char *path_name(enum path path) {
    static const char *const names[PATH_COUNT] = {[PATH_TRIE] = "trie",
                                                  [PATH_PRECOMPUTED] = "precomputed",

                                                  [PATH_SHORT_TEXT] = "short-text",
                                                  [PATH_PARALLEL_FILES] = "parallel-files",
                                                  [PATH_THREAD_CAP] = "thread-cap",
                                                  [PATH_HUGE_PAGES] = "huge-pages",
                                                  [PATH_GUESS] = "guess",
                                                  [PATH_WINDOW] = "window",
                                                  [PATH_PREFILTER] = "prefilter",
                                                  [PATH_VECTOR_CLASSES] = "vector-classes",
                                                  [PATH_LANES] = "lanes",
                                                  [PATH_PAIRS] = "pairs",
                                                  [PATH_BIT_NFA] = "bit-nfa",
                                                  [PATH_SPARSE_MERGE] = "sparse-merge",
                                                  [PATH_PRIORITY] = "priority",
                                                  [PATH_DOMINANCE] = "dominance",
                                                  [PATH_SPARSE_TRACE] = "sparse-trace",
                                                  [PATH_UNMARKED_COLUMNS] = "unmarked-columns",
                                                  [PATH_POSIX_DFA] = "posix-dfa",
                                                  [PATH_COUNT_DFA] = "count-dfa",
                                                  [PATH_PARALLEL_VIEWS] = "parallel-views",
                                                  [PATH_PARALLEL_HIGHLIGHT] = "parallel-highlight",
                                                  [PATH_EDGE_FRAMES] = "edge-frames",
                                                  [PATH_REPAIR_FILTER] = "repair-filter",
                                                  [PATH_FLAT] = "flat"};
    return names[path];
}

static bool is_word(const char *text, size_t length, const char *word) {
    return strlen(word) == length && !memcmp(text, word, length);
}

/* None if the name is unknown. */
static path_set paths_named(const char *name, size_t length) {
    for (enum path path = 0; path < PATH_COUNT; path++)
        if (is_word(name, length, path_name(path)))
            return path_bit(path);
    return is_word(name, length, "all") ? path_bit(PATH_COUNT) - 1 : 0;
}

static bool fail_unknown(const char *name, size_t length, struct reparse_error *error) {
    struct buffer known = {0};
    for (enum path path = 0; path < PATH_COUNT; path++)
        buffer_format(&known, "%s, ", path_name(path));
    error_set(error, REPARSE_BAD_REQUEST,
              "REPARSE_DISABLE names no path '%.*s'; the names are %sand all", (int)MIN(length, 80),
              name, buffer_text(&known));
    if (known.failed)
        fail_memory(error);
    free(known.at);
    return false;
}

bool paths_disabled(path_set *disabled, struct reparse_error *error) {
    *disabled = 0;
    for (const char *name = getenv("REPARSE_DISABLE"); name && *name; name += *name == ',') {
        const size_t length = strcspn(name, ",");
        const path_set named = paths_named(name, length);
        if (length && !named)
            return fail_unknown(name, length, error);
        *disabled |= named;
        name += length;
    }
    return true;
}
