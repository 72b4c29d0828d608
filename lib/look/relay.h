/* Stands between a picked tree and an answer that follows it in order, for the two things that a
 * mark's own place does not settle. It adds the marks inside look-around, once the text that they
 * need has come. And for an answer that runs along the text, it starts each occurrence at its last
 * \K, and leaves out what lies before. */
#ifndef LOOK_RELAY_H
#define LOOK_RELAY_H

#include "look/capture.h"

enum relay_task { RELAY_CAPTURES, RELAY_KEEP };

struct relay;

/* `tracked` has been through capture_track or keep_track. All that is passed is borrowed. The text
 * is a copy that has no gaps. */
struct relay *relay_new(const struct automaton *automaton, const bool *tracked,
                        enum relay_task task, struct window *text, struct mark_sink sink,
                        struct reparse_error *error);
void relay_free(struct relay *relay);

/* Makes it ready for another text. */
void relay_restart(struct relay *relay);

/* Holds marks until relay_flush, which also reports any failure. */
void relay_take(struct relay *relay, uint64_t offset, const struct mark *marks, size_t count);

/* Passes on all that it can. On entry, no mark is left to come before `*offset`. On return the same
 * holds for the marks that the sink is still to get, and no earlier text is needed. */
bool relay_flush(struct relay *relay, struct text_end end, uint64_t *offset,
                 struct reparse_error *error);

/* Where the text must be kept from for a unit that starts at the offset, since a group in a
 * look-behind may lie before it. */
uint64_t relay_floor(const struct relay *relay, uint64_t offset);

#endif
