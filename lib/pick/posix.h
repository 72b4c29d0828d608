/* The picker's POSIX half. The functions are those of pick.h. */
#ifndef PICK_POSIX_H
#define PICK_POSIX_H

#include "parse/piece.h"
#include "pick/marks.h"

struct posix;

struct posix *posix_new(const struct automaton *automaton, const bool *tracked,
                        struct mark_sink sink, struct reparse_error *error);
void posix_free(struct posix *posix);
bool posix_feed(struct posix *posix, const struct piece *piece, struct reparse_error *error);
uint64_t posix_decided(const struct posix *posix);

#endif
