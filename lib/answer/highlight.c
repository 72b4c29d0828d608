/* --highlight: the text with its groups in colour, or else in braces. */
#include "answer/piece_answer.h"

/* The query's nodes, or else the named groups, or else the numbered ones; and the matches. */
static void track(const struct automaton *automaton, const struct query *query, bool *tracked) {
    const struct syntax *const syntax = &automaton->syntax;
    for (uint32_t n = 0; n < automaton->skipped; n++)
        tracked[n] = query                 ? query_targets(query)[n]
                     : syntax->names.count ? syntax->nodes.at[n].name != NONE
                                           : syntax->nodes.at[n].group != 0;
    tracked[0] = true;
}

static bool is_shown(const struct serial_answer *serial, uint32_t node) {
    return node < serial->automaton->skipped &&
           (node || serial->automaton->settings.framing == FRAMING_SEARCH);
}

static void set_colour(const struct serial_answer *serial, struct buffer *out, uint32_t n) {
    static const char *const colours[] = {"32", "33", "34", "35", "36", "31"};
    if (!is_shown(serial, n)) {
        buffer_string(out, "\033[m");
        return;
    }
    const struct node *const node = &serial->automaton->syntax.nodes.at[n];
    const uint32_t key = node->name != NONE ? node->name : node->group ? node->group - 1 : n;
    buffer_format(out, "\033[0;%sm", n ? colours[key % LENGTH(colours)] : "1;31");
}

static void open_brace(const struct serial_answer *serial, struct buffer *out, uint32_t n) {
    const struct syntax *const syntax = &serial->automaton->syntax;
    const struct node *const node = &syntax->nodes.at[n];
    if (node->name != NONE)
        buffer_format(out, "{%s:", syntax->names.at[node->name]);
    else
        buffer_format(out, node->group || !n ? "{%u:" : "{#%u:", node->group ? node->group : n);
}

/* What stands in the text for a mark. */
static void put_tag(const struct serial_answer *serial, struct buffer *out, uint32_t node,
                    bool closes) {
    if (serial->request->colour)
        set_colour(serial, out,
                   closes ? tracked_around(serial->automaton, serial->tracked, node) : node);
    else if (closes)
        buffer_byte(out, '}');
    else
        open_brace(serial, out, node);
}

static bool mark(struct serial_answer *serial, uint64_t offset, const struct mark *mark,
                 struct reparse_error *error) {
    (void)error;
    serial->collector.selected += !mark->node && mark->closes;
    if (!is_shown(serial, mark->node))
        return true;
    serial_copy(serial, offset);
    put_tag(serial, &serial->out, mark->node, mark->closes);
    if (!serial->request->colour)
        serial->last_byte = '}';
    return true;
}

static uint64_t catch_up(struct serial_answer *serial, uint64_t offset, bool last) {
    serial_copy(serial, offset);
    if (last && serial->last_byte != '\n')
        buffer_byte(&serial->out, '\n');
    return offset;
}

const struct serial_kind serial_highlight = {track, mark, catch_up};

enum { STRIDE = 32 }; /* of a copy, which may read and write past its end */

/* A tag depends on its mark alone. Tag 2 n opens node n, and the next closes it. */
static bool spell_tags(struct answer_worker *worker, const struct serial_answer *serial) {
    const size_t count = 2 * ((size_t)serial->automaton->skipped + 1);
    struct buffer *const tags = &worker->tags;
    *tags = (struct buffer){tags->at, .room = tags->room};
    if (!vec_reserve(&worker->tag_starts, count + 1))
        return false;
    for (uint32_t tag = 0; tag <= count; tag++) {
        worker->tag_starts.at[tag] = (uint32_t)tags->count;
        if (is_shown(serial, tag / 2) && serial->tracked[tag / 2])
            put_tag(serial, tags, tag / 2, tag % 2);
    }
    if (!buffer_room(tags, STRIDE) || tags->failed)
        return false;
    worker->tag_starts.count = count + 1;
    return true;
}

static inline uint8_t *copy_in_strides(uint8_t *to, const uint8_t *from, size_t count) {
    size_t done = 0;
    do
        memcpy(to + done, from + done, STRIDE);
    while ((done += STRIDE) < count);
    return to + count;
}

static inline void put_tagged(struct answer_worker *worker, struct slice text, uint32_t tag) {
    const uint32_t start = worker->tag_starts.at[tag];
    const size_t length = worker->tag_starts.at[tag + 1] - start;
    uint8_t *const to = buffer_room(&worker->out, text.count + length + STRIDE);
    if (!to)
        return;
    worker->out.count += text.count + length;
    copy_in_strides(copy_in_strides(to, text.at, text.count), worker->tags.at + start, length);
}

bool part_highlight(struct piece_answer *part) {
    struct answer_worker *const worker = part->worker;
    const struct mark_list list = part->marks;
    const uint8_t *const text = part->piece->text;
    size_t done = part->middle.from, entry = 0, selected = 0;
    if (!worker->tag_starts.count && !spell_tags(worker, &part->answer->serial))
        return fail_memory(part->error);
    part->body = (struct spot){0, 0};
    part->body_offset = piece_offset(part->piece, done);
    for (size_t count; entry < list.count && list.steps[entry] < part->middle.to; entry++) {
        const struct mark *const marks = mark_list_marks(&list, entry, &count);
        for (size_t i = 0; i < count; i++) {
            const uint32_t tag = 2 * marks[i].node + marks[i].closes;
            put_tagged(worker, (struct slice){text + done, list.steps[entry] - done}, tag);
            done = list.steps[entry];
            selected += tag == 1;
        }
    }
    buffer_add(&worker->out, text + done, part->middle.to - done);
    part->tail = (struct spot){entry, 0};
    part->findings.selected = selected;
    worker->collector.lines = (struct line_count){part->tail_offset, part->line};
    meter_path(part->task->meter, PATH_PARALLEL_HIGHLIGHT, part->middle.to - part->middle.from);
    return !part->drain_failed;
}
