/* Layout in a file that has become part of a pattern or a definition. It is read as it stands,
 * since it may be meant. What an editor does not show always gets a warning, because it can lose
 * just some of the matches. What it shows gets a hint, for when nothing is found. */
#include "syntax/parser.h"

static const uint8_t *find(struct phrase text, const char *string) {
    return memmem(text.at, text.length, string, strlen(string));
}

static const uint8_t *find_lone_cr(struct phrase text) {
    for (size_t i = 0; i < text.length; i++)
        if (text.at[i] == '\r' && (i + 1 == text.length || text.at[i + 1] != '\n'))
            return text.at + i;
    return NULL;
}

struct unseen {
    const char *bytes, *name, *escape;
};

/* The invisible character that ends the text as a bare literal, or NULL. */
static const struct unseen *unseen_end(const struct parser *parser, struct phrase text) {
    static const struct unseen characters[] = {{" ", "a space", "[ ]"},
                                               {"\t", "a tab", "\\t"},
                                               {"\xC2\xA0", "a no-break space", "\\xA0"},
                                               {"\xE2\x80\x8B", "a zero-width space", "\\u200B"},
                                               {"\x1A", "a control-Z", "\\x1A"}};
    for (size_t i = 0; i < LENGTH(characters); i++)
        if (parser->cursor.after_literal == parser->cursor.end &&
            phrase_ends(text, characters[i].bytes))
            return &characters[i];
    return NULL;
}

static bool warn_of_end(struct parser *parser, struct phrase name, struct phrase text,
                        const struct unseen *end) {
    const uint8_t *start = parser->cursor.end - strlen(end->bytes);
    while (start > text.at && (start[-1] == ' ' || start[-1] == '\t'))
        start--;
    if (start > text.at && start[-1] == '\n')
        return pattern_warn(parser, start,
                            "this last line of blanks is part of the pattern, as is the line end "
                            "before it; remove it");
    const bool literal = parser->options->literal;
    return pattern_warn(parser, start,
                        "the %s%.*s ends in %s, which the text must then have too; remove it, or "
                        "%s%s if it is meant",
                        name.length ? "definition " : "pattern", PHRASE(name), end->name,
                        literal ? "give it with -e" : "write ", literal ? "" : end->escape);
}

static bool check_line_ends(struct parser *parser, struct phrase text) {
    const uint8_t *const line_end = parser->cursor.first_line_end;
    const struct phrase first = phrase_past_blanks(phrase_between(text.at, line_end));
    if (!first.length && parser->text.saved)
        return pattern_warn(parser, text.at,
                            "this blank first line is part of the pattern; remove it, or write \\n "
                            "if it is meant");
    const uint8_t *const later = find(text, "\n#");
    if (phrase_starts(first, "#") || later)
        return pattern_hint(parser, phrase_starts(first, "#") ? first.at : later + 1,
                            "# starts a comment only after (?x), so its line is part of the "
                            "pattern; remove the line, or begin the pattern with (?x)");
    return pattern_hint(parser, line_end,
                        "these lines are one pattern, which needs a line end here; for a pattern "
                        "on each line use --patterns FILE, or for layout begin with (?x)");
}

static bool check_visible(struct parser *parser, struct phrase text) {
    const uint8_t *const comment = find(text, " # "), *const space = find(text, "\xC2\xA0");
    if (space)
        return pattern_hint(parser, space,
                            "this is a no-break space, which matches no ordinary space; type it "
                            "again, or write \\xA0 if it is meant");
    if (parser->cursor.flags & FLAG_LAYOUT)
        return true;
    if (comment && !parser->options->literal)
        return pattern_hint(parser, comment + 1,
                            "this # is part of the pattern; a comment at the end of a line needs "
                            "(?x), or the form (?#...)");
    return phrase_past_blanks(text).length == text.length ||
           pattern_hint(parser, text.at,
                        "the pattern starts with a blank, which the text must then have too");
}

/* Few would write (?m) where it is the default, unless they meant grok's. */
static bool check_dialect(struct parser *parser, struct phrase text) {
    return parser->options->dialect != DIALECT_RE2 || parser->options->literal ||
           !phrase_starts(text, "(?m)") || !find(text, "%{") ||
           pattern_hint(parser, text.at,
                        "(?m) lets the dot match a line end only under --syntax=grok; here that "
                        "is (?s), which does not carry into definitions");
}

/* `name` is that of the definition, or empty for a pattern. */
static bool check_saved(struct parser *parser, struct phrase name, struct phrase text) {
    const uint8_t *const cr = find_lone_cr(text);
    const struct unseen *const end = unseen_end(parser, text);
    if (cr)
        return pattern_warn(parser, cr,
                            "this carriage return ends no line, and is part of the pattern; save "
                            "the file with LF or CRLF line ends, or write \\r if it is meant");
    if (end)
        return warn_of_end(parser, name, text, end);
    return parser->cursor.first_line_end ? check_line_ends(parser, text)
                                         : check_visible(parser, text);
}

bool pattern_check_layout(struct parser *parser, const struct scope *scope) {
    if (!parser->options->warnings)
        return true;
    if (scope->kind == SCOPE_DEFINITION) {
        const struct definition definition = pattern_definition(parser, scope);
        return !definition.source || check_saved(parser, definition.name, definition.pattern);
    }
    const struct phrase text = phrase_between(scope->opening, parser->cursor.end);
    if (!check_dialect(parser, text))
        return false;
    if (parser->text.saved)
        return check_saved(parser, phrase_of(""), text);
    return !parser->cursor.first_line_end || check_line_ends(parser, text);
}
