#include "answer/skipped.h"

#include "explain/why.h"

static uint64_t newlines_in(const struct piece_answer *part, uint64_t from, uint64_t to) {
    const uint8_t *const text = part->piece->text + (from - part->piece->offset);
    return from < to ? part->answer->run->kernels->survey(text, (size_t)(to - from)).newlines : 0;
}

void count_skipped(struct piece_answer *part, uint64_t before) {
    const struct mark_list *const list = &part->marked->marks;
    const uint32_t skipped = part->answer->automaton->skipped;
    for (size_t i = 0, count; i < list->count; i++) {
        while (i && i + 1 < list->count && mark_list_lone(list, i) != NONE)
            i++;
        const struct mark *const marks = mark_list_marks(list, i, &count);
        for (size_t m = 0; m < count; m++) {
            if (marks[m].node != skipped || marks[m].closes)
                continue;
            const uint64_t offset = piece_offset(part->piece, mark_list_step(list, i));
            if (offset < before && !part->findings.skipped++)
                part->findings.first_skipped =
                    part->line + newlines_in(part, part->piece->offset, offset);
        }
    }
}

struct skip_explainer {
    struct why *why;
    struct window text; /* of the one at hand, as far as it has come */
    uint64_t start, line;
    bool open;
};

struct skip_explainer *skip_explainer_new(const struct answer *answer,
                                          struct reparse_error *error) {
    if (!answer->tracked[answer->automaton->skipped]) {
        error_set(error, REPARSE_BAD_REQUEST,
                  "--why explains what --lines or --record-start skips, and here nothing is "
                  "skipped; --strict and --whole explain a rejection by themselves");
        return NULL;
    }
    struct skip_explainer *const explainer = calloc(1, sizeof *explainer);
    if (!explainer)
        fail_memory(error);
    else if ((explainer->why = why_new(answer->automaton, error)))
        return explainer;
    free(explainer);
    return NULL;
}

void skip_explainer_free(struct skip_explainer *explainer) {
    if (!explainer)
        return;
    why_free(explainer->why);
    window_free(&explainer->text);
    free(explainer);
}

void skip_explainer_restart(struct skip_explainer *explainer) {
    window_free(&explainer->text);
    explainer->open = false;
}

static void keep_up_to(const struct piece_answer *part, uint64_t offset) {
    struct skip_explainer *const explainer = part->answer->skip_explainer;
    const uint64_t from = MAX(explainer->start, part->piece->offset);
    if (explainer->open && from < offset)
        window_append(&explainer->text, from, part->piece->text + (from - part->piece->offset),
                      (size_t)(offset - from));
}

static bool remark(const struct piece_answer *part, uint64_t end) {
    struct skip_explainer *const explainer = part->answer->skip_explainer;
    const struct request *const request = part->answer->request;
    struct reparse_error reason;
    keep_up_to(part, end);
    explainer->open = false;
    why_explain(explainer->why, &explainer->text, explainer->start, end, explainer->line, &reason);
    if (reason.code != REPARSE_REJECTED) {
        *part->error = reason;
        return false;
    }
    if (request->observer.remark)
        request->observer.remark(request->observer.self, request->text_name, &reason);
    window_release(&explainer->text, end);
    return true;
}

bool explain_skipped(struct piece_answer *part, uint64_t before) {
    struct skip_explainer *const explainer = part->answer->skip_explainer;
    const struct mark_list *const list = &part->marked->marks;
    struct line_count lines = {part->piece->offset, part->line};
    for (size_t i = 0, count; i < list->count; i++) {
        const struct mark *const marks = mark_list_marks(list, i, &count);
        const uint64_t offset = piece_offset(part->piece, mark_list_step(list, i));
        for (size_t m = 0; m < count; m++) {
            if (marks[m].node != part->answer->automaton->skipped)
                continue;
            if (explainer->open && !remark(part, offset))
                return false;
            lines =
                (struct line_count){offset, lines.line + newlines_in(part, lines.offset, offset)};
            explainer->start = offset;
            explainer->line = lines.line;
            explainer->open = !marks[m].closes && offset < before;
        }
    }
    keep_up_to(part, part->piece->offset + part->piece->length);
    return true;
}
