#include "repair/moves.h"

#include "piece/greedy.h"

enum { MARKS_KEPT = 1 << 16 };

bool moves_init(struct moves *moves, const bool *tracked) {
    *moves = (struct moves){tracked, .slots = calloc(MOVE_SLOTS, sizeof(struct move))};
    return moves->slots && vec_reserve(&moves->marks, 1);
}

void moves_free(struct moves *moves) {
    free(moves->slots);
    free(moves->marks.at);
    free(moves->terminals.at);
}

static void forget(struct moves *moves) {
    memset(moves->slots, 0, MOVE_SLOTS * sizeof *moves->slots);
    moves->marks.count = 0;
}

void moves_refresh(struct moves *moves, const struct cost_dfa *dfa) {
    if (moves->era != dfa->era)
        forget(moves);
    moves->era = dfa->era;
}

/* The search for one move. The functions that try a kind of move are true if it is the one. */
struct choice {
    struct moves *moves;
    struct cost_stepper *stepper;
    const struct positions *positions;
    struct move *move;
    uint32_t terminal, context; /* where the match stands; the context is the alphabet's */
    unsigned left;
    bool has_read, failed;
};

static struct choice begin_choice(struct moves *moves, const struct cost_dfa *dfa,
                                  struct move *move, struct situation situation) {
    const struct positions *const positions = dfa->stepper->positions;
    if (moves->marks.count > MARKS_KEPT)
        forget(moves);
    *move = (struct move){situation, .position = situation.position,
                          .first = (uint32_t)moves->marks.count};
    return (struct choice){moves,
                           dfa->stepper,
                           positions,
                           move,
                           position_terminal(positions, situation.position),
                           positions->contexts.at[position_context(positions, situation.position)],
                           situation.budget / 2,
                           .has_read = situation.budget % 2};
}

/* Goes on to the preferred terminal of the set, if the pattern leads to any. */
static bool follow(struct choice *choice, struct set set) {
    const struct automaton *const pattern = choice->positions->pattern;
    mark_vec *const marks = &choice->moves->marks;
    uint32_t terminal = NONE;
    if (set.count && choice->terminal != TERMINAL_END)
        choice->failed |= !greedy_step(&choice->stepper->graph, choice->moves->tracked,
                                       marks_resume(pattern, choice->terminal), choice->context,
                                       set, marks, &terminal);
    if (terminal == NONE)
        return false;
    choice->terminal = terminal;
    choice->context = set.context;
    choice->move->before = (uint32_t)marks->count - choice->move->first;
    if (terminal != TERMINAL_END)
        choice->failed |= !marks_after(marks, pattern, choice->moves->tracked, terminal);
    choice->move->after = (uint32_t)marks->count - choice->move->first - choice->move->before;
    return true;
}

static void add_terminal(struct choice *choice, uint32_t terminal) {
    choice->failed |= !vec_push(&choice->moves->terminals, terminal);
}

/* Tries the terminals that were added, and forgets them. */
static bool try_terminals(struct choice *choice, enum move_kind kind, uint32_t context) {
    u32_vec *const terminals = &choice->moves->terminals;
    const struct set set = {terminals->at, (uint32_t)terminals->count,
                            choice->positions->contexts.at[context]};
    terminals->count = 0;
    if (!follow(choice, set))
        return false;
    choice->move->kind = choice->terminal == TERMINAL_END ? MOVE_END : kind;
    choice->move->position = position_of(choice->positions, choice->terminal, context);
    return true;
}

/* In a search, ending the occurrence competes with reading on, as it does in an exact one. */
static bool try_keeping(struct choice *choice, struct costs next, uint32_t symbol) {
    const struct positions *const positions = choice->positions;
    if (positions->searching && choice->has_read && !choice->left &&
        choice->terminal != TERMINAL_START)
        add_terminal(choice, TERMINAL_END);
    for (uint32_t i = 0; i < next.count; i++)
        if (word_cost(next.at[i]) <= choice->left &&
            position_reads(positions, word_position(next.at[i]), symbol))
            add_terminal(choice, position_terminal(positions, word_position(next.at[i])));
    return try_terminals(choice, MOVE_KEEP, positions->symbols.at[symbol].context);
}

