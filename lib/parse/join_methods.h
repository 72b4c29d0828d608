/* What the methods of joining share. */
#ifndef PARSE_JOIN_METHODS_H
#define PARSE_JOIN_METHODS_H

#include "parse/join.h"

/* One chunk's join. The text is the tail and the chunk, less what has been dealt with. */
struct joining {
    struct joiner *joiner;
    struct parse_worker *worker;
    const uint8_t *text;
    size_t length;
    bool joined; /* no other method is needed */
    bool dead;   /* no run survives the text */
    struct join_report report;
    struct reparse_error *error;
};

bool join_by_priority(struct joining *joining);
bool join_by_guess(struct joining *joining);
bool join_by_relations(struct joining *joining);

/* The columns of the text, which take in the guessed pass if there is one. */
uint16_t *joining_columns(const struct joining *joining);

/* Runs from the true state in column 0 until that pass is right. False if the DFA filled up. */
bool joining_repair(struct joining *joining, struct prefilter *prefilter,
                    const struct forward *forward);

/* These move past some of the text. */

/* Its edge is known. The worker builds it at once, unless earlier text still waits for that. */
bool hand_over(struct joining *joining, size_t length, struct set out, struct made_pass pass);

/* Its edge is known, and it goes by way of the backlog. */
bool close_backlog(struct joining *joining, size_t length, struct set out);

/* It has been added to the backlog. */
bool leave_waiting(struct joining *joining, size_t length);

#endif
