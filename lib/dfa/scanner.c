#include "dfa/scanner.h"

struct scanner *scanner_new(const struct automaton *automaton) {
    struct scanner *const scanner = malloc(sizeof *scanner);
    if (!scanner)
        return NULL;
    *scanner = (struct scanner){.run.kernels = &portable_kernels, .strategy.run = &scanner->run};
    if (stepper_init(&scanner->stepper, automaton) &&
        classifier_init(&scanner->classifier, automaton, &scanner->strategy) &&
        set_dfa_init(&scanner->dfa, &scanner->strategy, &scanner->stepper, &scanner->classifier))
        return scanner;
    scanner_free(scanner);
    return NULL;
}

void scanner_free(struct scanner *scanner) {
    if (!scanner)
        return;
    set_dfa_free(&scanner->dfa);
    classifier_free(&scanner->classifier);
    stepper_free(&scanner->stepper);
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
        if (!set_dfa_walk(&scanner->dfa, slice.at, slice.count, &scanner->edge, &walked, error))
            return false;
        if (walked < slice.count)
            return true;
    }
    *accepted = step_forward(&scanner->stepper, edge_set(&scanner->edge), CLASS_END).count;
    return true;
}
