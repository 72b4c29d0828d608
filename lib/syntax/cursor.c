/* Reading a pattern's characters. */
#include "syntax/parser.h"

#include "base/utf8.h"

static bool check_encoding(struct parser *parser, struct phrase text) {
    for (size_t at = 0; at < text.length;) {
        const struct character c = utf8_decode(text.at + at, text.length - at);
        if (c.code == UTF8_INVALID && at == 0 && text.length > 1 && text.at[0] >= 0xFE &&
            text.at[1] >= 0xFE)
            return bad_pattern(parser, text.at, "the pattern looks like UTF-16; save it as UTF-8");
        if (c.code == UTF8_INVALID)
            return bad_pattern(parser, text.at + at,
                               "byte \\x%02X of the pattern is not valid UTF-8; save the pattern "
                               "as UTF-8, or use --bytes to match bytes",
                               text.at[at]);
        at += c.length;
    }
    return true;
}

unsigned pattern_first_flags(const struct parser *parser, bool ignore_case) {
    static const unsigned ascii[] = {[DIALECT_RE2] = FLAG_ASCII_DIGIT | FLAG_ASCII_POSIX,
                                     [DIALECT_PCRE] = FLAG_ASCII_DIGIT | FLAG_ASCII_WORD |
                                                      FLAG_ASCII_BOUNDARY | FLAG_ASCII_POSIX,
                                     [DIALECT_GROK] = FLAG_ASCII_DIGIT | FLAG_ASCII_WORD};
    return ascii[parser->options->dialect] | FLAG_MULTILINE | (ignore_case ? FLAG_IGNORE_CASE : 0U);
}

bool pattern_begin(struct parser *parser, struct phrase text, bool ignore_case) {
    const size_t room = PATTERN_BYTES_LIMIT - parser->bytes_read;
    if (text.length > room)
        return past_limit(
            parser, text.at + room, "the pattern is longer than the limit of %d MiB%s; shorten it",
            PATTERN_BYTES_LIMIT >> 20, parser->insertions ? " once definitions are inserted" : "");
    parser->bytes_read += text.length;
    parser->cursor = (struct cursor){.at = text.at,
                                     .end = text.at + text.length,
                                     .flags = pattern_first_flags(parser, ignore_case),
                                     .quoting = parser->options->literal};
    return parser->options->bytes || check_encoding(parser, text);
}

uint32_t pattern_character(struct parser *parser) {
    if (pattern_take(parser, "\r\n"))
        return '\n';
    if (parser->options->bytes)
        return *parser->cursor.at++;
    const struct character c = utf8_decode(parser->cursor.at, pattern_rest(parser).length);
    parser->cursor.at += c.length;
    return c.code;
}

static unsigned digit_value(int c) {
    if (ascii_is_letter(c))
        return (unsigned)(ascii_lower(c) - 'a' + 10);
    return ascii_is_digit(c) ? (unsigned)(c - '0') : NONE;
}

size_t pattern_digits(struct parser *parser, unsigned base, size_t most, uint32_t *value) {
    size_t count = 0;
    for (*value = 0; count < most && digit_value(pattern_peek(parser, 0)) < base; count++) {
        const uint64_t longer = (uint64_t)*value * base + digit_value(*parser->cursor.at++);
        *value = (uint32_t)MIN(longer, UINT32_MAX - 1);
    }
    return count;
}

/* Moves past the next such byte, or to the end. */
static bool skip_past(struct parser *parser, uint8_t byte) {
    const uint8_t *const found = memchr(parser->cursor.at, byte, pattern_rest(parser).length);
    parser->cursor.at = found ? found + 1 : parser->cursor.end;
    return found != NULL;
}

bool pattern_skip(struct parser *parser) {
    struct cursor *const cursor = &parser->cursor;
    const bool layout = cursor->flags & FLAG_LAYOUT;
    for (const uint8_t *start = NULL; start != cursor->at && !parser->options->literal;) {
        start = cursor->at;
        const int c = pattern_peek(parser, 0);
        if (pattern_take(parser, "\\E"))
            cursor->quoting = false;
        else if (cursor->quoting)
            break;
        else if (pattern_take(parser, "\\Q"))
            cursor->quoting = true;
        else if (layout && (c == ' ' || (c >= '\t' && c <= '\r')))
            cursor->at++;
        else if (layout && c == '#')
            skip_past(parser, '\n');
        else if (pattern_take(parser, "(?#") && !skip_past(parser, ')'))
            return bad_pattern(parser, start, "this comment is never closed; end it with )");
    }
    return true;
}
