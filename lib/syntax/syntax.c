/* A parse from start to finish, and who owns what. */
#include "syntax/lines.h"
#include "syntax/parser.h"

static void parser_free(struct parser *parser) {
    free(parser->scopes.at);
    free(parser->inserting);
    free(parser->guards.at);
    free(parser->drafts.at);
    intern_free(&parser->sets.ranges);
    intern_free(&parser->sets.recipes);
    free(parser->sets.results.at);
    free(parser->sets.uses.at);
    free(parser->sets.scratch.at);
    intern_free(&parser->names);
    free(parser->key.at);
}

static bool add_word_edge(struct parser *parser, enum assertion assertion) {
    uint32_t set;
    parser->cursor.flags = pattern_first_flags(parser, false);
    return pattern_perl_set(parser, 'w', &set) &&
           pattern_assertion(parser, assertion, set, phrase_of("\\w"));
}

/* The edges join the pattern's own concatenation, so that a list of words still makes a trie. */
static bool read_pattern(struct parser *parser, struct phrase pattern) {
    const bool words = parser->options->words;
    parser->syntax->pattern_count++;
    parser->earlier_groups = parser->syntax->group_count;
    parser->cursor = (struct cursor){.at = pattern.at, .end = pattern.at};
    if ((words && !add_word_edge(parser, ASSERT_NOT_BEHIND)) || !pattern_read(parser, pattern))
        return false;
    if (!words)
        return true;
    const uint32_t count = pattern_flatten(parser);
    return add_word_edge(parser, ASSERT_NOT_AHEAD) &&
           pattern_combine(parser, NODE_CONCAT, count + 2);
}

static bool read_text(struct parser *parser, const struct pattern_text *text) {
    const struct phrase all =
        text->length ? (struct phrase){text->at, text->length} : phrase_of("");
    parser->text = *text;
    parser->text.at = all.at;
    parser->cursor = (struct cursor){.at = all.at, .end = all.at};
    if (!text->list)
        return read_pattern(parser, all);
    struct lines lines =
        text->saved ? lines_of_file(all) : (struct lines){all.at, all.at + all.length, '\n'};
    for (struct phrase line; lines_next(&lines, &line);) {
        line = text->saved ? line_as_typed(line) : line;
        const bool skipped = !(text->saved ? phrase_past_blanks(line) : line).length;
        if (!skipped && !read_pattern(parser, line))
            return false;
    }
    return true;
}

static bool unite_patterns(struct parser *parser) {
    uint32_t nothing;
    if (parser->syntax->pattern_count)
        return pattern_combine(parser, NODE_UNION, parser->syntax->pattern_count);
    return pattern_warn(parser, parser->text.at, "this holds no pattern, so nothing can match") &&
           pattern_set(parser, &(struct recipe){0}, &nothing) &&
           pattern_terminal(parser, nothing, phrase_of("[^\\s\\S]"));
}

bool syntax_parse_all(struct syntax *syntax, const struct pattern_text *texts, size_t count,
                      const struct syntax_options *options, struct reparse_error *error) {
    *syntax = (struct syntax){0};
    struct parser parser = {.options = options, .syntax = syntax, .error = error};
    bool parsed = count || read_text(&parser, &(struct pattern_text){.list = true});
    for (size_t i = 0; parsed && i < count; i++)
        parsed = read_text(&parser, &texts[i]);
    parsed = parsed && unite_patterns(&parser) && pattern_finish(&parser);
    parser_free(&parser);
    return parsed;
}

bool syntax_parse(struct syntax *syntax, const uint8_t *pattern, size_t length,
                  const struct syntax_options *options, struct reparse_error *error) {
    const struct pattern_text text = {pattern, length, .list = options->literal};
    return syntax_parse_all(syntax, &text, 1, options, error);
}

void syntax_free(struct syntax *syntax) {
    for (size_t i = 0; i < syntax->charsets.count; i++) {
        free(syntax->charsets.at[i].ranges.at);
        free(syntax->charsets.at[i].spelling);
    }
    for (size_t i = 0; i < syntax->names.count; i++)
        free(syntax->names.at[i]);
    free(syntax->nodes.at);
    free(syntax->charsets.at);
    free(syntax->names.at);
    *syntax = (struct syntax){0};
}

uint32_t syntax_named_around(const struct syntax *syntax, uint32_t node) {
    if (node >= syntax->nodes.count)
        return NONE;
    while (node != NONE && syntax->nodes.at[node].name == NONE)
        node = syntax->nodes.at[node].parent;
    return node;
}

uint32_t syntax_pattern_of(const struct syntax *syntax, uint32_t node) {
    if (syntax->pattern_count < 2)
        return 1;
    uint32_t number = 0;
    for (uint32_t root = 2; root <= node && root < syntax->nodes.count; number++)
        root = syntax->nodes.at[root].end;
    return number;
}
