/* A set's id dies with its piece, so sets are copied to a spool, where their place names them. Two
 * caches, each emptied when it is full, avoid copying a set twice and finding a column graph twice.
 */
#include "forest/store.h"

#include "forest/posix_graph.h"
#include "piece/greedy.h"
#include "text/characters.h"

enum { SET_HEADER = 2, KNOWN_WORDS = 1 << 20, GRAPH_BYTES = 16 << 20 };

struct translation {
    uint64_t piece, place;
};

static bool place_words(struct store *store, const u32_vec *words, uint64_t *place) {
    if (store->known.words.count > KNOWN_WORDS) {
        intern_clear(&store->known);
        store->places.count = 0;
    }
    const uint32_t number = intern(&store->known, words->at, words->count);
    if (number == NONE)
        return false;
    if (number == store->places.count) {
        if (!vec_push(&store->places, store->sets.size))
            return false;
        spool_append(&store->sets, words->at, words->count * sizeof *words->at);
    }
    *place = store->places.at[number];
    return true;
}

static bool place_set(struct store *store, struct set set, uint64_t *place) {
    u32_vec *const words = &store->words[0];
    words->count = 0;
    bool ok = vec_push(words, set.count) && vec_push(words, set.context);
    for (uint32_t i = 0; ok && i < set.count; i++)
        ok = vec_push(words, set.at[i]);
    return ok && place_words(store, words, place);
}

static bool load_words(struct store *store, uint64_t place, u32_vec *words,
                       struct reparse_error *error) {
    uint32_t count = 0;
    spool_read(&store->sets, place, &count, sizeof count);
    if (!spool_check(&store->sets, error))
        return false;
    words->count = SET_HEADER + (size_t)count;
    if (!vec_reserve(words, words->count))
        return fail_memory(error);
    spool_read(&store->sets, place, words->at, words->count * sizeof *words->at);
    return spool_check(&store->sets, error);
}

static struct set words_set(const u32_vec *words) {
    return (struct set){words->at + SET_HEADER, words->at[0], words->at[1]};
}

static void forget_column_graphs(struct store *store) {
    for (size_t i = 0; i < store->column_graphs.count; i++)
        free(store->column_graphs.at[i]);
    store->column_graphs.count = store->column_graph_bytes = 0;
    intern_clear(&store->pairs);
}

static void forget_all_sets(struct store *store) {
    forget_column_graphs(store);
    intern_clear(&store->known);
    store->places.count = 0;
    spool_clear(&store->sets);
}

/* All but the latest. Possible only while no column is kept. */
static bool forget_sets(struct store *store, struct reparse_error *error) {
    if (!load_words(store, store->last, &store->words[0], error))
        return false;
    forget_all_sets(store);
    return place_words(store, &store->words[0], &store->last) || fail_memory(error);
}

bool store_init(struct store *store, const struct automaton *automaton, enum segment_kind kind,
                struct reparse_error *error) {
    *store = (struct store){.translations = calloc(ID_COUNT, sizeof *store->translations),
                            .at_start = true};
    return store->translations ? graph_finder_init(&store->finder, automaton, kind, error)
                               : fail_memory(error);
}

/* A failure may have left a key without its value. */
void store_restart(struct store *store) {
    if (store->sets.failure || intern_count(&store->known) != store->places.count ||
        intern_count(&store->pairs) != store->column_graphs.count)
        forget_all_sets(store);
    spool_clear(&store->columns.spool);
    store->columns.base = 0;
    store->sets.failure = store->columns.spool.failure = 0;
    store->at_start = true;
}

void store_free(struct store *store) {
    forget_column_graphs(store);
    graph_finder_free(&store->finder);
    spool_free(&store->columns.spool);
    spool_free(&store->sets);
    intern_free(&store->known);
    intern_free(&store->pairs);
    free(store->places.at);
    free(store->translations);
    free(store->words[0].at);
    free(store->words[1].at);
    free((void *)store->column_graphs.at);
}

size_t character_steps(const struct piece *piece, size_t step) {
    const uint16_t *const ids = piece->columns + step + 1;
    const struct set set = sets_get(piece->sets, ids[0]);
    const bool ends = piece->last && step + 1 == piece->steps;
    if (!set.count || sets_is_inner(piece->sets, ids[0]) || ends != (set.at[0] == TERMINAL_END) ||
        (ends && set.count > 1))
        return 0;
    size_t count = 1;
    while (step + count < piece->length && sets_is_inner(piece->sets, ids[count]))
        count++;
    return count <= 4 ? count : 0;
}

static struct set contenders(const struct store *store, struct set set) {
    return store->finder.kind == SEGMENTS_POSIX ? posix_contenders(store->finder.automaton, set)
                                                : set;
}

bool store_resume(struct store *store, struct set set, struct reparse_error *error) {
    store->at_start = false;
    return place_set(store, contenders(store, set), &store->last) || fail_memory(error);
}

static bool translate(struct store *store, const struct piece *piece, size_t step) {
    const uint16_t id = piece->columns[step + 1];
    struct translation *const translation = &store->translations[id];
    if (translation->piece != store->pieces &&
        !place_set(store, contenders(store, sets_get(piece->sets, id)), &translation->place))
        return false;
    translation->piece = store->pieces;
    store->last = translation->place;
    return true;
}

