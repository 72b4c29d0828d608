#include "compile.h"

#include <stdio.h>

#include "dfa/precomputed.h"
#include "pattern_files.h"

/* The patterns of the command line, once their files are read. */
struct pattern_sources {
    struct pattern_text *texts;
    struct pattern_storage {
        struct buffer file;
        char label[32];
    } * storage;
    size_t count;
};

static bool read_source(const struct options *options, size_t index,
                        struct pattern_storage *storage, struct pattern_text *text) {
    const struct pattern_operand given = pattern_operand(&options->patterns, index);
    const bool list = given.kind == PATTERN_LIST || options->patterns.literal;
    if (given.kind == PATTERN_ITSELF) {
        (void)snprintf(storage->label, sizeof storage->label, "pattern %zu", index + 1);
        const bool alone = pattern_operand_count(&options->patterns) == 1;
        *text = (struct pattern_text){(const uint8_t *)given.text, strlen(given.text),
                                      alone ? "pattern" : storage->label, list, false};
        return true;
    }
    struct buffer *const file = &storage->file;
    struct input input;
    if (!read_pattern_file(options, given.text, file, &input))
        return false;
    while (!list && file->count && file->at[file->count - 1] == '\n')
        file->count -= file->count > 1 && file->at[file->count - 2] == '\r' ? 2 : 1;
    *text = (struct pattern_text){file->at, file->count, input.name, list, true};
    return true;
}

static bool read_sources(const struct options *options, struct pattern_sources *sources) {
    const size_t count = pattern_operand_count(&options->patterns);
    sources->texts = calloc(count, sizeof *sources->texts);
    sources->storage = calloc(count, sizeof *sources->storage);
    bool read = sources->texts && sources->storage;
    if (!read)
        warn(options, NULL, "out of memory");
    for (size_t i = 0; read && i < count; i++, sources->count++)
        read = read_source(options, i, &sources->storage[i], &sources->texts[i]);
    return read;
}

static void sources_free(struct pattern_sources *sources) {
    for (size_t i = 0; i < sources->count; i++)
        free(sources->storage[i].file.at);
    free(sources->storage);
    free(sources->texts);
}

static bool reads_anything(const struct automaton *automaton) {
    for (size_t n = 0; n < automaton->syntax.nodes.count; n++)
        if (automaton->syntax.nodes.at[n].kind == NODE_TERMINAL)
            return true;
    return false;
}

/* Whether every match of the node holds a line end. */
static bool needs_line_end(const struct syntax *syntax, uint32_t n) {
    const struct node *const node = &syntax->nodes.at[n];
    if (node->kind == NODE_TERMINAL) {
        const range_vec *const ranges = &syntax->charsets.at[node->charset].ranges;
        return ranges->count == 1 && ranges->at[0].first == '\n' && ranges->at[0].last == '\n';
    }
    if (node->kind == NODE_LOOK || (node->kind == NODE_REPEAT && !node->min))
        return false;
    const bool all = node->kind == NODE_UNION;
    for (uint32_t child = n + 1; child < node->end; child = syntax->nodes.at[child].end)
        if (needs_line_end(syntax, child) != all)
            return !all;
    return all;
}

/* A pattern that can never match has no need to wait for a vain search to get its hint. */
static void warn_if_futile(const struct options *options, const char *name,
                           const struct automaton *automaton, struct reparse_error *hint) {
    if (options->settings.framing == FRAMING_SEARCH && !reads_anything(automaton))
        warn(options, name,
             "this matches only the empty string, which a search never reports; to match whole "
             "lines, use --lines");
    if (options->settings.framing == FRAMING_RECORDS && needs_line_end(&automaton->record_start, 0))
        warn(options, "--record-start",
             "this can never match, since it needs a line end and sees each line without one; "
             "write $ for the end of the line");
    if (options->settings.framing != FRAMING_LINES || !needs_line_end(&automaton->syntax, 0))
        return;
    warn(options, name,
         "this can never match, since it needs a line end and --lines gives it each line "
         "without one; drop the \\n, or use --whole or --search");
    show_hint(options, hint);
    *hint->message = '\0';
}

