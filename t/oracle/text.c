/* Makes texts, and splits them into characters. */
#include "oracle.h"

#include <stdlib.h>
#include <string.h>

struct token {
    const char *bytes;
    uint32_t code;
    unsigned features;
};

/* However these are joined, the only valid sequences are the ones listed. */
static const struct token tokens[] = {
    {"a", 'a', 0},
    {"b", 'b', 0},
    {"c", 'c', 0},
    {"z", 'z', 0},
    {"A", 'A', 0},
    {";", ';', READS_SEMICOLON},
    {" ", ' ', ASSERTIONS},
    {"_", '_', ASSERTIONS},
    {"\n", '\n', ASSERTIONS},
    {"\n", '\n', LINE_ENDS},
    {"\r\n", '\n', LINE_ENDS},
    {"\r", '\r', LINE_ENDS},
    {"\t", '\t', LINE_ENDS},
    {"\\", '\\', LINE_ENDS},
    {"1", '1', LINE_ENDS},
    {"\xC3\xA9", 0xE9, UNICODE},
    {"\xC3\x89", 0xC9, UNICODE},
    {"\xE6\x97\xA9", 0x65E9, UNICODE},
    {"\xF0\x9F\x98\x80", 0x1F600, UNICODE},
    {"\xFF", INVALID, UNICODE},
    {"\xC3", INVALID, UNICODE},
    {"\xA9", INVALID, UNICODE},
    {"\xE6\x97", INVALID, UNICODE},
    {"\xED\xA0\x80", INVALID, UNICODE},
    {"\xC0\xAF", INVALID, UNICODE},
};

static const struct token mark = {"\xEF\xBB\xBF", 0xFEFF, 0};

/* One that the atom reads, unless that is NULL. */
static void add_token(struct string *out, const struct atom *atom, unsigned features) {
    for (size_t tries = 0;; tries++) {
        const struct token *token = &tokens[below(tries == 0 && chance(50) ? 2 : COUNT(tokens))];
        bool allowed = !(token->features & ~features) || tries > 200;
        if (allowed && (!atom || atom_has(atom, token->code))) {
            append(out, token->bytes, strlen(token->bytes));
            return;
        }
    }
}

void noise(struct string *out, unsigned features, size_t count) {
    for (size_t i = 0; i < count; i++)
        add_token(out, NULL, features);
}

/* Only the outermost loops are long. */
static void sample_repeat(struct string *out, const struct node *node, unsigned features,
                          size_t iterations) {
    bool loops = node->max == NOWHERE;
    size_t count = node->min + below(1 + (loops ? iterations : node->max - node->min));
    for (size_t i = 0; i < count; i++)
        sample(out, node->children[0], features, loops ? 2 : iterations);
}

void sample(struct string *out, const struct node *node, unsigned features, size_t iterations) {
    if (node->kind == REPEAT)
        sample_repeat(out, node, features, iterations);
    else if (node->kind == UNION)
        sample(out, node->children[below(node->arity)], features, iterations);
    else if (node->kind == ATOM && node->atom->test == READS)
        add_token(out, node->atom, features);
    else if (node->kind != LOOK || chance(node->negated ? 10 : 40))
        for (size_t i = 0; i < node->arity; i++)
            sample(out, node->children[i], features, iterations);
}

/* A cut inside a sequence could make a character that no class of the oracle lists. */
static size_t next_cut(const struct string *text, size_t at) {
    while (((unsigned char)text->bytes[at] & 0xC0) == 0x80)
        at++;
    return at;
}

/* Deletes, inserts or replaces. */
void mutate(struct string *text, unsigned features) {
    struct string changed = {0};
    size_t at = next_cut(text, below(text->length + 1));
    size_t resume = next_cut(text, at + (at < text->length && chance(60)));
    append(&changed, text->bytes, at);
    noise(&changed, features, resume == at || chance(50));
    append(&changed, text->bytes + resume, text->length - resume);
    free(text->bytes);
    *text = changed;
}

static bool starts_with(const char *bytes, const struct token *token) {
    return strncmp(bytes, token->bytes, strlen(token->bytes)) == 0;
}

/* Returns the character's length. */
static size_t read_letter(const char *bytes, struct reading reading, uint32_t *code) {
    *code = (unsigned char)*bytes;
    if (reading.joins_crlf && bytes[0] == '\r' && bytes[1] == '\n') {
        *code = '\n';
        return 2;
    }
    if (*code < 0x80)
        return 1;
    for (size_t i = 0; i <= COUNT(tokens) && !reading.bytewise; i++) {
        const struct token *token = i < COUNT(tokens) ? &tokens[i] : &mark;
        if (token->code != INVALID && starts_with(bytes, token)) {
            *code = token->code;
            return strlen(token->bytes);
        }
    }
    *code = INVALID;
    return 1;
}

struct text decode(const struct string *bytes, struct reading reading) {
    struct text text = {bytes->bytes, zeroed(bytes->length + 3, sizeof *text.letters), 0, 0};
    size_t at = reading.skips_mark && starts_with(bytes->bytes, &mark) ? strlen(mark.bytes) : 0;
    while (at < bytes->length) {
        struct letter *letter = &text.letters[text.last++];
        letter->start = at;
        at += read_letter(bytes->bytes + at, reading, &letter->code);
    }
    for (size_t i = 0; i < 3; i++)
        text.letters[text.last + i] = (struct letter){'\n', at};
    return text;
}
