/* What the joiner's ways share. */
#ifndef PARSE_WAYS_H
#define PARSE_WAYS_H

#include "parse/joiner.h"

enum { KEPT_LIMIT = 256 }; /* what the general way leaves in the tail, for a pause to decide */

/* The tail and the chunk, less what has been dealt with. */
struct rest {
    const uint8_t *text;
    size_t length;
    bool dead; /* no run survives it */
};

/* Sets `*joined` unless the general way has to be taken after all. */
bool join_quickly(struct joiner *joiner, struct parcel *parcel, struct rest *rest, bool *joined,
                  struct reparse_error *error);

/* The first needs no turn. */
bool relate_chunk(const struct joiner *joiner, struct parcel *parcel, struct reparse_error *error);
bool join_generally(struct joiner *joiner, struct parcel *parcel, struct rest *rest,
                    struct reparse_error *error);

/* Moves past text whose edge is known, by way of the backlog. */
bool close_backlog(struct joiner *joiner, struct parcel *parcel, struct rest *rest, size_t length,
                   struct set out, struct reparse_error *error);

#endif
