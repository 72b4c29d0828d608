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

struct bitwise {
    bool usable;
    size_t width, left;
    size_t kind_count;
    uint32_t contexts[KIND_LIMIT]; /* of each kind */
    uint8_t *kind_of_class;
    struct moves *moves; /* by the kinds before and after */
    uint64_t *reads;     /* by class */
    uint64_t *columns;
    uint8_t *kinds; /* of each column */

    struct interned named; /* a column's kind and bits */
    VEC(uint16_t) ids;
    uint64_t generation;
};

static size_t kind_of(const struct bitwise *bitwise, uint32_t context) {
    size_t kind = 0;
    while (kind < bitwise->kind_count && bitwise->contexts[kind] != context)
        kind++;
    return kind;
}

static bool read_classes(struct bitwise *bitwise, struct stepper *stepper) {
    const struct alphabet *const alphabet = &stepper->automaton->alphabet;
    bitwise->contexts[bitwise->kind_count++] = CONTEXT_EDGE;
    for (uint32_t class = 0; class < alphabet->class_count; class ++) {
        const size_t kind = kind_of(bitwise, alphabet->contexts[class]);
        if (kind == KIND_LIMIT)
            return false;
        bitwise->contexts[kind] = alphabet->contexts[class];
        bitwise->kind_count = MAX(bitwise->kind_count, kind + 1);
        bitwise->kind_of_class[class] = (uint8_t)kind;
        bits_of_set(bitwise->reads + class * bitwise->width, bitwise->width,
                    step_anywhere(stepper, class));
    }
    return true;
}

static bool prepare(struct bitwise *bitwise, struct stepper *stepper) {
    const size_t terminals = stepper->automaton->terminals.count;
    const size_t classes = stepper->automaton->alphabet.class_count;
    const size_t width = bitwise->width = (terminals + 63) / 64;
    if (width > WIDTH_LIMIT || classes * terminals > READS_LIMIT ||
        !(bitwise->kind_of_class = malloc(classes)) ||
        !(bitwise->reads = malloc(classes * width * sizeof(uint64_t))) ||
        !(bitwise->moves = malloc((size_t)KIND_LIMIT * KIND_LIMIT * sizeof(struct moves))) ||
        !read_classes(bitwise, stepper))
        return false;
    for (size_t before = 0; before < bitwise->kind_count; before++)
        for (size_t after = 0; after < bitwise->kind_count; after++)
            if (!moves_find(&bitwise->moves[before * KIND_LIMIT + after], stepper, width,
                            bitwise->contexts[before], bitwise->contexts[after]))
                return false;
    return (bitwise->columns = malloc(COLUMN_WORDS * sizeof(uint64_t))) &&
           (bitwise->kinds = malloc(COLUMN_WORDS / width));
}

/* Without memory for it, the tables simply go on. */
void bitwise_take_over(struct cache *cache) {
    if (!cache->bitwise && (cache->bitwise = calloc(1, sizeof *cache->bitwise)))
        cache->bitwise->usable = prepare(cache->bitwise, &cache->stepper);
    if (cache->bitwise && cache->bitwise->usable)
        cache->bitwise->left = TERM_BYTES / cache->bitwise->width;
}

void bitwise_free(struct bitwise *bitwise) {
    if (!bitwise)
        return;
    free(bitwise->kind_of_class);
    free(bitwise->moves);
    free(bitwise->reads);
    free(bitwise->columns);
    free(bitwise->kinds);
    intern_free(&bitwise->named);
    free(bitwise->ids.at);
    free(bitwise);
}

size_t bitwise_room(const struct cache *cache) {
    const struct bitwise *const bitwise = cache->bitwise;
    return bitwise && bitwise->left ? COLUMN_WORDS / bitwise->width - 1 : 0;
}

MOVE run_forward(struct cache *cache, size_t width, const uint8_t *text, size_t length,
                 bool guess) {
    const struct bitwise *const bitwise = cache->bitwise;
    size_t kind = bitwise->kinds[0];
    uint64_t state[WIDTH_LIMIT], next[WIDTH_LIMIT];
    for (size_t w = 0; w < width; w++)
        state[w] = bitwise->columns[w];
    for (size_t at = 0; at < length;) {
        const struct character character = character_at(cache->spelling, text + at, length - at);
        const size_t class = cache->keys[cache_letter(cache, character.code)], before = kind;
        kind = bitwise->kind_of_class[class];
        for (size_t w = 0; w < width; w++)
            next[w] = guess && !at ? UINT64_MAX : 0;
        moves_forward(&bitwise->moves[before * KIND_LIMIT + kind], width, state, next);
        for (size_t w = 0; w < width; w++)
            state[w] = next[w] & bitwise->reads[class * width + w];
        for (size_t i = 0; i < character.length; i++) {
            bitwise->kinds[++at] = (uint8_t)(i ? kind | INNER : kind);
            for (size_t w = 0; w < width; w++)
                bitwise->columns[at * width + w] = state[w];
        }
    }
}

