#include "pick/digest.h"

#include "dfa/lanes.h"
#include "pick/hearing.h"

enum {
    LINK_QUIET = 2, /* the only even id that linking gives */
    LINK_GUESS = 4  /* as a state of cleaning: all terminals are clean */
};

/* A link's words: these, the clean ranks of its first set, then those of its second. */
enum { WORD_FROM, WORD_TO, WORD_FROM_COUNT, WORD_RANKS };

struct link digest_link(const struct digest *digest, uint16_t id) {
    const uint32_t tuple = digest->ids.tuple_of.at[id];
    const uint32_t *const words = intern_words(&digest->ids.tuples, tuple);
    const uint32_t first = words[WORD_FROM_COUNT];
    const uint32_t second = intern_length(&digest->ids.tuples, tuple) - WORD_RANKS - first;
    return (struct link){(uint16_t)words[WORD_FROM],
                         (uint16_t)words[WORD_TO],
                         {words + WORD_RANKS, first, 0},
                         {words + WORD_RANKS + first, second, 0}};
}

static void push_ranks(u32_vec *key, struct set part, struct set whole) {
    for (uint32_t i = 0; i < part.count; i++)
        key->at[key->count++] = set_find(whole, part.at[i]);
}

/* Each `clean` is a subset of the set whose id it goes with. */
static uint16_t add_link(struct digest *digest, uint16_t from, struct set from_clean, uint16_t to,
                         struct set to_clean, bool odd) {
    u32_vec *const key = &digest->key;
    if (!vec_reserve(key, (size_t)WORD_RANKS + from_clean.count + to_clean.count))
        return 0;
    key->at[WORD_FROM] = from;
    key->at[WORD_TO] = to;
    key->at[WORD_FROM_COUNT] = from_clean.count;
    key->count = WORD_RANKS;
    if (from)
        push_ranks(key, from_clean, sets_get(digest->sets, from));
    if (to)
        push_ranks(key, to_clean, sets_get(digest->sets, to));
    const uint16_t id = ids_add(&digest->ids, key->at, key->count, odd, SETS_BUDGET / 2);
    const size_t bound = ids_bound(&digest->ids);
    return table_fit(&digest->cleaning, bound, bound) ? id : 0;
}

static uint16_t link_to(struct digest *digest, uint16_t from, uint16_t to, struct set clean) {
    const struct set source = sets_get(digest->sets, from);
    digest->branched |= source.count > 1 || sets_get(digest->sets, to).count > 1;
    return add_link(digest, from, step_backward(digest->stepper, source, clean), to, clean, true);
}

static bool is_quiet(struct digest *digest, uint16_t from, uint16_t to) {
    const struct set source = sets_get(digest->sets, from), target = sets_get(digest->sets, to);
    return sets_is_inner(digest->sets, to)
               ? set_equal(source, target)
               : step_is_quiet(digest->tracked, digest->stepper, source, target);
}

/* A quiet step into a set that is loud when it repeats is kept, to mark where its run starts. */
static uint16_t compute_link(void *owner, uint16_t from, uint16_t to) {
    struct digest *const digest = owner;
    const struct set set = sets_get(digest->sets, to);
    const bool loops = !is_quiet(digest, to, to) && step_backward(digest->stepper, set, set).count;
    digest->loops |= loops;
    return !loops && is_quiet(digest, from, to)
               ? LINK_QUIET
               : link_to(digest, from, to, sets_get(digest->sets, to));
}

static uint16_t compute_clean(void *owner, uint16_t later, uint16_t id) {
    struct digest *const digest = owner;
    if (later == LINK_GUESS)
        return id;
    const struct link link = digest_link(digest, id);
    if (!edge_select(&digest->clean, sets_get(digest->sets, link.to),
                     digest_link(digest, later).from_ranks))
        return 0;
    return link_to(digest, link.from, link.to, edge_set(&digest->clean));
}

bool digest_restart(struct digest *digest, const struct sets *sets) {
    static const uint32_t quiet[WORD_RANKS] = {0, 0, 0}, guess[WORD_RANKS] = {0, NONE, 0};
    digest->sets = sets;
    digest->branched = digest->loops = false;
    ids_clear(&digest->ids);
    table_clear(&digest->linking);
    table_clear(&digest->cleaning);
    return ids_add(&digest->ids, quiet, WORD_RANKS, false, SETS_BUDGET) == LINK_QUIET &&
           ids_add(&digest->ids, guess, WORD_RANKS, false, SETS_BUDGET) == LINK_GUESS;
}

bool digest_init(struct digest *digest, const struct kernels *kernels, const bool *tracked,
                 struct stepper *stepper) {
    *digest = (struct digest){kernels, tracked, stepper,
                              .linking = {.compute = compute_link, .owner = digest},
                              .cleaning = {.compute = compute_clean, .owner = digest}};
    return digest_restart(digest, NULL);
}

static void free_room(struct digest *digest) {
    for (size_t i = 0; i < 2; i++) {
        free(digest->step_room[i]);
        free(digest->link_room[i]);
    }
}

