/* Files of "NAME pattern" lines. A pattern is parsed only where it is inserted, so a file made for
 * another tool serves even if some of its lines use what is not supported. */
#include "syntax/catalog.h"

#include "base/intern.h"
#include "syntax/lines.h"

struct definitions {
    VEC(char *) copies;            /* of the files and their names */
    VEC(struct definition) latest; /* by the number of the name */
    struct interned names;
};

enum { NAME_WORDS = DEFINITION_NAME_LIMIT / 4 + 1 };

struct definitions *definitions_new(void) {
    return calloc(1, sizeof(struct definitions));
}

void definitions_free(struct definitions *definitions) {
    if (!definitions)
        return;
    for (size_t i = 0; i < definitions->copies.count; i++)
        free(definitions->copies.at[i]);
    free(definitions->copies.at);
    free(definitions->latest.at);
    intern_free(&definitions->names);
    free(definitions);
}

uint32_t definitions_count(const struct definitions *definitions) {
    return (uint32_t)(builtin_definition_count + (definitions ? definitions->latest.count : 0));
}

struct definition definitions_get(const struct definitions *definitions, uint32_t number) {
    if (definitions && number >= builtin_definition_count)
        return definitions->latest.at[number - builtin_definition_count];
    const struct builtin *const builtin = &builtin_definitions[number];
    return (struct definition){.name = phrase_of(builtin->name),
                               .pattern = phrase_of(builtin->pattern),
                               .guard_before = builtin->guard_before,
                               .guard_after = builtin->guard_after};
}

uint32_t definitions_find(const struct definitions *definitions, struct phrase name,
                          enum dialect dialect) {
    if (definitions && name.length <= DEFINITION_NAME_LIMIT) {
        uint32_t words[NAME_WORDS];
        const uint32_t number =
            intern_find(&definitions->names, phrase_pack(name, words), phrase_word_count(name));
        if (number != NONE)
            return (uint32_t)builtin_definition_count + number;
    }
    for (uint32_t i = (uint32_t)builtin_definition_count; i-- > 0;) {
        const struct builtin *const builtin = &builtin_definitions[i];
        if ((!builtin->for_grok || dialect == DIALECT_GROK) && phrase_is(name, builtin->name))
            return i;
    }
    return NONE;
}

struct phrase definition_name(struct phrase text) {
    size_t length = 0, digits = 0;
    for (; length < text.length && ascii_is_word(text.at[length]); length++)
        digits += ascii_is_digit(text.at[length]);
    return (struct phrase){text.at, digits < length ? length : 0};
}

static bool refuse(const struct definition *definition, const uint8_t *at, const char *message,
                   struct reparse_error *error) {
    error_set(error, REPARSE_BAD_PATTERN, "%s", message);
    locate_in_file(error, definition->source, definition->file, at);
    return false;
}

static bool store(struct definitions *definitions, const struct definition *definition) {
    const struct phrase name = definition->name;
    uint32_t words[NAME_WORDS];
    if (!vec_reserve(&definitions->latest, definitions->latest.count + 1))
        return false;
    const uint32_t number =
        intern(&definitions->names, phrase_pack(name, words), phrase_word_count(name));
    if (number == NONE)
        return false;
    definitions->latest.at[number] = *definition;
    definitions->latest.count = intern_count(&definitions->names);
    return true;
}

/* `entry` comes with its file and source. */
static bool add_line(struct definitions *definitions, struct definition entry, struct phrase line,
                     struct reparse_error *error) {
    line = phrase_past_blanks(line);
    if (!line.length || *line.at == '#')
        return true;
    entry.name = definition_name(line);
    const uint8_t *const at = line.at, *const gap = at + entry.name.length;
    entry.pattern = phrase_past_blanks(phrase_between(gap, at + line.length));
    if (entry.name.length > DEFINITION_NAME_LIMIT)
        return refuse(&entry, at, "this name is too long; shorten it", error);
    if (!entry.pattern.length)
        return refuse(&entry, gap, "this name has no pattern; write one on the same line", error);
    if (entry.pattern.at == gap)
        return refuse(&entry, gap,
                      "a definition is a name of letters, digits and _, then a space, then a "
                      "pattern; start a comment with #",
                      error);
    return store(definitions, &entry) || fail_memory(error);
}

static bool add_lines(struct definitions *definitions, const struct definition *entry,
                      struct reparse_error *error) {
    const uint8_t *const nul = memchr(entry->file.at, 0, entry->file.length);
    if (nul)
        return refuse(entry, nul,
                      "this file has a NUL byte, so it may be UTF-16; save it as UTF-8, and write "
                      "a NUL as \\x00",
                      error);
    struct lines lines = lines_of_file(entry->file);
    for (struct phrase line; lines_next(&lines, &line);)
        if (!add_line(definitions, *entry, line_as_typed(line), error))
            return false;
    return true;
}

/* A copy with a NUL after it, which lasts as long as the definitions; or NULL. */
static char *keep(struct definitions *definitions, const void *bytes, size_t length) {
    char *const copy = calloc(length + 1, 1);
    if (!copy || !vec_push(&definitions->copies, copy)) {
        free(copy);
        return NULL;
    }
    return length ? memcpy(copy, bytes, length) : copy;
}

bool definitions_add(struct definitions *definitions, const char *source, const uint8_t *text,
                     size_t length, struct reparse_error *error) {
    if (length >= 3 && !memcmp(text, "\xEF\xBB\xBF", 3))
        text += 3, length -= 3;
    struct definition entry = {.source = keep(definitions, source, strlen(source))};
    entry.file = (struct phrase){(const uint8_t *)keep(definitions, text, length), length};
    return entry.source && entry.file.at ? add_lines(definitions, &entry, error)
                                         : fail_memory(error);
}
