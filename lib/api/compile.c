#include "api/pattern.h"

#include <stdio.h>

#include "syntax/definitions.h"

enum {
    KNOWN_FLAGS = REPARSE_SEARCH | REPARSE_LINES | REPARSE_STRICT | REPARSE_IGNORE_CASE |
                  REPARSE_EXACT | REPARSE_BYTES | REPARSE_POSIX | REPARSE_ALL | REPARSE_PCRE |
                  REPARSE_GROK | REPARSE_LITERAL | REPARSE_WORDS
};

/* The caller's arguments. */
struct sources {
    const char *const *patterns;
    const size_t *lengths;
    size_t count;
    unsigned flags;
    const char *definitions, *record_start;
};

static bool check_flags(unsigned flags, bool records, struct reparse_error *error) {
    static const struct {
        unsigned both;
        const char *names;
    } rivals[] = {{REPARSE_SEARCH | REPARSE_LINES, "REPARSE_SEARCH and REPARSE_LINES"},
                  {REPARSE_POSIX | REPARSE_ALL, "REPARSE_POSIX and REPARSE_ALL"},
                  {REPARSE_PCRE | REPARSE_GROK, "REPARSE_PCRE and REPARSE_GROK"}};
    if (flags & ~(unsigned)KNOWN_FLAGS)
        return fail(error, REPARSE_BAD_REQUEST, "unknown flags 0x%X", flags);
    for (size_t i = 0; i < LENGTH(rivals); i++)
        if ((flags & rivals[i].both) == rivals[i].both)
            return fail(error, REPARSE_BAD_REQUEST, "%s exclude each other", rivals[i].names);
    if (records && (flags & (REPARSE_SEARCH | REPARSE_LINES)))
        return fail(error, REPARSE_BAD_REQUEST,
                    "a record's start is a framing, and excludes REPARSE_SEARCH and REPARSE_LINES");
    return !(flags & REPARSE_STRICT) || (flags & REPARSE_LINES) || records ||
           fail(error, REPARSE_BAD_REQUEST,
                "REPARSE_STRICT needs REPARSE_LINES or a record's start");
}

static struct settings settings_of(const struct sources *sources) {
    const unsigned flags = sources->flags;
    return (struct settings){.framing = sources->record_start    ? FRAMING_RECORDS
                                        : flags & REPARSE_SEARCH ? FRAMING_SEARCH
                                        : flags & REPARSE_LINES  ? FRAMING_LINES
                                                                 : FRAMING_WHOLE,
                             .strict = flags & REPARSE_STRICT,
                             .exact = flags & REPARSE_EXACT,
                             .bytes = flags & REPARSE_BYTES};
}

/* Among several, each pattern has a name for the sake of errors. */
static bool parse_patterns(struct syntax *syntax, const struct sources *sources,
                           struct syntax_options options, struct reparse_error *error) {
    struct pattern_text *const texts = calloc(MAX(sources->count, 1), sizeof *texts);
    char(*const names)[32] = calloc(MAX(sources->count, 1), sizeof *names);
    for (size_t i = 0; texts && names && i < sources->count; i++) {
        const char *const pattern = sources->patterns[i];
        (void)snprintf(names[i], sizeof names[i], "pattern %zu", i + 1);
        texts[i] = (struct pattern_text){(const uint8_t *)pattern,
                                         sources->lengths ? sources->lengths[i] : strlen(pattern),
                                         .source = sources->count > 1 ? names[i] : NULL};
    }
    options.literal = sources->flags & REPARSE_LITERAL;
    options.words = sources->flags & REPARSE_WORDS;
    const bool parsed = texts && names
                            ? syntax_parse_all(syntax, texts, sources->count, &options, error)
                            : fail_memory(error);
    free(texts);
    free(names);
    return parsed;
}

static bool parse_start(struct syntax *syntax, const char *pattern,
                        const struct syntax_options *options, struct reparse_error *error) {
    const struct pattern_text text = {(const uint8_t *)pattern, strlen(pattern),
                                      .source = "record_start"};
    return syntax_parse_all(syntax, &text, 1, options, error);
}

static bool build(struct reparse_pattern *compiled, const struct sources *sources,
                  const struct definitions *definitions, struct reparse_error *error) {
    const unsigned flags = sources->flags;
    const struct syntax_options options = {.ignore_case = flags & REPARSE_IGNORE_CASE,
                                           .bytes = flags & REPARSE_BYTES,
                                           .definitions = definitions,
                                           .dialect = flags & REPARSE_PCRE   ? DIALECT_PCRE
                                                      : flags & REPARSE_GROK ? DIALECT_GROK
                                                                             : DIALECT_RE2,
                                           .warnings = &compiled->warnings};
    const struct settings settings = settings_of(sources);
    struct syntax syntax = {0}, start = {0};
    if (parse_patterns(&syntax, sources, options, error) &&
        (!sources->record_start || parse_start(&start, sources->record_start, &options, error)))
        compiled->automaton = automaton_new_with_start(&syntax, &start, &settings, error);
    syntax_free(&syntax);
    syntax_free(&start);
    return compiled->automaton;
}

static bool name_groups(struct reparse_pattern *compiled) {
    const struct syntax *const syntax = &compiled->automaton->syntax;
    compiled->group_names = calloc((size_t)syntax->group_count + 1, sizeof *compiled->group_names);
    for (size_t n = 0; compiled->group_names && n < syntax->nodes.count; n++)
        if (syntax->nodes.at[n].name != NONE)
            compiled->group_names[syntax->nodes.at[n].group] =
                syntax->names.at[syntax->nodes.at[n].name];
    return compiled->group_names;
}

static bool compile(struct reparse_pattern *compiled, const struct sources *sources,
                    struct reparse_error *error) {
    struct definitions *const definitions = definitions_new();
    const char *const text = sources->definitions;
    const bool built = (definitions || fail_memory(error)) &&
                       (!text || definitions_add(definitions, "definitions", (const uint8_t *)text,
                                                 strlen(text), error)) &&
                       build(compiled, sources, definitions, error);
    definitions_free(definitions);
    compiled->pick = sources->flags & REPARSE_POSIX ? PICK_POSIX : PICK_GREEDY;
    compiled->all = sources->flags & REPARSE_ALL;
    return built && (name_groups(compiled) || fail_memory(error));
}

struct reparse_pattern *reparse_compile_all(const char *const *patterns, const size_t *lengths,
                                            size_t count, unsigned flags, const char *definitions,
                                            const char *record_start, struct reparse_error *error) {
    const struct sources sources = {patterns, lengths, count, flags, definitions, record_start};
    struct reparse_error unwanted;
    error = error ? error : &unwanted;
    *error = (struct reparse_error){.code = REPARSE_OK};
    struct reparse_pattern *const compiled = calloc(1, sizeof *compiled);
    if ((compiled || fail_memory(error)) && check_flags(flags, record_start, error) &&
        compile(compiled, &sources, error))
        return compiled;
    reparse_free(compiled);
    return NULL;
}

struct reparse_pattern *reparse_compile(const char *pattern, size_t length, unsigned flags,
                                        const char *definitions, struct reparse_error *error) {
    return reparse_compile_all(&pattern, &length, 1, flags, definitions, NULL, error);
}

void reparse_free(struct reparse_pattern *pattern) {
    if (!pattern)
        return;
    automaton_free(pattern->automaton);
    free(pattern->warnings.at);
    free(pattern->group_names);
    free(pattern);
}
