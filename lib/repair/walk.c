/* Marks lie in the original text. A group has the characters that its terminals keep or replace,
 * and the deleted ones between those. The entire match also has those deleted at its ends. */
#include "repair/walk.h"

struct walker {
    struct repairer *worker;
    struct assembly *assembly;
    const struct gap *gap;
    const struct block *block;
    const struct moves *moves;
    struct walk *walk;
    uint64_t copied; /* the assembly has the text up to here */
};

struct walk walk_begin(const struct repairer *worker, uint64_t at, uint32_t context,
                       unsigned distance) {
    return (struct walk){at, position_of(&worker->repair->positions, TERMINAL_START, context),
                         distance, distance, .record_start = assembly_end(&worker->assembly)};
}

static const uint8_t *bytes_at(const struct walker *walker, uint64_t offset) {
    return walker->block->bytes + (offset - walker->block->from);
}

static void copy_text(struct walker *walker) {
    buffer_add(&walker->assembly->text, bytes_at(walker, walker->copied),
               (size_t)(walker->walk->at - walker->copied));
    walker->copied = walker->walk->at;
}

static void close_record(const struct walker *walker, unsigned edits) {
    struct walk *const walk = walker->walk;
    if (edits > walk->noted)
        assembly_close_record(walker->assembly, walk->record_start, edits - walk->noted);
    walk->noted = MAX(walk->noted, edits);
    walk->record_start = assembly_end(walker->assembly);
}

/* Under --whole, one match can hold many records. */
static void add_marks(const struct walker *walker, const struct mark *marks, size_t count) {
    const uint32_t record = walker->worker->repair->automaton->record;
    struct walk *const walk = walker->walk;
    assembly_marks(walker->assembly, marks, count);
    for (size_t i = 0; record && i < count; i++)
        if (marks[i].node == record && marks[i].closes)
            close_record(walker, walk->distance - walk->left);
        else if (marks[i].node == record)
            walk->record_start = assembly_end(walker->assembly);
}

static void add_marks_before(struct walker *walker, const struct move *move) {
    const struct mark *const marks = walker->moves->marks.at + move->first;
    struct walk *const walk = walker->walk;
    size_t early = 0;
    copy_text(walker);
    if (walk->deleted_length) {
        while (early < move->before && marks[early].closes == (marks[early].node != 0))
            early++;
        add_marks(walker, marks, early);
        buffer_add(&walker->assembly->text, walk->deleted, walk->deleted_length);
        walk->deleted_length = 0;
    }
    add_marks(walker, marks + early, move->before - early);
}

static void add_marks_after(struct walker *walker, const struct move *move) {
    copy_text(walker);
    add_marks(walker, walker->moves->marks.at + move->first + move->before, move->after);
}

static void write_character(const struct walker *walker, uint32_t code) {
    uint8_t bytes[4] = {code == UTF8_INVALID ? UINT8_MAX : (uint8_t)code};
    const bool encoded = walker->worker->repair->positions.spelling.utf8 && code != UTF8_INVALID;
    buffer_add(&walker->assembly->text, bytes, encoded ? utf8_encode(code, bytes) : 1);
}

/* `length` is that of the character that the edit takes out, if any. */
static bool edit(struct walker *walker, const struct move *move, size_t length) {
    const struct repair *const repair = walker->worker->repair;
    struct walk *const walk = walker->walk;
    const uint32_t written =
        move->kind == MOVE_DELETE ? NONE : position_writes(&repair->positions, move->position);
    const struct edit made = {walk->at, length, written, walk->distance - walk->left + 1,
                              walk->distance};
    const uint8_t *const bytes = bytes_at(walker, walk->at);
    copy_text(walker);
    if (!remark_on_edit(walker->worker, walker->gap, made))
        return false;
    if (written != NONE)
        add_marks_before(walker, move);
    assembly_edit(walker->assembly);
    walk->left--;
    if (repair->request->repair.corrected) {
        if (written != NONE)
            write_character(walker, written);
    } else if (written != NONE) {
        buffer_add(&walker->assembly->text, bytes, length);
    } else {
        memcpy(walk->deleted + walk->deleted_length, bytes, length);
        walk->deleted_length += length;
    }
    walker->copied = walk->at += length;
    add_marks_after(walker, move);
    return true;
}

