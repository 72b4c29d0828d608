#include "dfa/bit_steps.h"

#include <string.h>

#include "dfa/bit_nfa.h"

enum {
    KIND_LIMIT = 5, /* contexts, the edge among them */
    COLUMN_WORDS = 1 << 20,
    READS_LIMIT = 1 << 22,
    TERM_BYTES = 32 << 20, /* before the tables are tried again */
    INNER = 0x80           /* added to a column's kind */
};

struct bit_steps {
    struct set_dfa *dfa;
    bool usable;
    size_t width, left;
    size_t kind_count;
    uint32_t contexts[KIND_LIMIT]; /* of each kind */
    uint8_t *kind_of_class;
    struct bit_nfa *nfa; /* by the kinds before and after */
    uint64_t *reads;     /* by class */
    uint64_t *columns;
    uint8_t *kinds; /* of each column */

    struct interned named; /* a column's kind and bits */
    VEC(uint16_t) ids;
    uint64_t generation;
};

static size_t kind_of(const struct bit_steps *steps, uint32_t context) {
    size_t kind = 0;
    while (kind < steps->kind_count && steps->contexts[kind] != context)
        kind++;
    return kind;
}

static bool read_classes(struct bit_steps *steps, struct stepper *stepper) {
    const struct alphabet *const alphabet = &stepper->automaton->alphabet;
    steps->contexts[steps->kind_count++] = CONTEXT_EDGE;
    for (uint32_t class = 0; class < alphabet->class_count; class ++) {
        const size_t kind = kind_of(steps, alphabet->contexts[class]);
        if (kind == KIND_LIMIT)
            return false;
        steps->contexts[kind] = alphabet->contexts[class];
        steps->kind_count = MAX(steps->kind_count, kind + 1);
        steps->kind_of_class[class] = (uint8_t)kind;
        bits_of_set(steps->reads + class * steps->width, steps->width,
                    step_anywhere(stepper, class));
    }
    return true;
}

static bool prepare(struct bit_steps *steps, struct stepper *stepper) {
    const size_t terminals = stepper->automaton->terminals.count;
    const size_t classes = stepper->automaton->alphabet.class_count;
    const size_t width = steps->width = (terminals + 63) / 64;
    if (width > WIDTH_LIMIT || classes * terminals > READS_LIMIT ||
        !(steps->kind_of_class = malloc(classes)) ||
        !(steps->reads = malloc(classes * width * sizeof(uint64_t))) ||
        !(steps->nfa = malloc((size_t)KIND_LIMIT * KIND_LIMIT * sizeof(struct bit_nfa))) ||
        !read_classes(steps, stepper))
        return false;
    for (size_t before = 0; before < steps->kind_count; before++)
        for (size_t after = 0; after < steps->kind_count; after++)
            if (!bit_nfa_find(&steps->nfa[before * KIND_LIMIT + after], stepper, width,
                              steps->contexts[before], steps->contexts[after]))
                return false;
    return (steps->columns = malloc(COLUMN_WORDS * sizeof(uint64_t))) &&
           (steps->kinds = malloc(COLUMN_WORDS / width));
}

/* Without memory for it, the tables simply go on. */
void bit_steps_take_over(struct bit_steps **steps, struct set_dfa *dfa) {
    if (!*steps && strategy_allows(dfa->sets.dfa.strategy, PATH_BIT_NFA) &&
        (*steps = calloc(1, sizeof **steps))) {
        (*steps)->dfa = dfa;
        (*steps)->usable = prepare(*steps, dfa->stepper);
    }
    if (*steps && (*steps)->usable)
        (*steps)->left = TERM_BYTES / (*steps)->width;
}

void bit_steps_free(struct bit_steps *steps) {
    if (!steps)
        return;
    free(steps->kind_of_class);
    free(steps->nfa);
    free(steps->reads);
    free(steps->columns);
    free(steps->kinds);
    intern_free(&steps->named);
    free(steps->ids.at);
    free(steps);
}

size_t bit_steps_room(const struct bit_steps *steps) {
    return steps && steps->left ? COLUMN_WORDS / steps->width - 1 : 0;
}

BIT_STEP run_forward(struct bit_steps *steps, size_t width, const uint8_t *text, size_t length,
                     bool guess) {
    size_t kind = steps->kinds[0];
    uint64_t state[WIDTH_LIMIT], next[WIDTH_LIMIT];
    for (size_t w = 0; w < width; w++)
        state[w] = steps->columns[w];
    for (size_t at = 0; at < length;) {
        const struct character character =
            character_at(steps->dfa->classifier->spelling, text + at, length - at);
        const size_t class =
            steps->dfa->classifier->keys[classify_code(steps->dfa->classifier, character.code)],
                     before = kind;
        kind = steps->kind_of_class[class];
        for (size_t w = 0; w < width; w++)
            next[w] = guess && !at ? UINT64_MAX : 0;
        bit_nfa_forward(&steps->nfa[before * KIND_LIMIT + kind], width, state, next);
        for (size_t w = 0; w < width; w++)
            state[w] = next[w] & steps->reads[class * width + w];
        for (size_t i = 0; i < character.length; i++) {
            steps->kinds[++at] = (uint8_t)(i ? kind | INNER : kind);
            for (size_t w = 0; w < width; w++)
                steps->columns[at * width + w] = state[w];
        }
    }
}