/* What the main pattern and that of --record-start are parsed with. */
struct compilation {
    struct syntax_options how;
    warning_vec warnings;
    struct syntax syntax, start;
};

static bool parse(const struct options *options, const struct pattern_sources *sources,
                  struct compilation *compilation, struct reparse_error *error) {
    struct syntax_options how = compilation->how;
    how.literal = options->patterns.literal;
    how.words = options->patterns.words;
    if (!syntax_parse_all(&compilation->syntax, sources->texts, sources->count, &how, error))
        return false;
    const char *const start = options->settings.record_start;
    if (!start)
        return true;
    const struct pattern_text text = {(const uint8_t *)start, strlen(start),
                                      .source = "--record-start"};
    return syntax_parse_all(&compilation->start, &text, 1, &compilation->how, error);
}

/* Prints the warnings, and keeps the hint. */
static struct automaton *build(const struct options *options, const struct pattern_sources *sources,
                               const struct definitions *definitions, struct reparse_error *hint,
                               struct reparse_error *error) {
    struct compilation compilation = {.how = {.ignore_case = options->patterns.ignore_case,
                                              .bytes = options->settings.bytes,
                                              .definitions = definitions,
                                              .dialect = options->patterns.dialect,
                                              .warnings = &compilation.warnings}};
    struct automaton *const automaton =
        parse(options, sources, &compilation, error)
            ? automaton_new_with_start(&compilation.syntax, &compilation.start, &options->settings,
                                       error)
            : NULL;
    for (size_t i = 0; automaton && i < compilation.warnings.count; i++)
        if (compilation.warnings.at[i].if_nothing_found)
            *hint = compilation.warnings.at[i].report;
        else
            report(options, NULL, &compilation.warnings.at[i].report);
    syntax_free(&compilation.syntax);
    syntax_free(&compilation.start);
    free(compilation.warnings.at);
    return automaton;
}

/* A search has its own warning, and a list without patterns too. */
static void warn_if_empty(const struct options *options, const struct pattern_sources *sources) {
    for (size_t i = 0; i < sources->count; i++)
        if (!sources->storage[i].file.count && !options->patterns.literal &&
            pattern_operand(&options->patterns, i).kind == PATTERN_FILE &&
            (options->settings.framing != FRAMING_SEARCH || sources->count > 1))
            warn(options, sources->texts[i].source,
                 "this file holds no pattern, so it matches only the empty string");
}

static struct automaton *compile(const struct options *options,
                                 const struct pattern_sources *sources,
                                 const struct definitions *definitions,
                                 struct reparse_error *hint) {
    const char *const name = sources->count == 1 ? sources->texts[0].source : "patterns";
    struct reparse_error error;
    struct automaton *const automaton = build(options, sources, definitions, hint, &error);
    if (automaton) {
        warn_if_empty(options, sources);
        warn_if_futile(options, name, automaton, hint);
    }
    if (automaton && (!options->patterns.table_bytes ||
                      tables_compute(automaton, options->patterns.table_bytes, &error)))
        return automaton;
    report(options, name, &error);
    automaton_free(automaton);
    return NULL;
}

struct automaton *compile_with_hint(const struct options *options, struct reparse_error *hint) {
    struct pattern_sources sources = {0};
    *hint = (struct reparse_error){.code = REPARSE_OK};
    expect_stdin_once(options, true,
                      options->program->bit == REGREP && !asks_about_pattern(options));
    struct definitions *const definitions =
        read_sources(options, &sources) ? load_definitions(options) : NULL;
    struct automaton *const automaton =
        definitions ? compile(options, &sources, definitions, hint) : NULL;
    definitions_free(definitions);
    sources_free(&sources);
    return automaton;
}

struct automaton *compile_pattern(const struct options *options) {
    struct reparse_error hint;
    return compile_with_hint(options, &hint);
}

void show_hint(const struct options *options, const struct reparse_error *hint) {
    if (*hint->message && !options->quiet)
        report(options, NULL, hint);
}

bool asks_about_pattern(const struct options *options) {
    return options->patterns.list_definitions || options->patterns.showing ||
           options->patterns.ambiguous;
}
