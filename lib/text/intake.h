/* An intake is a source whose text is pushed to it, so that nothing ever waits for input. It makes
 * the same of the bytes as any other source would, wherever they are cut. */
#ifndef TEXT_INTAKE_H
#define TEXT_INTAKE_H

#include "text/source.h"

struct intake {
    struct source source; /* for the join; source_next does not serve */
    bool sniffed;         /* it is known whether there is a byte-order mark */
    struct slice given;   /* the bytes not yet in the source */
    bool ends;            /* the text ends after them */
    bool drained;         /* no chunk is left until more is given */
};

/* Begins a text. The intake is all zeros or has had one before; source_free releases it. */
void intake_start(struct intake *intake, const struct automaton *automaton);

/* The bytes are borrowed until the intake is drained. */
void intake_give(struct intake *intake, struct slice bytes, bool ends);

/* Like source_next. The chunk that drains the intake is the last, broken, or a pause, unless it has
 * no bytes and nothing to tell. */
bool intake_next(struct intake *intake, size_t size, struct chunk *chunk,
                 struct reparse_error *error);

#endif
