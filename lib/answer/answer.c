/* An answer's life: compiling the request, and making and freeing what it needs. */
#include "answer/state.h"

#include "answer/skipped.h"

static bool compile_printer(struct answer *answer, struct reparse_error *error) {
    const struct request *const request = answer->request;
    if (!(answer->printer = printer_new(answer->automaton, answer->query, &request->print, error)))
        return false;
    const char *const doubt = printer_doubt(answer->printer);
    if (doubt && request->observer.doubt)
        request->observer.doubt(request->observer.self, doubt);
    return true;
}

static bool compile_request(struct answer *answer, struct reparse_error *error) {
    const struct request *const request = answer->request;
    const bool outline = request->question == ASK_MATCHES && request->print.style == STYLE_OUTLINE;
    if (!request_selects(request) && !request->query)
        return true;
    const char *const query =
        request->query || !outline ? repair_query(answer->automaton, request) : "0";
    if (!(answer->query = query_compile(answer->automaton, query, request->conversions, error)))
        return false;
    if (request->question == ASK_HIGHLIGHT && !query_is_plain(answer->query))
        return fail(error, REPARSE_BAD_REQUEST,
                    "--highlight takes a query without filters or positions");
    return request->question != ASK_MATCHES || compile_printer(answer, error);
}

static bool drain_serial(void *owner) {
    struct answer *const answer = owner;
    return window_check(&answer->serial.text, &answer->drain_error) &&
           tree_check(&answer->serial.collector.tree, &answer->drain_error) &&
           output_send(&answer->output, &answer->serial.out, &answer->drain_error);
}

bool answer_send_serial(struct answer *answer, struct reparse_error *error) {
    if (!answer->drain_error.code && drain_serial(answer))
        return true;
    *error = answer->drain_error;
    return false;
}

static bool prepare_serial(struct answer *answer) {
    const struct request *const request = answer->request;
    struct serial_answer *const serial = &answer->serial;
    struct collector *const collector = &serial->collector;
    *serial = (struct serial_answer){.automaton = answer->automaton,
                                     .request = request,
                                     .kernels = answer->run->kernels,
                                     .out = {.drain = drain_serial, .owner = answer},
                                     .collector.tree.text = &serial->text};
    if (request_selects(request) &&
        !collector_init(collector, answer->query, answer->printer, &serial->text, &serial->out))
        return false;
    collector->most = request->capped ? request->most : UINT64_MAX;
    collector->rewrites = request_rewrites(request);
    collector->record = answer->automaton->record;
    collector->visit = request->visit;
    collector->visitor_self = request->visitor_self;
    collector->kernels = request->print.line_numbers ? serial->kernels : NULL;
    return true;
}

static bool prepare(struct answer *answer, struct reparse_error *error) {
    const struct request *const request = answer->request;
    const bool repairs = request->repair.limit;
    if ((repairs && !repair_check(answer->automaton, request, error)) ||
        !compile_request(answer, error))
        return false;
    if (!(answer->workers = calloc(answer->run->jobs, sizeof(struct answer_worker *))) ||
        !prepare_serial(answer) || !answer_choose_route(answer) ||
        !(answer->pick = answer_pick_new(answer)))
        return fail_memory(error);
    if (repairs &&
        !(answer->repair = repair_new(answer->automaton, request, answer->run, answer->tracked,
                                      (struct repair_sink){answer_marked, answer}, error)))
        return false;
    if (request->why && (!repairs || answer->tracked[answer->automaton->skipped]) &&
        !(answer->skip_explainer = skip_explainer_new(answer, error)))
        return false;
    if (!answer_open_relay(answer, error))
        return false;
    answer_begin_text(answer);
    return answer_open_route(answer, error);
}

struct answer *answer_new(const struct automaton *automaton, const struct request *request,
                          const struct run_options *run, struct destination destination,
                          struct reparse_error *error) {
    struct answer *const answer = malloc(sizeof *answer);
    if (!answer) {
        fail_memory(error);
        return NULL;
    }
    *answer = (struct answer){automaton, &answer->own_request, *request, run,
                              .output.destination = destination};
    if (prepare(answer, error))
        return answer;
    answer_free(answer);
    return NULL;
}

void answer_free(struct answer *answer) {
    if (!answer)
        return;
    for (unsigned i = 0; answer->workers && i < answer->run->jobs; i++)
        answer_worker_free(answer->workers[i]);
    if (answer->view)
        answer->view->release(answer->view);
    answer_pick_free(answer->pick);
    repair_free(answer->repair);
    picker_free(answer->picker);
    skip_explainer_free(answer->skip_explainer);
    relay_free(answer->serial.relay);
    collector_free(&answer->serial.collector);
    window_free(&answer->serial.text);
    output_free(&answer->output);
    printer_free(answer->printer);
    query_free(answer->query);
    free(answer->serial.out.at);
    free(answer->workers);
    free(answer->tracked);
    free(answer->chosen);
    free(answer);
}

bool answer_reads_source(const struct answer *answer) {
    return answer->repair && answer->automaton->settings.framing == FRAMING_WHOLE;
}

bool answer_read_source(struct answer *answer, struct source *source, struct reparse_error *error) {
    const struct sink sink = answer_sink(answer);
    return repair_whole(answer->repair, source, &sink, error);
}
