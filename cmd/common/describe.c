/* The questions about the pattern itself: --list-definitions, --show and --ambiguous. */
#include "compile.h"
#include "pattern_files.h"

struct listing {
    struct destination destination;
    struct buffer out;
    struct reparse_error error;
};

static bool drain(void *owner) {
    struct listing *const listing = owner;
    const size_t count = listing->out.count;
    listing->out.count = 0;
    return !listing->destination.write ||
           write_stdout(NULL, listing->out.at, count, &listing->error);
}

static enum status list_definitions(const struct options *options) {
    expect_stdin_once(options, false, false);
    struct definitions *const definitions = load_definitions(options);
    struct buffer out = {0};
    if (!definitions)
        return STATUS_ERROR;
    definitions_list(definitions, options->patterns.dialect, &out);
    definitions_free(definitions);
    return print_buffer(options, &out);
}

enum status describe_pattern(const struct options *options) {
    if (options->patterns.list_definitions)
        return list_definitions(options);
    struct automaton *const automaton = compile_pattern(options);
    struct listing listing = {destination_for(options, NULL),
                              .out = {.drain = drain, .owner = &listing}};
    struct reparse_error error;
    bool yes = true;
    if (!automaton)
        return STATUS_ERROR;
    const bool shown = options->patterns.ambiguous
                           ? show_ambiguity(automaton, &yes, &listing.out, &error)
                           : show_automaton(automaton, options->patterns.show,
                                            options->patterns.dot, &listing.out, &error);
    automaton_free(automaton);
    if (shown && !listing.error.code)
        return print_buffer(options, &listing.out) ? STATUS_ERROR : yes ? STATUS_YES : STATUS_NO;
    free(listing.out.at);
    return report(options, NULL, listing.error.code ? &listing.error : &error);
}
