/* A shortest ambiguous text, by breadth-first search over pairs of runs on one text. The runs part
 * when they take different terminals, or different segments to the same one. A text is ambiguous if
 * two runs that have parted can both end. */
#include "segment/ambiguity.h"
#include "segment/examples.h"
#include "segment/fronts.h"

enum { PAIR_LIMIT = 3 << 20, FRONT_WORDS_LIMIT = 32 << 20, SEARCH_STEPS_LIMIT = 300 << 20 };

/* How the search first came to a pair. */
struct arrival {
    uint32_t previous;     /* NONE at the start */
    uint32_t example;      /* of the character read */
    uint32_t terminals[2]; /* in the order of the pair's fronts */
    bool crossed;          /* the first run here is the second of the previous pair */
};

/* A step open to one run. */
struct move {
    uint32_t entry, front;
};

typedef VEC(struct move) move_vec;

struct pair_search {
    struct fronts fronts;
    example_vec examples;
    struct interned pairs; /* the lower front, the higher, and whether the runs have parted */
    VEC(struct arrival) arrivals;
    move_vec moves[2];
};

static bool is_spent(const struct pair_search *search) {
    return search->fronts.steps > SEARCH_STEPS_LIMIT || search->arrivals.count > PAIR_LIMIT ||
           search->fronts.lists.words.count > FRONT_WORDS_LIMIT;
}

static uint64_t common_signature(const struct pair_search *search, uint32_t a, uint32_t b) {
    return search->fronts.signatures.at[a] & search->fronts.signatures.at[b];
}

static bool add_pair(struct pair_search *search, struct arrival arrival, struct move a,
                     struct move b, bool parted) {
    search->fronts.steps++;
    if (!common_signature(search, a.front, b.front))
        return true;
    search->fronts.steps += 8; /* a look-up in a large table costs about this much more */
    arrival.crossed = a.front > b.front;
    arrival.terminals[arrival.crossed] = entry_terminal(a.entry);
    arrival.terminals[!arrival.crossed] = entry_terminal(b.entry);
    const uint32_t key[] = {MIN(a.front, b.front), MAX(a.front, b.front), parted};
    const uint32_t pair = intern(&search->pairs, key, LENGTH(key));
    return pair < search->arrivals.count || (pair != NONE && vec_push(&search->arrivals, arrival));
}

static bool find_moves(struct pair_search *search, uint32_t front, uint32_t class,
                       move_vec *moves) {
    struct fronts *const fronts = &search->fronts;
    const uint32_t context = fronts->contexts.of_class[class];
    moves->count = 0;
    for (uint32_t i = 0; i < intern_length(&fronts->lists, front) && !is_spent(search); i++) {
        const uint32_t entry = intern_words(&fronts->lists, front)[i];
        fronts->steps++;
        if (entry_context(entry) != context ||
            !automaton_reads(fronts->contexts.automaton, entry_terminal(entry), class))
            continue;
        const struct move move = {entry, fronts_after(fronts, entry_terminal(entry), context)};
        if (move.front == NONE || !vec_push(moves, move))
            return false;
    }
    return true;
}

static bool read_example(struct pair_search *search, const uint32_t key[3],
                         struct arrival arrival) {
    const uint32_t class = search->examples.at[arrival.example].class;
    move_vec *const moves = search->moves;
    bool ok = find_moves(search, key[0], class, &moves[0]) &&
              find_moves(search, key[1], class, &moves[1]);
    for (size_t i = 0; ok && i < moves[0].count && !is_spent(search); i++)
        for (size_t j = key[0] == key[1] ? i : 0; ok && j < moves[1].count; j++)
            ok = add_pair(search, arrival, moves[0].at[i], moves[1].at[j],
                          key[2] || i != j || entry_has_several(moves[0].at[i].entry));
    return ok;
}

static bool expand_pair(struct pair_search *search, uint32_t pair) {
    const uint32_t *const words = intern_words(&search->pairs, pair);
    const uint32_t key[] = {words[0], words[1], words[2]};
    const uint64_t readable = common_signature(search, key[0], key[1]);
    search->fronts.steps += search->examples.count / 4;
    for (uint32_t e = 0; e < search->examples.count; e++)
        if (readable & front_bit(search->examples.at[e].class) &&
            !read_example(search, key, (struct arrival){.previous = pair, .example = e}))
            return false;
    return true;
}

