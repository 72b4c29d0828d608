#include "dfa/scanner.h"

#include "dfa/passes.h"

struct scanner {
    struct cache *cache;
    struct edge edge;
};

struct scanner *scanner_new(const struct automaton *automaton) {
    struct reparse_error ignored;
    struct scanner *const scanner = calloc(1, sizeof *scanner);
    if (scanner && (scanner->cache = cache_new(automaton, &portable_kernels, NULL, &ignored)))
        return scanner;
    free(scanner);
    return NULL;
}

void scanner_free(struct scanner *scanner) {
    if (!scanner)
        return;
    cache_free(scanner->cache);
    edge_free(&scanner->edge);
    free(scanner);
}

bool scanner_accepts(struct scanner *scanner, struct window *text, uint64_t start, uint64_t end,
                     bool *accepted, struct reparse_error *error) {
    *accepted = false;
    if (!edge_assign(&scanner->edge, set_start()))
        return fail_memory(error);
    for (size_t walked; start < end; start += walked) {
        const struct slice slice = window_slice(text, start, end);
        if (!forward_walk(scanner->cache, slice.at, slice.count, &scanner->edge, &walked, error))
            return false;
        if (walked < slice.count)
            return true;
    }
    *accepted = step_forward(&scanner->cache->stepper, edge_set(&scanner->edge), CLASS_END).count;
    return true;
}
