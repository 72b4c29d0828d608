/* The part of an answer's state that belongs to one text, and how it starts. */
#include "answer/state.h"

#include "answer/skipped.h"

/* The others put the name on each record themselves, and a picture has no place for it. */
static bool prefixes_lines(const struct request *request) {
    return request->print_count ||
           (request->question != ASK_MATCHES && request->question != ASK_UNMATCHED &&
            request->question != ASK_UNTOUCHED && request->question != ASK_DOT);
}

void answer_begin_text(struct answer *answer) {
    const struct request *const request = answer->request;
    answer->terminal = TERMINAL_START;
    answer->line = 1;
    answer->started = answer->in_stretch = false;
    answer->form = NULL;
    answer->drain_error.code = REPARSE_OK;
    answer->findings = no_findings();
    if (answer->skip_explainer)
        skip_explainer_restart(answer->skip_explainer);
    if (answer->repair)
        repair_restart(answer->repair);
    serial_restart(&answer->serial);
    output_restart(&answer->output);
    answer->output.prefix = prefixes_lines(request) ? request->print.file_name : NULL;
    answer->output.muted = request->print_count;
    answer->output.holding = answer->automaton->settings.framing == FRAMING_WHOLE;
    if (answer->printer && !request->headless)
        printer_header(answer->printer, &answer->serial.out);
}

static bool rename_text(struct answer *answer, const char *file_name) {
    const bool had_name = answer->own_request.print.file_name;
    if (answer->printer && (had_name || file_name) && !printer_rename(answer->printer, file_name))
        return false;
    answer->own_request.print.file_name = file_name;
    if (answer->printer && had_name != (file_name != NULL))
        answer_choose_flat(answer);
    return true;
}

static void restart_workers(struct answer *answer) {
    for (unsigned i = 0; i < answer->run->jobs; i++) {
        struct answer_worker *const worker = answer->workers[i];
        if (!worker)
            continue;
        collector_restart(&worker->collector);
        worker->out.count = 0;
        worker->out.failed = false;
    }
}

static void close_view(struct view **view) {
    if (*view)
        (*view)->release(*view);
    *view = NULL;
}

/* A view follows one text only, and so do the ids of sets. */
static void close_route(struct answer *answer) {
    answer_pick_forget(answer->pick);
    close_view(&answer->view);
    for (unsigned i = 0; i < answer->run->jobs; i++)
        if (answer->workers[i])
            close_view(&answer->workers[i]->view);
    if (answer->picker)
        picker_restart(answer->picker);
}

bool answer_restart(struct answer *answer, const struct answer_text *text,
                    struct reparse_error *error) {
    answer->own_request.text_name = text->name;
    answer->own_request.headless = text->headless;
    answer->output.destination = text->destination;
    if (!rename_text(answer, text->file_name))
        return fail_memory(error);
    close_route(answer);
    restart_workers(answer);
    answer_begin_text(answer);
    return answer_open_route(answer, error);
}

bool answer_resume(struct answer *answer, struct reparse_error *error) {
    answer->findings.truncated |= answer->view && answer->view->truncated;
    answer->terminal = TERMINAL_START;
    close_route(answer);
    return answer_open_route(answer, error);
}

void answer_set_form(struct answer *answer, const struct text_form *form) {
    answer->form = form;
}