static bool try_dropping(struct choice *choice, struct costs next, uint32_t symbol) {
    const struct positions *const positions = choice->positions;
    const uint32_t position = position_dropping(positions, symbol);
    if (position == NONE || word_cost(costs_find(next, position)) > choice->left)
        return false;
    const bool after_cr =
        symbol == positions->line_end && positions->carriage_return != NONE &&
        choice->move->position == position_dropping(positions, positions->carriage_return);
    if (!after_cr && !follow(choice, set_end()))
        return false;
    choice->move->kind = MOVE_KEEP;
    choice->move->position = position;
    return true;
}

static bool try_writing(struct choice *choice, enum move_kind kind, struct costs then) {
    const struct positions *const positions = choice->positions;
    const bool must_read = kind == MOVE_INSERT && !choice->has_read;
    for (uint32_t i = 0; i < then.count; i++) {
        const uint32_t word = then.at[i], position = word_position(word);
        const uint32_t context = position_context(positions, position);
        if ((must_read ? word_cost_reading(word) : word_cost(word)) < choice->left &&
            position_writes(positions, position) != NONE)
            add_terminal(choice, position_terminal(positions, position));
        const bool last = i + 1 == then.count ||
                          position_context(positions, word_position(then.at[i + 1])) != context;
        if (last && try_terminals(choice, kind, context))
            return true;
    }
    return false;
}

static bool try_deleting(struct choice *choice, struct costs next) {
    choice->move->kind = MOVE_DELETE;
    return word_cost(costs_find(next, choice->move->position)) < choice->left;
}

/* The costs promise that some move exists. */
static const struct move *end_choice(const struct choice *choice, bool found) {
    struct move *const move = choice->move;
    move->plain = move->kind == MOVE_KEEP && !move->before && !move->after &&
                  choice->terminal != TERMINAL_END;
    return found && !choice->failed ? move : NULL;
}

const struct move *moves_learn(struct moves *moves, const struct cost_dfa *dfa, uint32_t here,
                               struct situation situation) {
    struct choice choice = begin_choice(moves, dfa, moves_slot(moves, situation), situation);
    const struct costs next = cost_dfa_costs(dfa, situation.next);
    return end_choice(&choice, try_keeping(&choice, next, situation.symbol) ||
                                   try_dropping(&choice, next, situation.symbol) ||
                                   try_writing(&choice, MOVE_INSERT, cost_dfa_costs(dfa, here)) ||
                                   (symbol_is_editable(choice.positions, situation.symbol) &&
                                    (try_deleting(&choice, next) ||
                                     try_writing(&choice, MOVE_SUBSTITUTE, next))));
}

/* The marks of a supplied line end all lie at the text's end. */
static bool try_supplying(struct choice *choice, size_t characters) {
    bool followed = true;
    for (size_t left = characters + 1; followed && left-- > 0;)
        followed = follow(choice, edge_set(&choice->positions->endings[left]));
    return followed;
}

static bool try_ending(struct choice *choice, uint32_t context) {
    choice->move->kind = MOVE_END;
    if (choice->terminal == TERMINAL_END)
        return true;
    add_terminal(choice, TERMINAL_END);
    return try_terminals(choice, MOVE_END, context) || try_supplying(choice, 1) ||
           try_supplying(choice, 2);
}

const struct move *moves_at_end(struct moves *moves, const struct cost_dfa *dfa, uint32_t here,
                                struct situation situation) {
    struct choice choice = begin_choice(moves, dfa, &moves->last, situation);
    return end_choice(&choice, choice.left
                                   ? try_writing(&choice, MOVE_INSERT, cost_dfa_costs(dfa, here))
                                   : try_ending(&choice, situation.symbol));
}