static uint64_t pair_at(const struct store *store, const struct piece *piece, size_t step) {
    return store->pieces << 32 | (uint32_t)piece->columns[step] << 16 | piece->columns[step + 1];
}

static size_t pair_slot(uint64_t pair) {
    return (uint32_t)pair * 0x9E3779B1U / (UINT32_MAX / UNMARKED_PAIRS + 1);
}

/* Returns the first step from this one on that has to be handed over. */
static size_t skip_unmarked(const struct store *store, const struct piece *piece, size_t step) {
    for (; step + 1 < piece->length; step++) {
        const uint8_t byte = piece->text[step];
        const uint64_t pair = pair_at(store, piece, step);
        if (store->unmarked_pairs[pair_slot(pair)] != pair || !byte_is_plain(byte) || byte == '\n')
            break;
    }
    return step;
}

/* The column of the character that takes `count` steps from this one on. */
static bool make_column(struct store *store, const struct piece *piece, size_t step, size_t count,
                        struct column *column) {
    *column = (struct column){.offset = piece_offset(piece, step), .from = store->last};
    if (!translate(store, piece, step))
        return false;
    column->to = store->last;
    column->length = (uint32_t)(piece_offset(piece, step + count) - column->offset);
    for (uint32_t i = 0; i < column->length; i++)
        column->letters[i] = piece->text[step + i];
    if (piece->last && step + 1 < piece->steps)
        column->letters[0] = piece_supplied(piece, step);
    return true;
}

static bool begin_piece(struct store *store, struct reparse_error *error) {
    store->pieces++;
    if (store->at_start && !store_resume(store, set_start(), error))
        return false;
    return store->sets.size <= SPOOL_MEMORY / 2 || store->columns.spool.size ||
           forget_sets(store, error);
}

/* The first column's pair is never noted, since store_resume may have narrowed its first set. */
bool store_feed(struct store *store, const struct piece *piece, column_taker *take, void *self,
                struct reparse_error *error) {
    const bool skips = store->run && run_allows(store->run, PATH_UNMARKED_COLUMNS);
    size_t skipped = 0;
    if (!begin_piece(store, error))
        return false;
    for (size_t step = 0, count; step < piece->steps; step += count) {
        const size_t first = step;
        struct column column;
        if ((step = skip_unmarked(store, piece, step)) > first &&
            !translate(store, piece, step - 1))
            return fail_memory(error);
        skipped += step - first;
        if (!(count = character_steps(piece, step)))
            return fail_unjoined(error);
        store->unmarked = false;
        if (!(make_column(store, piece, step, count, &column) || fail_memory(error)) ||
            !take(self, &column, error))
            return false;
        if (store->unmarked && skips && step)
            store->unmarked_pairs[pair_slot(pair_at(store, piece, step))] =
                pair_at(store, piece, step);
    }
    if (skipped)
        meter_path(store->run->meter, PATH_UNMARKED_COLUMNS, skipped);
    return spool_check(&store->columns.spool, error);
}

/* Copies the finder's latest column graph into one block, which the cache then owns. */
static bool cache_column_graph(struct store *store, const struct column_graph *graph) {
    const size_t symbol_bytes = graph->count * sizeof *graph->symbols;
    const size_t follower_bytes = store->finder.draft.followers.count * sizeof(uint32_t);
    const size_t bytes = sizeof *graph + symbol_bytes + follower_bytes;
    struct column_graph *const copy = malloc(bytes);
    if (!copy || !vec_push(&store->column_graphs, copy)) { /* NOLINT(bugprone-sizeof-expression) */
        free(copy);
        return false;
    }
    *copy = *graph;
    copy->symbols = memcpy(copy + 1, graph->symbols, symbol_bytes);
    copy->followers = memcpy((char *)(copy + 1) + symbol_bytes, graph->followers, follower_bytes);
    store->column_graph_bytes += bytes;
    return true;
}

static bool add_column_graph(struct store *store, const struct column *column,
                             const uint32_t key[4], struct reparse_error *error) {
    struct column_graph graph;
    if (store->column_graph_bytes > GRAPH_BYTES)
        forget_column_graphs(store);
    if (!load_words(store, column->from, &store->words[0], error) ||
        !load_words(store, column->to, &store->words[1], error) ||
        !graph_finder_run(&store->finder, words_set(&store->words[0]), words_set(&store->words[1]),
                          &graph, error))
        return false;
    return (cache_column_graph(store, &graph) && intern(&store->pairs, key, 4) != NONE) ||
           fail_memory(error);
}

const struct column_graph *store_column_graph(struct store *store, const struct column *column,
                                              struct reparse_error *error) {
    const uint32_t key[4] = {(uint32_t)column->from, (uint32_t)(column->from >> 32),
                             (uint32_t)column->to, (uint32_t)(column->to >> 32)};
    const uint32_t number = intern_find(&store->pairs, key, LENGTH(key));
    if (number != NONE)
        return store->column_graphs.at[number];
    return add_column_graph(store, column, key, error)
               ? store->column_graphs.at[store->column_graphs.count - 1]
               : NULL;
}