static bool ends_twice(const struct pair_search *search, uint32_t pair) {
    const uint32_t *const key = intern_words(&search->pairs, pair);
    return common_signature(search, key[0], key[1]) & FRONT_END_BIT &&
           (key[2] || entry_has_several(intern_words(&search->fronts.lists, key[0])[0]));
}

/* One character of the witness, and the terminal that reads it in each run. */
struct reading {
    uint32_t code, context, terminals[2];
};

typedef VEC(struct reading) reading_vec;

/* Lists the readings backwards, from the end-mark to START. */
static bool retrace(const struct pair_search *search, uint32_t pair, reading_vec *readings) {
    bool ok = vec_push(readings, (struct reading){.terminals = {TERMINAL_END, TERMINAL_END}});
    for (bool side = false; ok && pair; pair = search->arrivals.at[pair].previous) {
        const struct arrival *const arrival = &search->arrivals.at[pair];
        const struct example example = search->examples.at[arrival->example];
        ok = vec_push(readings,
                      (struct reading){example.code,
                                       search->fronts.contexts.of_class[example.class],
                                       {arrival->terminals[side], arrival->terminals[!side]}});
        side ^= arrival->crossed;
    }
    return ok &&
           vec_push(readings, (struct reading){.terminals = {TERMINAL_START, TERMINAL_START}});
}

static bool spell_trees(struct fronts *fronts, const reading_vec *readings,
                        struct witness *witness) {
    bool ok = true;
    bool other[] = {false, true}; /* runs with the same terminals must differ in a segment */
    for (size_t i = 0; i < readings->count; i++)
        other[1] &= readings->at[i].terminals[0] == readings->at[i].terminals[1];
    for (size_t i = readings->count - 1; ok && i; i--) {
        const struct reading from = readings->at[i], to = readings->at[i - 1];
        for (size_t run = 0; ok && run < 2; run++) {
            ok = fronts_spell(fronts, from.terminals[run], from.context, to.terminals[run],
                              to.context, &other[run], &witness->trees[run]);
            witness->trees[run].count -= ok && i == 1;
        }
        ok = ok && (i == 1 || vec_push(&witness->text, to.code));
    }
    return ok;
}

static bool write_witness(struct pair_search *search, uint32_t pair, struct witness *witness) {
    reading_vec readings = {0};
    witness->found =
        retrace(search, pair, &readings) && spell_trees(&search->fronts, &readings, witness);
    free(readings.at);
    return witness->found;
}

static bool search_pairs(struct pair_search *search, struct witness *witness,
                         struct reparse_error *error) {
    const struct move start = {.front = fronts_after(&search->fronts, TERMINAL_START, 0)};
    if (start.front == NONE ||
        !add_pair(search, (struct arrival){.previous = NONE}, start, start, false))
        return fail_memory(error);
    uint32_t checked = 0;
    for (uint32_t pair = 0; pair < search->arrivals.count; pair++) {
        if (!expand_pair(search, pair))
            return fail_memory(error);
        for (; checked < search->arrivals.count; checked++)
            if (ends_twice(search, checked))
                return write_witness(search, checked, witness) || fail_memory(error);
        if (is_spent(search))
            return fail(error, REPARSE_LIMIT,
                        "the pattern is too large to search for ambiguity; examine its parts one "
                        "at a time, or run reslpf --ambiguities on a real text");
    }
    return true;
}

bool witness_find(struct witness *witness, const struct automaton *automaton, bool one_line,
                  struct reparse_error *error) {
    struct pair_search search = {0};
    *witness = (struct witness){0};
    const bool ok = fronts_init(&search.fronts, automaton, error) &&
                    (examples_choose(&search.examples, &automaton->alphabet,
                                     automaton->settings.bytes, one_line) ||
                     fail_memory(error)) &&
                    search_pairs(&search, witness, error);
    fronts_free(&search.fronts);
    intern_free(&search.pairs);
    free(search.examples.at);
    free(search.arrivals.at);
    free(search.moves[0].at);
    free(search.moves[1].at);
    return ok;
}

void witness_free(struct witness *witness) {
    free(witness->text.at);
    free(witness->trees[0].at);
    free(witness->trees[1].at);
    *witness = (struct witness){0};
}
