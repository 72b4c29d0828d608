#include "parse/backlog.h"

/* Words in the backlog's `words`, by offset in bytes. */
struct extent {
    uint64_t offset, count;
};

struct entry {
    uint64_t offset, length;
    struct extent pairs, out;
};

static bool check(const struct backlog *backlog, struct reparse_error *error) {
    return spool_check(&backlog->entries.spool, error) && spool_check(&backlog->words.spool, error);
}

static struct extent store_words(struct backlog *backlog, const u32_vec *words) {
    return (struct extent){
        sliding_append(&backlog->words, words->at, words->count * sizeof *words->at), words->count};
}

/* Into `pairs`. */
static bool load_words(struct backlog *backlog, struct extent extent, struct reparse_error *error) {
    backlog->pairs.count = (size_t)extent.count;
    if (!vec_reserve(&backlog->pairs, backlog->pairs.count + 1))
        return fail_memory(error);
    return (!extent.count || sliding_read(&backlog->words, extent.offset, backlog->pairs.at,
                                          backlog->pairs.count * sizeof(uint32_t), error)) &&
           check(backlog, error);
}

/* After a failure it is all zeros, and the next check tells. */
static struct entry load_entry(struct backlog *backlog, uint64_t index) {
    struct entry entry;
    spool_read(&backlog->entries.spool, index * sizeof entry - backlog->entries.base, &entry,
               sizeof entry);
    return entry;
}

static bool store_out(struct backlog *backlog, uint64_t index, struct set out) {
    struct entry entry = load_entry(backlog, index);
    backlog->pairs.count = 0;
    if (!set_pack(&backlog->pairs, out))
        return false;
    entry.out = store_words(backlog, &backlog->pairs);
    sliding_write(&backlog->entries, index * sizeof entry, &entry, sizeof entry);
    return true;
}

static void swap_edges(struct edge *a, struct edge *b) {
    const struct edge kept = *a;
    *a = *b;
    *b = kept;
}

/* The state after it is in `spare`. */
static bool append(struct backlog *backlog, const u32_vec *pairs, uint64_t length,
                   struct reparse_error *error) {
    if (backlog->taken == backlog->count) {
        backlog->in_offset = backlog->offset;
        if (!edge_assign(&backlog->in, edge_set(&backlog->edge)))
            return fail_memory(error);
    }
    const struct entry entry = {backlog->offset, length, store_words(backlog, pairs), {0, 0}};
    sliding_append(&backlog->entries, &entry, sizeof entry);
    backlog->count++;
    backlog->offset += length;
    swap_edges(&backlog->edge, &backlog->spare);
    return check(backlog, error);
}

bool backlog_add(struct backlog *backlog, struct stepper *stepper, struct relation relation,
                 bool *alive, struct reparse_error *error) {
    backlog->pairs.count = 0;
    if (!relation_join(stepper, relation, edge_set(&backlog->edge), &backlog->pairs,
                       &backlog->spare))
        return fail_memory(error);
    *alive = !is_dead(stepper->automaton, edge_set(&backlog->spare));
    return !*alive || append(backlog, &backlog->pairs, relation.length, error);
}

bool backlog_add_pairs(struct backlog *backlog, const u32_vec *pairs, uint64_t length,
                       struct reparse_error *error) {
    u32_vec *const after = &backlog->spare.terminals;
    after->count = 0;
    for (const uint32_t *at = pairs->at; at < pairs->at + pairs->count; set_unpack(&at)) {
        const struct set last = set_unpack(&at);
        backlog->spare.context = last.context;
        for (uint32_t i = 0; i < last.count; i++)
            if (!vec_push(after, last.at[i]))
                return fail_memory(error);
    }
    sort_u32(after->at, after->count);
    return append(backlog, pairs, length, error);
}

bool backlog_add_resolved(struct backlog *backlog, uint64_t length, struct set out,
                          struct reparse_error *error) {
    backlog->pairs.count = 0;
    return (edge_assign(&backlog->spare, out) || fail_memory(error)) &&
           append(backlog, &backlog->pairs, length, error) && backlog_resolve(backlog, out, error);
}

/* Resolves the stretches below `end`, from the edge after them, which is in `trace`. */
static bool resolve_below(struct backlog *backlog, uint64_t end, struct reparse_error *error) {
    const u32_vec *const pairs = &backlog->pairs;
    for (uint64_t index = end; index-- > backlog->resolved;) {
        if (!load_words(backlog, load_entry(backlog, index).pairs, error))
            return false;
        if (!pairs_trace(pairs->at, pairs->at + pairs->count, edge_set(&backlog->trace),
                         &backlog->spare) ||
            !store_out(backlog, index, edge_set(&backlog->trace)))
            return fail_memory(error);
        swap_edges(&backlog->trace, &backlog->spare);
    }
    backlog->resolved = end;
    backlog->deep_search_at = 0;
    return check(backlog, error);
}