void bitwise_forward(struct cache *cache, const uint8_t *text, size_t length,
                     const struct set *in) {
    struct bitwise *const bitwise = cache->bitwise;
    bitwise->left -= MIN(bitwise->left, length);
    bits_of_set(bitwise->columns, bitwise->width, in ? *in : (struct set){0});
    /* A damaged file may give a class that is no context. */
    const uint32_t context = !in || in->context == CONTEXT_EDGE
                                 ? CONTEXT_EDGE
                                 : cache->automaton->alphabet.contexts[in->context];
    bitwise->kinds[0] = (uint8_t)kind_of(bitwise, context);
    if (bitwise->width == 1)
        run_forward(cache, 1, text, length, !in);
    else
        run_forward(cache, bitwise->width, text, length, !in);
}

static struct set set_of_bits(struct cache *cache, const uint64_t *bits, uint8_t kind) {
    const struct bitwise *const bitwise = cache->bitwise;
    uint32_t *const terminals = cache->stepper.result, count = 0;
    for (uint32_t w = 0; w < bitwise->width; w++)
        for (uint64_t word = bits[w]; word; word &= word - 1)
            terminals[count++] = 64 * w + (uint32_t)__builtin_ctzll(word);
    return (struct set){terminals, count, bitwise->contexts[kind & ~INNER]};
}

struct set bitwise_set(struct cache *cache, size_t column) {
    const struct bitwise *const bitwise = cache->bitwise;
    return set_of_bits(cache, bitwise->columns + column * bitwise->width, bitwise->kinds[column]);
}

MOVE run_backward(const struct bitwise *bitwise, size_t width, size_t from, size_t to,
                  uint64_t *result, bool keep) {
    uint64_t clean[WIDTH_LIMIT], sources[WIDTH_LIMIT];
    for (size_t w = 0; w < width; w++)
        clean[w] = result[w];
    for (size_t at = to;; at--) {
        for (size_t w = 0; w < width && keep; w++)
            bitwise->columns[at * width + w] = clean[w];
        if (at == from)
            break;
        const size_t before = bitwise->kinds[at - 1] & (INNER - 1), kind = bitwise->kinds[at];
        if (kind & INNER)
            continue;
        for (size_t w = 0; w < width; w++)
            sources[w] = 0;
        moves_backward(&bitwise->moves[before * KIND_LIMIT + kind], width, clean, sources);
        for (size_t w = 0; w < width; w++)
            clean[w] = sources[w] & bitwise->columns[(at - 1) * width + w];
    }
    for (size_t w = 0; w < width; w++)
        result[w] = clean[w];
}

struct set bitwise_backward(struct cache *cache, size_t from, size_t to, struct set out,
                            bool keep) {
    const struct bitwise *const bitwise = cache->bitwise;
    uint64_t clean[WIDTH_LIMIT];
    bits_of_set(clean, bitwise->width, out);
    if (bitwise->width == 1)
        run_backward(bitwise, 1, from, to, clean, keep);
    else
        run_backward(bitwise, bitwise->width, from, to, clean, keep);
    return set_of_bits(cache, clean, bitwise->kinds[from]);
}

static uint16_t name_column(struct cache *cache, size_t at) {
    struct bitwise *const bitwise = cache->bitwise;
    const uint64_t *const bits = bitwise->columns + at * bitwise->width;
    const size_t length = 1 + 2 * bitwise->width;
    uint32_t key[1 + 2 * WIDTH_LIMIT];
    key[0] = bitwise->kinds[at];
    for (size_t w = 0; w < bitwise->width; w++)
        key[1 + 2 * w] = (uint32_t)bits[w], key[2 + 2 * w] = (uint32_t)(bits[w] >> 32);
    const uint32_t known = intern_find(&bitwise->named, key, length);
    if (known != NONE)
        return bitwise->ids.at[known];
    const uint16_t id = cache_id(cache, bitwise_set(cache, at), bitwise->kinds[at] & INNER);
    if (id && vec_reserve(&bitwise->ids, bitwise->ids.count + 1) &&
        intern(&bitwise->named, key, length) != NONE)
        bitwise->ids.at[bitwise->ids.count++] = id;
    return id;
}

size_t bitwise_name(struct cache *cache, size_t from, size_t to) {
    struct bitwise *const bitwise = cache->bitwise;
    if (bitwise->generation != cache->sets.generation) {
        bitwise->generation = cache->sets.generation;
        bitwise->ids.count = 0;
        intern_clear(&bitwise->named);
    }
    while (from <= to && (cache->reached[from] = name_column(cache, from)))
        from++;
    return from;
}
