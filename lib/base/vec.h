/* Typed growable arrays. All zeros is empty; free(v.at) releases one. */
#ifndef BASE_VEC_H
#define BASE_VEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses): a type cannot take them */                \
        size_t count, room;                                                                        \
    }

typedef VEC(uint32_t) u32_vec;
typedef VEC(uint64_t) u64_vec;

/* Returns the array with room for `wanted` elements, or unchanged if memory ran out. */
void *vec_grow(void *array, size_t *room, size_t wanted, size_t element_size);

/* Both are false if memory ran out, and evaluate their arguments more than once. */
#define vec_reserve(v, wanted)                                                                     \
    ((v)->room >= (wanted) ||                                                                      \
     ((v)->at = vec_grow((v)->at, &(v)->room, (wanted), sizeof *(v)->at), (v)->room >= (wanted)))
#define vec_push(v, ...)                                                                           \
    (vec_reserve(v, (v)->count + 1) && ((v)->at[(v)->count] = (__VA_ARGS__), (v)->count++, true))

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define LENGTH(array) (sizeof(array) / sizeof *(array))

/* No index: a missing node, name, vertex or key. */
#define NONE UINT32_MAX

void sort_u32(uint32_t *values, size_t count);

#endif