void digest_free(struct digest *digest) {
    ids_free(&digest->ids);
    table_free(&digest->linking);
    table_free(&digest->cleaning);
    edge_free(&digest->clean);
    free(digest->key.at);
    free_room(digest);
}

static bool make_room(struct digest *digest, size_t count) {
    if (count < digest->room)
        return true;
    free_room(digest);
    digest->room = count + count / 8 + 1;
    for (size_t i = 0, padded = digest->room + (size_t)2 * KERNEL_PADDING; i < 2; i++) {
        digest->step_room[i] = malloc(padded * sizeof(uint32_t));
        digest->link_room[i] = malloc(padded * sizeof(uint16_t));
    }
    if (!digest->step_room[0] || !digest->step_room[1] || !digest->link_room[0] ||
        !digest->link_room[1])
        digest->room = 0;
    return digest->room;
}

/* Looks up the link of each candidate step, and keeps the loud ones. */
static inline __attribute__((always_inline)) bool
link_by_layout(enum layout_of_table layout, struct digest *digest, const uint16_t *columns,
               const uint32_t *candidates, size_t count) {
    uint32_t *const steps = digest->step_room[0];
    uint16_t *const links = digest->link_room[0];
    const struct table table =
        digest->linking; /* a copy, which the stores below cannot be thought to alter */
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t step = candidates[i];
        const uint16_t *const pair = columns + step;
        uint16_t link = (uint16_t)table_peek(layout, &table, pair[0], pair[1]);
        if (__builtin_expect(!link, 0) && !(link = table_miss(&digest->linking, pair[0], pair[1])))
            return false;
        steps[kept] = step;
        links[kept] = link;
        kept += link & 1;
    }
    digest->steps = steps;
    digest->links = links;
    digest->count = kept;
    return true;
}

static bool link_steps(struct digest *digest, const uint16_t *columns, const uint32_t *candidates,
                       size_t count) {
    return digest->linking.layout == TABLE_FLAT
               ? link_by_layout(TABLE_FLAT, digest, columns, candidates, count)
               : link_by_layout(TABLE_OVERLAID, digest, columns, candidates, count);
}

/* Adds the steps inside runs of one set, where those are loud. */
static bool add_repeats(struct digest *digest, const struct piece *piece, size_t limit) {
    const uint16_t *const columns = piece->columns;
    uint32_t *const steps = digest->step_room[1];
    uint16_t *const links = digest->link_room[1];
    size_t count = 0;
    for (size_t i = 0; i < digest->count; i++) {
        size_t step = steps[count] = digest->steps[i];
        const uint16_t set = columns[++step], repeat = table_step(&digest->linking, set, set);
        links[count++] = digest->links[i];
        for (; repeat != LINK_QUIET && step < piece->steps && columns[step + 1] == set &&
               count <= limit;
             step++) {
            steps[count] = (uint32_t)step;
            links[count++] = repeat;
        }
        if (!repeat || count > limit)
            return false;
    }
    digest->steps = steps;
    digest->links = links;
    digest->count = count;
    return true;
}

static bool digest_clean(struct digest *digest, const struct piece *piece) {
    const size_t limit = loud_limit(piece);
    if (!piece->steps || (digest->too_loud && digest->too_loud--) || !make_room(digest, limit + 1))
        return false;
    /* The first step is a candidate in any case, since it may be inside a run. */
    uint32_t *const candidates = digest->step_room[1];
    const size_t count =
        digest->kernels->find_changes(piece->columns, piece->steps, candidates + 1, limit);
    const bool has_first = count && !candidates[1];
    candidates[0] = 0;
    const bool digested =
        count <= limit &&
        link_steps(digest, piece->columns, candidates + has_first, count + !has_first) &&
        (!digest->loops || add_repeats(digest, piece, limit));
    digest->too_loud = digested ? 0 : LOUD_PIECES;
    return digested;
}

static bool digest_raw(struct digest *digest, const struct piece *piece) {
    const struct raw *const raw = piece->raw;
    if (!make_room(digest, raw->count) ||
        !link_steps(digest, piece->columns, raw->steps, raw->count))
        return false;
    if (raw->clean || !digest->branched || !digest->count)
        return true;
    uint16_t *const cleaned = digest->link_room[1];
    const size_t last = digest->count - 1;
    const struct run run = {&digest->cleaning, IDS_BACKWARD, digest->links + last,
                            .output = cleaned + last};
    const uint16_t end =
        add_link(digest, piece->columns[piece->steps], piece->out, 0, (struct set){0}, false);
    digest->links = cleaned;
    return run_lanes(&run, digest->count, end, LINK_GUESS);
}

bool digest_piece(struct digest *digest, const struct piece *piece) {
    const size_t bound = ids_bound(&piece->sets->ids);
    return table_fit(&digest->linking, bound, bound) &&
           (piece->raw ? digest_raw(digest, piece) : digest_clean(digest, piece));
}