void bit_steps_forward(struct bit_steps *steps, const uint8_t *text, size_t length,
                       const struct set *in) {
    strategy_took(steps->dfa->sets.dfa.strategy, PATH_BIT_NFA, length);
    steps->left -= MIN(steps->left, length);
    bits_of_set(steps->columns, steps->width, in ? *in : (struct set){0});
    /* A damaged file may give a class that is no context. */
    const uint32_t context = !in || in->context == CONTEXT_EDGE
                                 ? CONTEXT_EDGE
                                 : steps->dfa->stepper->automaton->alphabet.contexts[in->context];
    steps->kinds[0] = (uint8_t)kind_of(steps, context);
    if (steps->width == 1)
        run_forward(steps, 1, text, length, !in);
    else
        run_forward(steps, steps->width, text, length, !in);
}

static struct set set_of_bits(struct bit_steps *steps, const uint64_t *bits, uint8_t kind) {
    uint32_t *const terminals = steps->dfa->stepper->result, count = 0;
    for (uint32_t w = 0; w < steps->width; w++)
        for (uint64_t word = bits[w]; word; word &= word - 1)
            terminals[count++] = 64 * w + (uint32_t)__builtin_ctzll(word);
    return (struct set){terminals, count, steps->contexts[kind & ~INNER]};
}

struct set bit_steps_set(struct bit_steps *steps, size_t column) {
    return set_of_bits(steps, steps->columns + column * steps->width, steps->kinds[column]);
}

BIT_STEP run_backward(const struct bit_steps *steps, size_t width, size_t from, size_t to,
                      uint64_t *result, bool keep) {
    uint64_t clean[WIDTH_LIMIT], sources[WIDTH_LIMIT];
    for (size_t w = 0; w < width; w++)
        clean[w] = result[w];
    for (size_t at = to;; at--) {
        for (size_t w = 0; w < width && keep; w++)
            steps->columns[at * width + w] = clean[w];
        if (at == from)
            break;
        const size_t before = steps->kinds[at - 1] & (INNER - 1), kind = steps->kinds[at];
        if (kind & INNER)
            continue;
        for (size_t w = 0; w < width; w++)
            sources[w] = 0;
        bit_nfa_backward(&steps->nfa[before * KIND_LIMIT + kind], width, clean, sources);
        for (size_t w = 0; w < width; w++)
            clean[w] = sources[w] & steps->columns[(at - 1) * width + w];
    }
    for (size_t w = 0; w < width; w++)
        result[w] = clean[w];
}

struct set bit_steps_backward(struct bit_steps *steps, size_t from, size_t to, struct set out,
                              bool keep) {
    uint64_t clean[WIDTH_LIMIT];
    bits_of_set(clean, steps->width, out);
    if (steps->width == 1)
        run_backward(steps, 1, from, to, clean, keep);
    else
        run_backward(steps, steps->width, from, to, clean, keep);
    return set_of_bits(steps, clean, steps->kinds[from]);
}

static uint16_t name_column(struct bit_steps *steps, size_t at) {
    const uint64_t *const bits = steps->columns + at * steps->width;
    const size_t length = 1 + 2 * steps->width;
    uint32_t key[1 + 2 * WIDTH_LIMIT];
    key[0] = steps->kinds[at];
    for (size_t w = 0; w < steps->width; w++)
        key[1 + 2 * w] = (uint32_t)bits[w], key[2 + 2 * w] = (uint32_t)(bits[w] >> 32);
    const uint32_t known = intern_find(&steps->named, key, length);
    if (known != NONE)
        return steps->ids.at[known];
    const uint16_t id = set_dfa_id(steps->dfa, bit_steps_set(steps, at), steps->kinds[at] & INNER);
    if (id && vec_reserve(&steps->ids, steps->ids.count + 1) &&
        intern(&steps->named, key, length) != NONE)
        steps->ids.at[steps->ids.count++] = id;
    return id;
}

size_t bit_steps_name(struct bit_steps *steps, size_t from, size_t to, uint16_t *ids) {
    if (steps->generation != steps->dfa->sets.dfa.generation) {
        steps->generation = steps->dfa->sets.dfa.generation;
        steps->ids.count = 0;
        intern_clear(&steps->named);
    }
    while (from <= to && (ids[from] = name_column(steps, from)))
        from++;
    return from;
}
