/* Escapes that stand for a character or a set of them. */
#include "syntax/parser.h"

#include "base/utf8.h"

enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATES = 0x400, LAST_CODE = 0x10FFFF };

static bool take_braced(struct parser *parser, unsigned base, uint32_t *code) {
    return pattern_take(parser, "{") && pattern_digits(parser, base, SIZE_MAX, code) &&
           pattern_take(parser, "}");
}

/* Java and JavaScript write a character above U+FFFF as two escapes. */
static void take_low_surrogate(struct parser *parser, uint32_t *code) {
    const uint8_t *const start = parser->cursor.at;
    uint32_t low;
    if (*code - HIGH_SURROGATE < SURROGATES && pattern_take(parser, "\\u") &&
        pattern_digits(parser, 16, 4, &low) == 4 && low - LOW_SURROGATE < SURROGATES)
        *code = 0x10000 + (*code - HIGH_SURROGATE) * SURROGATES + (low - LOW_SURROGATE);
    else
        parser->cursor.at = start;
}

/* To Oniguruma \xHH is a byte, so \xC3\xA9 is one character. */
static void take_continuation_bytes(struct parser *parser, uint32_t *code) {
    const uint8_t *const start = parser->cursor.at;
    uint8_t bytes[4] = {(uint8_t)*code};
    size_t count = 1;
    for (uint32_t byte; count < sizeof bytes && pattern_take(parser, "\\x") &&
                        pattern_digits(parser, 16, 2, &byte) == 2;)
        bytes[count++] = (uint8_t)byte;
    const struct character c = utf8_decode(bytes, count);
    parser->cursor.at = start + (c.length - 1) * strlen("\\xHH");
    *code = c.code == UTF8_INVALID ? *code : c.code;
}

/* Reads from after \x, \u or \U. */
static bool read_hexadecimal(struct parser *parser, const uint8_t *start, uint32_t *code) {
    const int letter = start[1];
    const size_t width = letter == 'x' ? 2 : letter == 'u' ? 4 : 8;
    const enum dialect dialect = parser->options->dialect;
    const size_t least = letter == 'x' && dialect != DIALECT_RE2 ? 1 : width;
    const bool braced = pattern_sees(parser, "{");
    if (braced ? !take_braced(parser, 16, code) : pattern_digits(parser, 16, width, code) < least)
        return bad_pattern(parser, start,
                           "\\%c takes %zu hexadecimal digits, or any number in braces as in "
                           "\\x{20AC}; write \\\\ for a backslash",
                           letter, width);
    if (letter == 'u')
        take_low_surrogate(parser, code);
    if (letter == 'x' && !braced && dialect == DIALECT_GROK && !parser->options->bytes)
        take_continuation_bytes(parser, code);
    return true;
}

static bool check_code(struct parser *parser, struct phrase written, uint32_t code, bool in_class) {
    const bool names_character = ascii_lower(written.at[1]) == 'u';
    if (parser->options->bytes && code > (names_character ? 0x7FU : 0xFFU))
        return bad_pattern(parser, written.at,
                           "%.*s is not one byte; under --bytes write the character itself, or "
                           "each of its bytes as \\xHH",
                           PHRASE(written));
    if (code > LAST_CODE)
        return bad_pattern(parser, written.at, "%.*s is no character; Unicode ends at \\x{10FFFF}",
                           PHRASE(written));
    return in_class || code - HIGH_SURROGATE >= 2 * SURROGATES ||
           bad_pattern(parser, written.at,
                       "%.*s is half of a UTF-16 pair; write the whole character, as in \\x{1F600}",
                       PHRASE(written));
}

/* As in Perl, digits are a back-reference if there is only one, or if such a group is open or
 * past. The cursor is at the backslash. */
static bool sees_octal(struct parser *parser, bool in_class) {
    const int first = pattern_peek(parser, 1), second = pattern_peek(parser, 2);
    if (first < '0' || first > '7')
        return false;
    if (first == '0' || in_class)
        return true;
    const uint8_t *const start = parser->cursor.at++;
    uint32_t group;
    pattern_digits(parser, 10, 3, &group);
    parser->cursor.at = start;
    return second >= '0' && second <= '7' &&
           (group >= 100 || group > parser->syntax->group_count - parser->earlier_groups);
}

/* The character of an escape such as \t, or NONE. */
static uint32_t control_of(int letter) {
    static const char letters[] = "abtnvfre", controls[] = "\a\b\t\n\v\f\r\033";
    const char *const found = memchr(letters, letter, sizeof letters - 1);
    return found ? (uint32_t)controls[found - letters] : NONE;
}

static bool refuse(struct parser *parser, const uint8_t *start, bool in_class) {
    parser->cursor.at = start;
    if (in_class && strchr("ABCEKNQRZz89", start[1]))
        return bad_pattern(parser, start,
                           "\\%c cannot stand in a class; move it out, or write \\\\ for a "
                           "backslash",
                           start[1]);
    const char *const foreign = pattern_foreign(parser);
    if (foreign)
        return bad_pattern(parser, start, "%s", foreign);
    return bad_pattern(parser, start,
                       "unknown escape \\%c; write %c for the letter, or \\\\ for a backslash",
                       start[1], start[1]);
}

static bool read_character(struct parser *parser, bool in_class, uint32_t *code) {
    const enum dialect dialect = parser->options->dialect;
    const bool octal = sees_octal(parser, in_class);
    const uint8_t *const start = parser->cursor.at++;
    if (octal)
        return pattern_digits(parser, 8, 3, code) > 0;
    *code = pattern_character(parser);
    const int c = start[1], next = pattern_peek(parser, 0);
    if (c == 'x' || c == 'u' || c == 'U')
        return read_hexadecimal(parser, start, code);
    if (c == 'o' && take_braced(parser, 8, code))
        return true;
    if (c == 'c' && (ascii_is_letter(next) || (next >= '?' && next <= '_'))) {
        *code = next == '?' ? 0x7F : (uint32_t)next & 0x1F;
        parser->cursor.at++;
        return true;
    }
    const bool word_edge = (c == '<' || c == '>') && !in_class && dialect == DIALECT_RE2;
    if (!ascii_is_letter(c) && !ascii_is_digit(c) && !word_edge)
        return true;
    if (dialect == DIALECT_GROK && strchr("ijlmqyFIJLOTVY", c))
        return pattern_warn(parser, start, "\\%c is just the letter %c; write \\\\ for a backslash",
                            c, c);
    *code = control_of(c);
    return *code != NONE || refuse(parser, start, in_class);
}

bool pattern_escape(struct parser *parser, bool in_class, struct member *member) {
    const uint8_t *const start = parser->cursor.at;
    const int c = pattern_peek(parser, 1), lower = ascii_lower(c);
    *member = (struct member){.set = NONE};
    if (c == PATTERN_END)
        return bad_pattern(parser, start,
                           "nothing follows this backslash; write \\\\ for the character");
    if (lower == 'p')
        return pattern_property(parser, &member->set);
    if (pattern_is_perl_class(parser, c)) {
        parser->cursor.at += 2;
        return pattern_perl_set(parser, c, &member->set);
    }
    const bool any_byte = c == 'C' && parser->options->bytes;
    const bool named = pattern_sees(parser, "\\N{") && ascii_is_letter(pattern_peek(parser, 3));
    if (!in_class && (any_byte || (c == 'N' && !named))) {
        parser->cursor.at += 2;
        return pattern_any_set(parser, any_byte, &member->set);
    }
    return read_character(parser, in_class, &member->code) &&
           check_code(parser, pattern_since(parser, start), member->code, in_class);
}
