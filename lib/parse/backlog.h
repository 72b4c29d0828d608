/* Stretches of text that wait for their edges, and then for a worker to build them. Their
 * relations lie in spools, so any amount of text can wait. */
#ifndef PARSE_BACKLOG_H
#define PARSE_BACKLOG_H

#include "base/sliding_spool.h"
#include "base/spool.h"
#include "parse/relation.h"

/* Stretches are counted from 0: those below `taken` are gone, and those below `resolved` have their
 * edges. All zeros, with `edge` and `offset` set, is empty. */
struct backlog {
    struct sliding_spool entries, words;
    uint64_t taken, resolved, count;
    uint64_t deep_search_at; /* a number of unresolved stretches */
    struct edge in;          /* the clean edge before the first stretch */
    uint64_t in_offset;
    struct edge edge; /* the state after the last one; clean if all are resolved */
    uint64_t offset;  /* after the last one */
    u32_vec pairs;
    struct edge spare, trace;
};

/* Where the text starts that no worker has taken, and the edge there. */
static inline uint64_t backlog_first_offset(const struct backlog *backlog) {
    return backlog->taken == backlog->count ? backlog->offset : backlog->in_offset;
}

static inline struct set backlog_first_edge(const struct backlog *backlog) {
    return edge_set(backlog->taken == backlog->count ? &backlog->edge : &backlog->in);
}

/* Joins a relation on, unless no run survives it, which `*alive` tells. */
bool backlog_add(struct backlog *backlog, struct stepper *stepper, struct relation relation,
                 bool *alive, struct reparse_error *error);

/* Adds a stretch by the pairs that relation_join would give for it. */
bool backlog_add_pairs(struct backlog *backlog, const u32_vec *pairs, uint64_t length,
                       struct reparse_error *error);

/* Adds a stretch whose edge is known. All others must be resolved. */
bool backlog_add_resolved(struct backlog *backlog, uint64_t length, struct set out,
                          struct reparse_error *error);

/* Resolves all stretches from the clean edge after the last. */
bool backlog_resolve(struct backlog *backlog, struct set out, struct reparse_error *error);

/* Resolves the stretches before a place where the backward runs from all live terminals agree.
 * Unless `thorough`, it looks far back only now and then, which keeps the total linear. */
bool backlog_settle(struct backlog *backlog, bool thorough, struct reparse_error *error);

struct stretch {
    uint64_t offset, length;
    struct edge in, out;
};

/* Takes the first stretch, which must be resolved. A much longer one after it comes along if both
 * fit in `room` bytes: were short and long ones taken in turn, one worker would get all the long.
 */
bool backlog_take(struct backlog *backlog, uint64_t room, struct stretch *stretch,
                  struct reparse_error *error);

/* Forgets all stretches, but not the state after them. */
void backlog_discard(struct backlog *backlog);
void backlog_free(struct backlog *backlog);

void stretch_free(struct stretch *stretch);

#endif
