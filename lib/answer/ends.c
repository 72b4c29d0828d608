/* What an answer prints before its first result and after its last. A rewritten text gets back here
 * what the parser never saw: its byte-order mark, its encoding, and a last line end that --whole
 * dropped. */
#include "answer/state.h"

#include "print/drawing.h"

static bool restore_start(struct answer *answer, uint64_t offset, struct reparse_error *error) {
    static const char mark[] = "\xEF\xBB\xBF";
    const struct text_form *const form = answer->form;
    if (offset == strlen(mark) || (form && form->marked))
        buffer_string(&answer->serial.out, mark);
    return !form || !form->encoding[0] || output_encode(&answer->output, form->encoding, error);
}

bool answer_start(struct answer *answer, uint64_t offset, uint64_t line,
                  struct reparse_error *error) {
    if (answer->started)
        return true;
    answer->started = true;
    answer->serial.done = answer->serial.collector.copied = offset;
    answer->serial.collector.lines = (struct line_count){offset, line};
    if (answer->in_stretch)
        return true;
    if (request_draws(answer->request))
        drawing_open(&answer->serial.out);
    return !request_rewrites(answer->request) || restore_start(answer, offset, error);
}

bool answer_conclude(struct answer *answer, uint64_t end, struct reparse_error *error) {
    struct buffer *const out = &answer->serial.out;
    if (request_rewrites(answer->request) && answer->automaton->settings.framing == FRAMING_WHOLE &&
        answer->form && answer->form->end > end)
        buffer_string(out, answer->form->end - end > 1 ? "\r\n" : "\n");
    if (request_draws(answer->request))
        drawing_close(out);
    if (answer->request->print_count) {
        answer->output.muted = false;
        buffer_decimal(out, answer_findings(answer).selected);
        buffer_byte(out, '\n');
    }
    return answer_send_serial(answer, error) && output_end(&answer->output, error);
}
