#include "repair/state.h"

#include "explain/why.h"

bool remarks_begin(struct repairer *worker, uint64_t offset, uint64_t line) {
    struct repair *const repair = worker->repair;
    if (!repair->request->why)
        return true;
    if (!task_enter(worker->task, STAGE_WRITE))
        return false;
    if (!repair->placed)
        repair->place = (struct place){offset, .distance.lines = line - 1};
    repair->placed = true;
    return true;
}

bool remarks_pass(struct repairer *worker, const struct gap *gap, uint64_t offset) {
    struct repair *const repair = worker->repair;
    struct place *const place = &repair->place;
    struct gap part = *gap;
    struct slice text;
    for (part.to = offset; repair->request->why && place->offset < offset;) {
        if (!gap_slice(&part, place->offset, SLICE_LIMIT, &worker->scratch, &text, worker->error))
            return false;
        place_advance(place, text.at, text.count,
                      distance_of(repair->positions.spelling, text.at, text.count,
                                  repair->run->kernels->survey(text.at, text.count)));
    }
    return true;
}

static void name_character(struct buffer *out, struct spelling spelling, uint32_t code,
                           uint8_t first_byte) {
    uint8_t bytes[4];
    if (code == '\n' || code == ' ' || code == '\t')
        buffer_string(out, code == '\n' ? "a line end" : code == ' ' ? "a space" : "a tab");
    else if (code < ' ' || code == 0x7F || code == UTF8_INVALID || (code > 0x7F && !spelling.utf8))
        buffer_format(out, "byte 0x%02X", first_byte);
    else
        buffer_format(out, code < 0x80 ? "'%.*s'" : "'%.*s' (U+%04X)",
                      (int)utf8_encode(code, bytes), (const char *)bytes, code);
}

static void describe_edit(struct buffer *out, struct spelling spelling, struct edit edit,
                          const uint8_t *text) {
    buffer_format(out, "edit %u of %u: %s ", edit.number, edit.total,
                  !edit.length           ? "inserted"
                  : edit.written == NONE ? "deleted"
                                         : "replaced");
    if (edit.length)
        name_character(out, spelling, character_at(spelling, text, edit.length).code, text[0]);
    if (edit.written == NONE)
        return;
    buffer_string(out, edit.length ? " by " : "");
    name_character(out, spelling, edit.written, (uint8_t)MIN(edit.written, UINT8_MAX));
}

static bool say_edit(struct repairer *worker, const struct gap *gap, struct edit edit) {
    const struct repair *const repair = worker->repair;
    const struct request *const request = repair->request;
    struct buffer words = {0};
    struct reparse_error remark;
    struct slice text;
    if (!remarks_pass(worker, gap, edit.at) ||
        !gap_slice(gap, edit.at, PLACE_RECENT, &worker->scratch, &text, worker->error))
        return false;
    describe_edit(&words, repair->positions.spelling, edit, text.at);
    error_set(&remark, REPARSE_OK, "%s", buffer_text(&words));
    place_locate(&repair->place, repair->positions.spelling, text.at, text.count, edit.at, &remark);
    free(words.at);
    if (words.failed)
        return fail_memory(worker->error);
    if (request->observer.remark)
        request->observer.remark(request->observer.self, request->text_name, &remark);
    return true;
}

/* What precedes the match is handed on first: the answer may have a skipped line to report there,
 * or may have enough results and stop. */
bool remark_on_edit(struct repairer *worker, const struct gap *gap, struct edit edit) {
    const struct repair *const repair = worker->repair;
    const bool follows = edit.number == 1 && repair->automaton->settings.framing != FRAMING_WHOLE;
    return !repair->request->why ||
           ((!follows || repairer_send(worker)) && say_edit(worker, gap, edit));
}

bool explain_no_repair(const struct repair *repair, struct reparse_error *error) {
    struct reparse_error longer;
    error_set(&longer, REPARSE_REJECTED, "%s; no repair is within %u edit%s", error->message,
              repair->limit, repair->limit == 1 ? "" : "s");
    if (error->code == REPARSE_REJECTED)
        memcpy(error->message, longer.message, sizeof longer.message);
    return false;
}

bool reject_record(struct repairer *worker, const struct gap *gap) {
    struct why *const why =
        repairer_send(worker) ? why_new(worker->repair->automaton, worker->error) : NULL;
    if (!why)
        return false;
    why_explain(why, gap->window, gap->from, gap->to, worker->assembly.line, worker->error);
    why_free(why);
    return explain_no_repair(worker->repair, worker->error);
}
