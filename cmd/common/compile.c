#include "compile.h"

#include <errno.h>

#include "base/io.h"
#include "dfa/precomputed.h"
#include "files.h"
#include "syntax/definitions.h"
#include "text/decoder.h"
#include "text/sniff.h"

/* Room for a pattern at its limit in UTF-32. */
enum { FILE_LIMIT = 4 * PATTERN_BYTES_LIMIT + 16 };

static bool convert(struct buffer *text, const char *encoding, struct reparse_error *error) {
    struct buffer raw = *text;
    struct decoder *const decoder = decoder_new(encoding, error);
    *text = (struct buffer){0};
    const bool converted = decoder && decoder_feed(decoder, raw.at, raw.count, text, error) &&
                           decoder_feed(decoder, NULL, 0, text, error);
    decoder_free(decoder);
    free(raw.at);
    return converted;
}

static bool read_text(int fd, struct buffer *text, struct reparse_error *error) {
    if (!io_read_rest(fd, text, FILE_LIMIT))
        return fail_system(error, errno, "read the file");
    if (text->count >= MAGIC_BYTES && !memcmp(text->at, MAGIC, MAGIC_BYTES))
        return fail(
            error, REPARSE_BAD_INPUT,
            "this is a compiled automaton or a forest, not a pattern; run an automaton with "
            "'reparse-run FILE.pa TEXT', and read a forest with 'reslpf'");
    if (text->count > FILE_LIMIT)
        return fail(error, REPARSE_LIMIT,
                    "this is too long for a pattern (the limit is %d bytes); "
                    "the pattern file comes before the text",
                    PATTERN_BYTES_LIMIT);
    const struct byte_order_mark *const mark = sniff_mark(text->at, text->count);
    if (mark && !encoding_is_utf8(mark->encoding))
        return convert(text, mark->encoding, error);
    if (mark)
        memmove(text->at, text->at + mark->length, text->count -= mark->length);
    const char *const wide = sniff_unmarked(text->at, MIN(text->count, SNIFF_BYTES));
    return !wide || fail(error, REPARSE_BAD_INPUT,
                         "this looks like %s without a byte-order mark; save it as UTF-8", wide);
}

/* Reads a file as an editor may have saved it. The caller frees the text either way. */
static bool read_file(const struct options *options, const char *operand, struct buffer *text,
                      struct input *input) {
    struct reparse_error error;
    if (!input_open(input, options, operand, false))
        return false;
    const bool read = read_text(input->fd, text, &error);
    input_close(input);
    if (!read)
        report(options, input->name, &error);
    return read;
}

static struct definitions *load_definitions(const struct options *options) {
    struct definitions *definitions = definitions_new();
    if (!definitions)
        warn(options, NULL, "out of memory");
    for (size_t i = 0; definitions && i < options->patterns.definition_files.count; i++) {
        struct buffer text = {0};
        struct input input;
        struct reparse_error error;
        const bool read =
            read_file(options, options->patterns.definition_files.at[i], &text, &input);
        const bool added =
            read && definitions_add(definitions, input.name, text.at, text.count, &error);
        if (read && !added)
            report(options, input.name, &error);
        free(text.at);
        if (!added) {
            definitions_free(definitions);
            definitions = NULL;
        }
    }
    return definitions;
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
    if (node->kind == NODE_REPEAT && !node->min)
        return false;
    const bool all = node->kind == NODE_UNION;
    for (uint32_t child = n + 1; child < node->end; child = syntax->nodes.at[child].end)
        if (needs_line_end(syntax, child) != all)
            return !all;
    return all;
}

static struct automaton *compile_text(const struct options *options, const char *name,
                                      const uint8_t *pattern, size_t length) {
    struct definitions *const definitions = load_definitions(options);
    const struct syntax_options syntax = {.ignore_case = options->patterns.ignore_case,
                                          .bytes = options->settings.bytes,
                                          .definitions = definitions};
    struct reparse_error error;
    if (!definitions)
        return NULL;
    struct automaton *const automaton =
        automaton_compile(pattern, length, &syntax, &options->settings, &error);
    definitions_free(definitions);
    if (automaton && options->settings.framing == FRAMING_SEARCH && !reads_anything(automaton))
        warn(options, name,
             "this matches only the empty string, which a search never reports; to match whole "
             "lines, use --lines");
    if (automaton && options->settings.framing == FRAMING_LINES &&
        needs_line_end(&automaton->syntax, 0))
        warn(options, name,
             "this can never match, since it needs a line end and --lines gives it each line "
             "without one; drop the \\n, or use --whole or --search");
    if (automaton && (!options->patterns.table_bytes ||
                      tables_compute(automaton, options->patterns.table_bytes, &error)))
        return automaton;
    report(options, name, &error);
    automaton_free(automaton);
    return NULL;
}

struct automaton *compile_pattern(const struct options *options) {
    if (options->patterns.text)
        return compile_text(options, "pattern", (const uint8_t *)options->patterns.text,
                            strlen(options->patterns.text));
    struct buffer text = {0};
    struct input input;
    struct automaton *automaton = NULL;
    if (read_file(options, options->patterns.file, &text, &input)) {
        while (text.count && text.at[text.count - 1] == '\n')
            text.count -= text.count > 1 && text.at[text.count - 2] == '\r' ? 2 : 1;
        automaton = compile_text(options, input.name, text.at, text.count);
    }
    free(text.at);
    return automaton;
}

bool asks_about_pattern(const struct options *options) {
    return options->patterns.list_definitions || options->patterns.showing ||
           options->patterns.ambiguous;
}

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
    struct definitions *const definitions = load_definitions(options);
    struct buffer out = {0};
    if (!definitions)
        return STATUS_ERROR;
    definitions_list(definitions, &out);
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
