/* Classes that have names: POSIX's, Perl's and Unicode's. */
#include "syntax/parser.h"

struct posix_class {
    const char *name;
    size_t count;
    struct range ranges[4];
};

static const struct posix_class posix_classes[] = {
    {"alnum", 3, {{'0', '9'}, {'A', 'Z'}, {'a', 'z'}}},
    {"alpha", 2, {{'A', 'Z'}, {'a', 'z'}}},
    {"ascii", 1, {{0, 0x7F}}},
    {"blank", 2, {{'\t', '\t'}, {' ', ' '}}},
    {"cntrl", 2, {{0, 0x1F}, {0x7F, 0x7F}}},
    {"digit", 1, {{'0', '9'}}},
    {"graph", 1, {{'!', '~'}}},
    {"lower", 1, {{'a', 'z'}}},
    {"print", 1, {{' ', '~'}}},
    {"punct", 4, {{'!', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'}}},
    {"space", 2, {{'\t', '\r'}, {' ', ' '}}},
    {"upper", 1, {{'A', 'Z'}}},
    {"word", 4, {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}}},
    {"xdigit", 3, {{'0', '9'}, {'A', 'F'}, {'a', 'f'}}}};

static const struct posix_class *find_posix(struct phrase name) {
    for (size_t i = 0; i < LENGTH(posix_classes); i++)
        if (phrase_is(name, posix_classes[i].name))
            return &posix_classes[i];
    return NULL;
}

bool is_posix_class_name(struct phrase name) {
    return find_posix(name) != NULL;
}

static int compare_property(const void *name, const void *property) {
    return strcmp(name, ((const struct property *)property)->name);
}

static const struct property *find_property(const char *name) {
    return bsearch(name, unicode_properties, unicode_property_count, sizeof *unicode_properties,
                   compare_property);
}

bool is_word_character(uint32_t code) {
    if (code < 0x80)
        return ascii_is_word((int)code);
    const struct property *const word = find_property("word");
    return ranges_contain(unicode_ranges + word->start, word->count, code);
}

static bool is_ascii(const struct parser *parser, enum pattern_flag flag) {
    return parser->cursor.flags & flag || parser->options->bytes;
}

/* Unless the flag confines it to ASCII, the class takes in the Unicode property of its name. */
static bool posix_set(struct parser *parser, struct posix_class posix, enum pattern_flag ascii,
                      struct recipe recipe, uint32_t *set) {
    recipe.ranges = (range_vec){posix.ranges, posix.count, posix.count};
    if (is_ascii(parser, ascii))
        recipe.folding = MIN(recipe.folding, FOLD_ASCII);
    else
        recipe.property = find_property(posix.name);
    return pattern_set(parser, &recipe, set);
}

/* Perl's classes hold every case of their members, so they need no folding. */
static bool unfolded_set(struct parser *parser, const char *name, enum pattern_flag ascii,
                         bool negated, uint32_t *set) {
    return posix_set(parser, *find_posix(phrase_of(name)), ascii,
                     (struct recipe){.negated = negated}, set);
}

bool pattern_word_set(struct parser *parser, enum pattern_flag ascii, bool negated, uint32_t *set) {
    return unfolded_set(parser, "word", ascii, negated, set);
}

/* PCRE's \h and \v are fixed lists, whatever the flags. */
static bool space_set(struct parser *parser, bool vertical, bool negated, uint32_t *set) {
    struct range across[] = {{'\t', '\t'},     {' ', ' '},       {0xA0, 0xA0},
                             {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x200A},
                             {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};
    struct range down[] = {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}};
    range_vec ranges = {vertical ? down : across, vertical ? LENGTH(down) : LENGTH(across), 0};
    while (parser->options->bytes && ranges.at[ranges.count - 1].first > 0xFF)
        ranges.count--;
    return pattern_set(parser, &(struct recipe){.ranges = ranges, .negated = negated}, set);
}

bool pattern_is_perl_class(const struct parser *parser, int letter) {
    static const char *const letters[] = {
        [DIALECT_RE2] = "dsw", [DIALECT_PCRE] = "dswhv", [DIALECT_GROK] = "dswh"};
    return ascii_is_letter(letter) &&
           strchr(letters[parser->options->dialect], ascii_lower(letter));
}

bool pattern_perl_set(struct parser *parser, int letter, uint32_t *set) {
    const int kind = ascii_lower(letter);
    const bool negated = kind != letter;
    if (kind == 'd')
        return unfolded_set(parser, "digit", FLAG_ASCII_DIGIT, negated, set);
    if (kind == 's' || kind == 'w')
        return unfolded_set(parser, kind == 's' ? "space" : "word", FLAG_ASCII_WORD, negated, set);
    if (parser->options->dialect == DIALECT_GROK)
        return unfolded_set(parser, "xdigit", FLAG_ASCII_DIGIT, negated, set);
    return space_set(parser, kind == 'v', negated, set);
}

size_t pattern_posix_length(const struct parser *parser) {
    if (!pattern_sees(parser, "[:"))
        return 0;
    const size_t name = pattern_peek(parser, 2) == '^' ? 3 : 2;
    size_t at = name;
    while (ascii_is_letter(pattern_peek(parser, at)))
        at++;
    at += at == name && (pattern_peek(parser, at) == '<' || pattern_peek(parser, at) == '>');
    const bool closed = pattern_peek(parser, at) == ':' && pattern_peek(parser, at + 1) == ']';
    return closed && at > name ? at + 2 : 0;
}

bool pattern_posix_class(struct parser *parser, uint32_t *set) {
    const struct phrase written = {parser->cursor.at, pattern_posix_length(parser)};
    const bool negated = written.at[2] == '^';
    parser->cursor.at += written.length;
    const struct phrase name = phrase_between(written.at + 2 + negated, parser->cursor.at - 2);
    const struct posix_class *const posix = find_posix(name);
    if (posix)
        return posix_set(parser, *posix, FLAG_ASCII_POSIX,
                         (struct recipe){.folding = pattern_folding(parser), .negated = negated},
                         set);
    if (!ascii_is_letter(*name.at))
        return bad_pattern(parser, written.at, "the word edge [%.*s] is not supported; write %s",
                           PHRASE(written), *name.at == '<' ? "\\b(?=\\w)" : "\\b(?<=\\w)");
    return bad_pattern(parser, written.at,
                       "unknown POSIX class %.*s; there are alnum, alpha, ascii, blank, cntrl, "
                       "digit, graph, lower, print, punct, space, upper, word and xdigit",
                       PHRASE(written));
}

enum { PROPERTY_NAME_ROOM = 64 };

/* Case and separators do not count. What is too long or holds a NUL becomes the empty name. */
static void simplify(struct phrase name, char simple[PROPERTY_NAME_ROOM]) {
    size_t length = 0;
    for (size_t i = 0; i < name.length; i++) {
        if (!name.at[i] || length + 1 == PROPERTY_NAME_ROOM) {
            length = 0;
            break;
        }
        if (!strchr(" _-", name.at[i]))
            simple[length++] = (char)ascii_lower(name.at[i]);
    }
    simple[length] = '\0';
}

static const struct property *find_with_prefix(const char *name) {
    static const char *const prefixes[] = {"", "is", "sc=", "script=", "gc=", "generalcategory="};
    const struct property *property = NULL;
    for (size_t i = 0; i < LENGTH(prefixes) && !property; i++)
        if (!strncmp(name, prefixes[i], strlen(prefixes[i])))
            property = find_property(name + strlen(prefixes[i]));
    return property;
}

/* Reads from after the \p. */
static bool take_property_name(struct parser *parser, struct phrase *name, bool *negated) {
    if (ascii_is_letter(pattern_peek(parser, 0))) {
        *name = (struct phrase){parser->cursor.at++, 1};
        return true;
    }
    if (!pattern_take(parser, "{"))
        return false;
    *negated ^= pattern_take(parser, "^");
    const uint8_t *const closing = memchr(parser->cursor.at, '}', pattern_rest(parser).length);
    if (!closing)
        return false;
    *name = phrase_between(parser->cursor.at, closing);
    parser->cursor.at = closing + 1;
    return true;
}

bool pattern_property(struct parser *parser, uint32_t *set) {
    const uint8_t *const start = parser->cursor.at;
    struct recipe recipe = {.folding = pattern_folding(parser), .negated = start[1] == 'P'};
    struct phrase name;
    char simple[PROPERTY_NAME_ROOM];
    parser->cursor.at += 2;
    if (parser->options->bytes)
        return bad_pattern(parser, start,
                           "Unicode classes do not work under --bytes; use a POSIX class such as "
                           "[[:alpha:]], or drop --bytes");
    if (!take_property_name(parser, &name, &recipe.negated))
        return bad_pattern(parser, start, "\\%c takes a name in braces, as in \\%c{Greek}",
                           start[1], start[1]);
    simplify(name, simple);
    recipe.property = find_with_prefix(simple);
    if (recipe.property)
        return pattern_set(parser, &recipe, set);
    const struct posix_class *const posix = find_posix(phrase_of(simple));
    if (posix && parser->options->dialect == DIALECT_GROK)
        return posix_set(parser, *posix, FLAG_ASCII_POSIX, recipe, set);
    if (posix)
        return bad_pattern(parser, start, "unknown Unicode class '%.*s'; write [[:%s%s:]]",
                           PHRASE(name), recipe.negated ? "^" : "", simple);
    return bad_pattern(parser, start,
                       "unknown Unicode class '%.*s'; name a general category, as in \\p{Lu}, or a "
                       "script, as in \\p{Greek}",
                       PHRASE(name));
}
