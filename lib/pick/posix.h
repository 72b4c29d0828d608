/* The picker's POSIX half. The functions are those of pick.h. */
#ifndef PICK_POSIX_H
#define PICK_POSIX_H

#include "piece/marks.h"
#include "piece/piece.h"

struct posix;

struct posix *posix_new(const struct automaton *automaton, const bool *tracked,
                        struct mark_sink sink, struct reparse_error *error);
void posix_free(struct posix *posix);
bool posix_feed(struct posix *posix, const struct piece *piece, struct reparse_error *error);
uint64_t posix_decided(const struct posix *posix);
void posix_restart(struct posix *posix);
void posix_set_run(struct posix *posix, const struct run_options *run);

/* Decides all that was fed, given the tree's terminal in the latest column. */
bool posix_settle(struct posix *posix, struct set latest, uint32_t terminal,
                  struct reparse_error *error);

/* Once all is decided, goes on at a later offset, from a set of one terminal. */
bool posix_resume(struct posix *posix, uint64_t offset, struct set set,
                  struct reparse_error *error);

#endif
