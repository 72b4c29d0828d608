/* A parse from start to finish, and who owns what. */
#include "syntax/parser.h"

static void parser_free(struct parser *parser) {
    free(parser->inserting);
    free(parser->drafts.at);
    intern_free(&parser->sets.ranges);
    intern_free(&parser->sets.recipes);
    free(parser->sets.results.at);
    free(parser->sets.uses.at);
    free(parser->sets.scratch.at);
    intern_free(&parser->names);
    free(parser->key.at);
}

bool syntax_parse(struct syntax *syntax, const uint8_t *pattern, size_t length,
                  const struct syntax_options *options, struct reparse_error *error) {
    *syntax = (struct syntax){0};
    struct parser parser = {.pattern = length ? (struct phrase){pattern, length} : phrase_of(""),
                            .options = options,
                            .syntax = syntax,
                            .error = error};
    const bool parsed =
        pattern_text(&parser, parser.pattern, options->ignore_case) && pattern_finish(&parser);
    parser_free(&parser);
    return parsed;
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
