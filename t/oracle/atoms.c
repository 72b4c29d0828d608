/* Terminals and assertions. Texts use few characters, so a class is a short list. */
#include "oracle.h"

#include <string.h>

#define WORD U"abczA_1\u00E9\u00C9\u65E9"
#define LETTERS U"abczA\u00E9\u00C9\u65E9"

static const struct atom atoms[] = {
    {"a", 0, READS, U"a", false, false},
    {"b", 0, READS, U"b", false, false},
    {"c", 0, READS, U"c", false, false},
    {"[ab]", 0, READS, U"ab", false, false},
    {"[b-z]", 0, READS, U"bcz", false, false},
    {"[^a;]", 0, READS, U"a;", true, false},
    {"[^;\\n]", 0, READS, U";\n", true, false},
    {"(?i:a)", 0, READS, U"aA", false, false},
    {"\\w", 0, READS, WORD, false, false},
    {".", READS_SEMICOLON, READS, U"\n", true, false},
    {"(?s:.)", READS_SEMICOLON, READS, U"", true, false},
    {"[^b]", READS_SEMICOLON, READS, U"b", true, false},
    {";", READS_SEMICOLON, READS, U";", false, false},
    {"\\W", READS_SEMICOLON, READS, WORD, true, false},
    {"\u00E9", UNICODE, READS, U"\u00E9", false, false},
    {"(?i:\u00C9)", UNICODE, READS, U"\u00E9\u00C9", false, false},
    {"\\x{65E9}", UNICODE, READS, U"\u65E9", false, false},
    {"\U0001F600", UNICODE, READS, U"\U0001F600", false, false},
    {"[a\u00E9\U0001F600]", UNICODE, READS, U"a\u00E9\U0001F600", false, false},
    {"[^\u00E9;]", UNICODE, READS, U"\u00E9;", true, false},
    {"\\p{L}", UNICODE, READS, LETTERS, false, false},
    {"\\n", LINE_ENDS, READS, U"\n", false, false},
    {"[a\\n]", LINE_ENDS, READS, U"a\n", false, false},
    {"\\s", LINE_ENDS, READS, U" \t\r\n", false, false},
    {"[\\d\\\\]", LINE_ENDS, READS, U"1\\", false, false},
    {"\\r", WRITES_CR, READS, U"\r", false, false},
    {"[^\\r;]", WRITES_CR, READS, U"\r;", true, false},
    {"[^\\r\\n;]", LINE_ENDS, READS, U"\r\n;", true, false},
    {" ", ASSERTIONS, READS, U" ", false, false},
    {"^", ASSERTIONS, LINE_START, U"\n", false, false},
    {"$", ASSERTIONS, LINE_END, U"\n", false, false},
    {"\\A", ASSERTIONS, TEXT_START, U"", false, false},
    {"\\z", ASSERTIONS, TEXT_END, U"", false, false},
    {"(?-m:$)", ASSERTIONS, TEXT_END, U"", false, false},
    {"\\b", ASSERTIONS, BOUNDARY, WORD, false, false},
    {"\\B", ASSERTIONS, BOUNDARY, WORD, false, true},
    {"(?=a)", ASSERTIONS, AHEAD, U"a", false, false},
    {"(?=[^a])", ASSERTIONS, AHEAD, U"a", true, false},
    {"(?![bc])", ASSERTIONS, AHEAD, U"bc", false, true},
    {"(?<=[ab])", ASSERTIONS, BEHIND, U"ab", false, false},
    {"(?<!a)", ASSERTIONS, BEHIND, U"a", false, true},
    {"(?<!\u00E9)", ASSERTIONS | UNICODE, BEHIND, U"\u00E9", false, true},
    {"(?=\\n)", ASSERTIONS | LINE_ENDS, AHEAD, U"\n", false, false},
    {"\\K", ASSERTIONS | KEEPS, KEEP, U"", false, false},
};

const struct atom *atom_named(const char *spelling) {
    const struct atom *atom = atoms;
    while (strcmp(atom->spelling, spelling) != 0)
        atom++;
    return atom;
}

/* Many are a or b, since ambiguity needs terminals that overlap. */
const struct atom *random_atom(unsigned features) {
    if (chance(45))
        return &atoms[below(2)];
    if (features & LINE_ENDS && chance(25))
        return atom_named("\\n");
    if (features & KEEPS && chance(20))
        return atom_named("\\K");
    for (;;) {
        const struct atom *atom = &atoms[below(COUNT(atoms))];
        if (!(atom->features & ~features))
            return atom;
    }
}

bool atom_has(const struct atom *atom, uint32_t code) {
    const uint_least32_t *member = atom->members;
    while (*member && *member != code)
        member++;
    return (*member != 0) != atom->complement;
}

static bool holds(const struct atom *atom, const struct text *text, size_t at) {
    bool behind = at > text->first && atom_has(atom, text->letters[at - 1].code);
    bool ahead = at < text->last && atom_has(atom, text->letters[at].code);
    switch (atom->test) {
    case LINE_START:
        return at == text->first || behind;
    case LINE_END:
        return at == text->last || ahead;
    case TEXT_START:
        return at == text->first;
    case TEXT_END:
        return at == text->last;
    case BOUNDARY:
        return behind != ahead;
    case BEHIND:
        return behind;
    case KEEP:
        return true;
    default:
        return ahead;
    }
}

size_t atom_step(const struct atom *atom, const struct text *text, size_t at) {
    if (holds(atom, text, at) == atom->negated)
        return NOWHERE;
    return atom->test == READS ? at + 1 : at;
}
