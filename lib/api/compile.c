#include "api/pattern.h"

#include "syntax/definitions.h"

static bool check_flags(unsigned flags, struct reparse_error *error) {
    if (flags >= 2 * REPARSE_POSIX)
        return fail(error, REPARSE_BAD_REQUEST, "unknown flags 0x%X", flags);
    if ((flags & REPARSE_SEARCH) && (flags & REPARSE_LINES))
        return fail(error, REPARSE_BAD_REQUEST,
                    "REPARSE_SEARCH and REPARSE_LINES exclude each other");
    return !(flags & REPARSE_STRICT) || (flags & REPARSE_LINES) ||
           fail(error, REPARSE_BAD_REQUEST, "REPARSE_STRICT needs REPARSE_LINES");
}

static struct automaton *compile(const char *pattern, size_t length, unsigned flags,
                                 const char *text, struct reparse_error *error) {
    struct definitions *const definitions = definitions_new();
    const struct syntax_options options = {.ignore_case = flags & REPARSE_IGNORE_CASE,
                                           .bytes = flags & REPARSE_BYTES,
                                           .definitions = definitions};
    const struct settings settings = {.framing = flags & REPARSE_SEARCH  ? FRAMING_SEARCH
                                                 : flags & REPARSE_LINES ? FRAMING_LINES
                                                                         : FRAMING_WHOLE,
                                      .strict = flags & REPARSE_STRICT,
                                      .exact = flags & REPARSE_EXACT,
                                      .bytes = flags & REPARSE_BYTES};
    struct automaton *automaton = NULL;
    if ((definitions || fail_memory(error)) &&
        (!text ||
         definitions_add(definitions, "definitions", (const uint8_t *)text, strlen(text), error)))
        automaton = automaton_compile((const uint8_t *)(length ? pattern : ""), length, &options,
                                      &settings, error);
    definitions_free(definitions);
    return automaton;
}

struct reparse_pattern *reparse_compile(const char *pattern, size_t length, unsigned flags,
                                        const char *definitions, struct reparse_error *error) {
    struct reparse_error unwanted;
    error = error ? error : &unwanted;
    *error = (struct reparse_error){.code = REPARSE_OK};
    struct reparse_pattern *const compiled = malloc(sizeof *compiled);
    if ((compiled || fail_memory(error)) && check_flags(flags, error) &&
        (compiled->automaton = compile(pattern, length, flags, definitions, error))) {
        compiled->pick = flags & REPARSE_POSIX ? PICK_POSIX : PICK_GREEDY;
        return compiled;
    }
    free(compiled);
    return NULL;
}

void reparse_free(struct reparse_pattern *pattern) {
    if (pattern)
        automaton_free(pattern->automaton);
    free(pattern);
}
