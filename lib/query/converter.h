/* Applies conversions to matches. */
#ifndef QUERY_CONVERTER_H
#define QUERY_CONVERTER_H

#include "forest/tree.h"
#include "query/conversion.h"

/* The first value that a conversion could not take. */
struct unconverted {
    uint64_t offset; /* of its match, or NO_MATCH if there was none */
    enum conversion conversion;
};

static inline struct unconverted unconverted_earlier(struct unconverted a, struct unconverted b) {
    return a.offset < b.offset || (a.offset == b.offset && a.conversion < b.conversion) ? a : b;
}

/* One thread's scratch space. Each value that it returns lasts until it makes the next. */
struct converter {
    const struct conversions *by_node;
    bool bytes;
    struct window scratch[2], joined;
    uint64_t joined_start; /* of the first match that was joined */
    struct unconverted unconverted;
};

void converter_init(struct converter *converter, const struct automaton *automaton,
                    const struct conversions *by_node);
void converter_free(struct converter *converter);

/* Forgets what could not be converted, and any failure. */
void converter_restart(struct converter *converter);

/* False if a value has been wrong for lack of space. */
static inline bool converter_check(const struct converter *converter, struct reparse_error *error) {
    return window_check(&converter->scratch[0], error) &&
           window_check(&converter->scratch[1], error) && window_check(&converter->joined, error);
}

/* The value of a match by itself, without any reduction. */
struct value convert_match(struct converter *converter, struct window *text,
                           const struct match *match);

/* A join takes one or more matches. It ends with the conversions that follow it for the node. */
void join_begin(struct converter *converter, uint64_t start);
void join_match(struct converter *converter, struct window *text, const struct match *match);
struct value join_end(struct converter *converter, uint32_t node);

/* Respells a value of the converter's as a JSON number, if it is one. */
bool convert_to_number(struct converter *converter, struct value *value);

#endif