static bool make_room(struct walker *walker) {
    if (!repairer_assembly_is_full(walker->worker))
        return true;
    copy_text(walker);
    return repairer_send(walker->worker);
}

/* Only deletions can follow a dropped line end, and they count for the match that it ends. */
static bool make_move(struct walker *walker, const struct move *move, size_t length) {
    const struct positions *const positions = &walker->worker->repair->positions;
    struct walk *const walk = walker->walk;
    if (!make_room(walker))
        return false;
    if (move->kind != MOVE_KEEP && move->kind != MOVE_END)
        return edit(walker, move, move->kind == MOVE_INSERT ? 0 : length);
    add_marks_before(walker, move);
    walk->ended = move->kind == MOVE_END;
    if (walk->ended || position_terminal(positions, move->position) == TERMINAL_END)
        close_record(walker, walk->distance);
    walk->at += walk->ended ? 0 : length;
    add_marks_after(walker, move);
    return true;
}

static bool step(struct walker *walker, const struct move *move, size_t length) {
    struct walk *const walk = walker->walk;
    if (!move)
        return fail_memory(walker->worker->error);
    if (!make_move(walker, move, length))
        return false;
    walk->position = move->position;
    walk->has_read |= move->kind != MOVE_INSERT;
    return true;
}

/* Goes through the plain moves, which most are, and makes one more unless the block has ended. */
static bool advance(struct walker *walker, struct aligner *aligner) {
    const struct positions *const positions = &walker->worker->repair->positions;
    const struct block block = *walker->block;
    const struct moves moves = aligner->moves;
    struct walk *const walk = walker->walk;
    const bool may_pass = walk->has_read && !walk->deleted_length;
    const size_t length = (size_t)(block.to - block.from);
    const uint32_t budget = 2 * walk->left + walk->has_read;
    uint32_t position = walk->position;
    for (size_t at = (size_t)(walk->at - block.from); at < length;) {
        const struct letter letter = letter_first(positions, block.bytes + at, length - at);
        const struct situation situation = {position, block.states[at + letter.length],
                                            letter.symbol, budget};
        const struct move *const move = moves_known(&moves, situation);
        if (!move || !move->plain || !may_pass) {
            walk->at = block.from + at;
            return step(walker,
                        move ? move
                             : moves_learn(&aligner->moves, &aligner->pass.dfa, block.states[at],
                                           situation),
                        letter.length);
        }
        position = move->position;
        at += letter.length;
    }
    walk->at = block.to;
    walk->position = position;
    return true;
}

bool walk_block(struct repairer *worker, struct aligner *aligner, const struct gap *gap,
                struct walk *walk) {
    const struct block *const block = &aligner->pass.block;
    const struct cost_dfa *const dfa = &aligner->pass.dfa;
    struct moves *const moves = &aligner->moves;
    struct walker walker = {worker, &worker->assembly, gap, block, moves, walk, walk->at};
    moves_refresh(moves, dfa);
    while (!walk->ended && walk->at < block->to)
        if (!advance(&walker, aligner))
            return false;
    while (!walk->ended && walk->at == gap->to) {
        const struct situation situation = {walk->position, 0, gap->after,
                                            2 * walk->left + walk->has_read};
        const uint32_t state = block->states[block->to - block->from];
        if (!step(&walker, moves_at_end(moves, dfa, state, situation), 0))
            return false;
    }
    copy_text(&walker);
    return true;
}

bool walk_match(struct repairer *worker, struct aligner *aligner, const struct gap *gap,
                struct walk *walk) {
    while (walk_block(worker, aligner, gap, walk)) {
        if (walk->ended)
            return true;
        if (!repairer_make_room(worker) || !backward_next(&aligner->pass, gap, worker->error))
            return false;
    }
    return false;
}