bool backlog_resolve(struct backlog *backlog, struct set out, struct reparse_error *error) {
    if (!edge_assign(&backlog->trace, out) ||
        !edge_assign(&backlog->edge, edge_set(&backlog->trace)))
        return fail_memory(error);
    return resolve_below(backlog, backlog->count, error);
}

static struct set run_at(const struct interned *runs, uint32_t run, uint32_t context) {
    return (struct set){intern_words(runs, run), intern_length(runs, run), context};
}

/* Takes distinct runs back over the stretch whose pairs are loaded. The last stays in `trace`. */
static bool step_runs(struct backlog *backlog, const struct interned *runs, struct interned *next) {
    const u32_vec *const pairs = &backlog->pairs;
    const u32_vec *const traced = &backlog->trace.terminals;
    intern_clear(next);
    for (uint32_t run = 0; run < intern_count(runs); run++)
        if (!pairs_trace(pairs->at, pairs->at + pairs->count, run_at(runs, run, 0),
                         &backlog->trace) ||
            intern(next, traced->at, traced->count) == NONE)
            return false;
    return true;
}

static bool search_back(struct backlog *backlog, uint64_t stop, struct interned runs[2],
                        struct reparse_error *error) {
    for (size_t i = 0; i < backlog->edge.terminals.count; i++)
        if (intern(&runs[backlog->count % 2], backlog->edge.terminals.at + i, 1) == NONE)
            return fail_memory(error);
    for (uint64_t index = backlog->count; index-- > stop;) {
        if (!load_words(backlog, load_entry(backlog, index).pairs, error))
            return false;
        if (!step_runs(backlog, &runs[(index + 1) % 2], &runs[index % 2]))
            return fail_memory(error);
        if (intern_count(&runs[index % 2]) == 1)
            return resolve_below(backlog, index, error);
    }
    return true;
}

bool backlog_settle(struct backlog *backlog, bool thorough, struct reparse_error *error) {
    enum { NEAR = 1, FAR = 64 };
    const uint64_t unresolved = backlog->count - backlog->resolved;
    if (backlog->edge.terminals.count == 1)
        return backlog_resolve(backlog, edge_set(&backlog->edge), error);
    if (unresolved < 2)
        return true;
    uint64_t depth = MIN(thorough ? FAR : NEAR, unresolved - 1);
    if (unresolved >= backlog->deep_search_at)
        depth = unresolved - 1, backlog->deep_search_at = 2 * unresolved;
    struct interned runs[2] = {0};
    const bool searched = search_back(backlog, backlog->count - depth, runs, error);
    intern_free(&runs[0]);
    intern_free(&runs[1]);
    return searched;
}

bool backlog_take(struct backlog *backlog, uint64_t room, struct stretch *stretch,
                  struct reparse_error *error) {
    enum { MUCH_LONGER = 4 };
    struct entry entry = load_entry(backlog, backlog->taken++);
    if (backlog->taken < backlog->resolved) {
        struct entry both = load_entry(backlog, backlog->taken);
        if (both.length > MUCH_LONGER * entry.length && both.length + entry.length <= room) {
            both.offset = entry.offset;
            both.length += entry.length;
            entry = both;
            backlog->taken++;
        }
    }
    if (!load_words(backlog, entry.out, error))
        return false;
    const uint32_t *words = backlog->pairs.at;
    const struct set out = set_unpack(&words);
    stretch->offset = entry.offset;
    stretch->length = entry.length;
    backlog->in_offset = entry.offset + entry.length;
    swap_edges(&stretch->in, &backlog->in);
    sliding_release(&backlog->entries, backlog->taken * sizeof entry);
    sliding_release(&backlog->words, entry.pairs.offset);
    return (edge_assign(&stretch->out, out) && edge_assign(&backlog->in, out)) ||
           fail_memory(error);
}

void backlog_discard(struct backlog *backlog) {
    backlog->taken = backlog->resolved = backlog->count;
    sliding_release(&backlog->entries, sliding_end(&backlog->entries));
    sliding_release(&backlog->words, sliding_end(&backlog->words));
}

void backlog_free(struct backlog *backlog) {
    spool_free(&backlog->entries.spool);
    spool_free(&backlog->words.spool);
    free(backlog->pairs.at);
    edge_free(&backlog->in);
    edge_free(&backlog->edge);
    edge_free(&backlog->spare);
    edge_free(&backlog->trace);
}

void stretch_free(struct stretch *stretch) {
    edge_free(&stretch->in);
    edge_free(&stretch->out);
}
