/* What the two halves of flat.h share: the end of the output, kept in registers while it is
 * written. */
#ifndef PRINT_CURSOR_H
#define PRINT_CURSOR_H

#include "print/flat.h"
#include "print/plan.h"

struct cursor {
    struct buffer *out;
    uint8_t *to, *limit;
};

static inline void cursor_finish(struct cursor cursor) {
    if (cursor.to)
        cursor.out->count = (size_t)(cursor.to - cursor.out->at);
}

struct cursor cursor_refill(struct cursor cursor, size_t more);

SPECIALIZED bool make_room(struct cursor *cursor, size_t more) {
    if (__builtin_expect((uintptr_t)cursor->limit - (uintptr_t)cursor->to < more, 0))
        *cursor = cursor_refill(*cursor, more);
    return cursor->to;
}

enum { LONG_STRIDE = 2 * STRIDE };

/* Long strides, so that most texts take one and the branch is foreseen. */
SPECIALIZED uint8_t *copy_plainly(uint8_t *to, struct slice text) {
    memcpy(to, text.at, LONG_STRIDE);
    if (__builtin_expect(text.count > LONG_STRIDE, 0))
        for (size_t done = LONG_STRIDE; done < text.count; done += LONG_STRIDE)
            memcpy(to + done, text.at + done, LONG_STRIDE);
    return to + text.count;
}

/* flat_rows.c */
bool flat_rows_suit(const struct printer *printer, uint32_t target);
void flat_rows(struct flat_job *job);

#endif
