#include "look/relay.h"

#include "base/sliding_spool.h"

#define NOT_YET UINT64_MAX

/* A mark that waits. The last two members are filled in only where node 0 opens. */
struct held {
    struct placed_mark placed;
    uint64_t end;  /* of the occurrence, or NOT_YET */
    uint64_t keep; /* the position in the queue of its last \K, or NOT_YET */
};

struct relay {
    const struct automaton *automaton;
    struct capturer *capturer; /* NULL for RELAY_KEEP */
    struct mark_sink sink;
    struct window *text;
    bool by_occurrence; /* the marks of each wait for its end */
    struct sliding_spool queue;
    uint64_t head, opening; /* positions in it: the first mark that waits, and the last 0( */
    struct held occurrence; /* that last 0( */
    struct surroundings surroundings;
    bool started;
    mark_vec open; /* the nodes that are open before a \K */
};

struct relay *relay_new(const struct automaton *automaton, const bool *tracked,
                        enum relay_task task, struct window *text, struct mark_sink sink,
                        struct reparse_error *error) {
    struct relay *const relay = malloc(sizeof *relay);
    if (!relay) {
        fail_memory(error);
        return NULL;
    }
    *relay = (struct relay){automaton, .sink = sink, .text = text,
                            .by_occurrence = task == RELAY_KEEP ||
                                             framing_delimits(automaton->settings.framing)};
    if (task == RELAY_KEEP || (relay->capturer = capturer_new(automaton, tracked, error)))
        return relay;
    relay_free(relay);
    return NULL;
}

void relay_free(struct relay *relay) {
    if (!relay)
        return;
    capturer_free(relay->capturer);
    spool_free(&relay->queue.spool);
    free(relay->open.at);
    free(relay);
}

void relay_restart(struct relay *relay) {
    spool_clear(&relay->queue.spool);
    relay->queue.spool.failure = 0;
    relay->head = relay->queue.base;
    relay->started = false;
}

static void note_in_occurrence(struct relay *relay, const struct held *held, uint64_t position) {
    const struct mark mark = held->placed.mark;
    if (!mark.node && !mark.closes) {
        relay->occurrence = *held;
        relay->opening = position;
    } else if (!mark.node) {
        relay->occurrence.end = held->placed.offset;
        sliding_write(&relay->queue, relay->opening, &relay->occurrence, sizeof *held);
    } else if (mark.node < relay->automaton->skipped && mark.closes &&
               relay->automaton->syntax.nodes.at[mark.node].kind == NODE_KEEP) {
        relay->occurrence.keep = position;
    }
}

void relay_take(struct relay *relay, uint64_t offset, const struct mark *marks, size_t count) {
    for (size_t i = 0; i < count; i++) {
        struct held held;
        memset(&held, 0, sizeof held); /* its padding may reach a file */
        held.placed.offset = offset;
        held.placed.mark = marks[i];
        held.end = held.keep = NOT_YET;
        const uint64_t position = sliding_append(&relay->queue, &held, sizeof held);
        if (relay->by_occurrence)
            note_in_occurrence(relay, &held, position);
    }
}

static bool send(const struct relay *relay, const struct placed_mark *placed,
                 struct reparse_error *error) {
    return relay->sink.take(relay->sink.self, placed->offset, &placed->mark, 1, error);
}

/* Takes the marks from a 0( up to its last \K, and opens there the nodes that are still open. */
static bool open_at_keep(struct relay *relay, uint64_t keep, struct reparse_error *error) {
    struct held held = {0};
    relay->open.count = 0;
    for (; relay->head <= keep; relay->head += sizeof held) {
        if (!sliding_read(&relay->queue, relay->head, &held, sizeof held, error))
            return false;
        if (held.placed.mark.closes)
            relay->open.count--;
        else if (!vec_push(&relay->open, held.placed.mark))
            return fail_memory(error);
    }
    return relay->sink.take(relay->sink.self, held.placed.offset, relay->open.at, relay->open.count,
                            error);
}

/* Passes on one mark, and after a look-around's open those inside it. */
static enum capturing pass_with_captures(struct relay *relay, const struct placed_mark *placed,
                                         struct reparse_error *error) {
    const placed_mark_vec *inside = NULL;
    if (!placed->mark.closes && capturer_wants(relay->capturer, placed->mark.node)) {
        const enum capturing result =
            capturer_run(relay->capturer, &relay->surroundings, placed->mark.node, placed->offset,
                         &inside, error);
        if (result != CAPTURED)
            return result;
    }
    bool sent = send(relay, placed, error);
    for (size_t i = 0; sent && inside && i < inside->count; i++)
        sent = send(relay, &inside->at[i], error);
    return sent ? CAPTURED : CAPTURE_FAILED;
}

static enum capturing pass_on(struct relay *relay, const struct held *held,
                              struct reparse_error *error) {
    const struct mark mark = held->placed.mark;
    if (relay->by_occurrence && !mark.node && !mark.closes) {
        if (held->end == NOT_YET)
            return CAPTURE_WAITS;
        if (!relay->capturer && held->keep != NOT_YET)
            return open_at_keep(relay, held->keep, error) ? CAPTURED : CAPTURE_FAILED;
        relay->surroundings =
            (struct surroundings){relay->text, held->placed.offset, held->end, .complete = true};
    }
    enum capturing result = CAPTURED;
    if (relay->capturer)
        result = pass_with_captures(relay, &held->placed, error);
    else if (mark.node >= relay->automaton->skipped ||
             relay->automaton->syntax.nodes.at[mark.node].kind != NODE_KEEP)
        result = send(relay, &held->placed, error) ? CAPTURED : CAPTURE_FAILED;
    relay->head += result == CAPTURED ? sizeof *held : 0;
    return result;
}

bool relay_flush(struct relay *relay, struct text_end end, uint64_t *offset,
                 struct reparse_error *error) {
    if (!relay->by_occurrence)
        relay->surroundings = (struct surroundings){
            relay->text, relay->started ? relay->surroundings.start : window_start(relay->text),
            relay->text->end, end.last, end.supplied};
    relay->started = true;
    enum capturing result = CAPTURED;
    while (result == CAPTURED && relay->head < sliding_end(&relay->queue)) {
        struct held held;
        if (!sliding_read(&relay->queue, relay->head, &held, sizeof held, error))
            return false;
        if ((result = pass_on(relay, &held, error)) == CAPTURE_WAITS)
            *offset = MIN(*offset, held.placed.offset);
    }
    sliding_release(&relay->queue, relay->head);
    if (!relay->by_occurrence && !end.last)
        *offset = MAX(capturer_floor(relay->capturer, *offset), relay->surroundings.start);
    if (end.last) /* where a live text resumes, it starts anew */
        relay->surroundings.start = relay->text->end;
    return result != CAPTURE_FAILED && spool_check(&relay->queue.spool, error);
}

uint64_t relay_floor(const struct relay *relay, uint64_t offset) {
    return relay->capturer ? capturer_floor(relay->capturer, offset) : offset;
}
