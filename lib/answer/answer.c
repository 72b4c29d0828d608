#include "answer/state.h"

#include "answer/skipped.h"
#include "view/matches.h"

static bool selects(const struct request *request) {
    return request->question == ASK_MATCHES || request->question == ASK_COUNT ||
           request->question == ASK_UNTOUCHED;
}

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
    if (!selects(request) && !request->query)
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

static const struct serial_kind *kind_for(const struct request *request) {
    switch (request->question) {
    case ASK_MATCHES:
    case ASK_COUNT:
        return request->all ? NULL : &serial_units;
    case ASK_LST:
        return request->all ? NULL : &serial_lst;
    case ASK_HIGHLIGHT:
        return &serial_highlight;
    case ASK_UNMATCHED:
        return &serial_unmatched;
    case ASK_UNTOUCHED:
        return &serial_untouched;
    default:
        return NULL;
    }
}

static struct view *open_view(struct answer *answer, struct reparse_error *error) {
    static struct view *(*const makers[])(const struct view_context *, struct reparse_error *) = {
        [ASK_MATCHES] = all_matches_new,    [ASK_COUNT] = all_matches_new,
        [ASK_LST] = all_trees_new,          [ASK_COLUMNS] = columns_new,
        [ASK_DOT] = forest_dot_new,         [ASK_COUNT_TREES] = tree_count_new,
        [ASK_AMBIGUITIES] = ambiguities_new};
    struct serial_answer *const serial = &answer->serial;
    answer->view_context = (struct view_context){answer->automaton,
                                                 answer->request,
                                                 answer->query,
                                                 answer->printer,
                                                 serial->collector.print_state,
                                                 &serial->out,
                                                 &serial->collector.selected};
    if (request_draws(answer->request))
        return drawn_forest_new(&answer->view_context, error);
    return makers[answer->request->question](&answer->view_context, error);
}

/* A visitor may ask any selected match for the groups inside it. */
static void track_groups_inside(struct answer *answer) {
    const struct node *const nodes = answer->automaton->syntax.nodes.at;
    for (uint32_t n = 0, end = 0; n < answer->automaton->skipped; n++) {
        answer->tracked[n] |= n < end && nodes[n].group;
        if (query_targets(answer->query)[n])
            end = MAX(end, nodes[n].end);
    }
}

static bool choose_tracked(struct answer *answer) {
    const struct automaton *const automaton = answer->automaton;
    const size_t count = (size_t)automaton->skipped + 1;
    const bool skips = framing_delimits(automaton->settings.framing) && !automaton->settings.strict;
    const bool greedy = answer->route <= ROUTE_MARKS;
    if (!(answer->tracked = calloc(count, sizeof(bool))) ||
        ((greedy || skips) && !(answer->chosen = calloc(count, sizeof(bool)))))
        return false;
    if (answer->serial.kind)
        answer->serial.kind->track(automaton, answer->query, answer->tracked);
    if (answer->printer)
        printer_track(answer->printer, answer->tracked);
    if (answer->request->visit)
        track_groups_inside(answer);
    if (answer->serial.kind)
        answer_track_looks(answer);
    if (answer->request->repair.limit)
        repair_track(automaton, answer->request, answer->tracked);
    answer->tracked[automaton->skipped] = skips;
    if (answer->chosen) {
        memcpy(answer->chosen, answer->tracked, greedy ? count : 0);
        answer->chosen[automaton->skipped] = skips;
    }
    answer->needs_lines =
        skips || answer->request->repair.limit || answer->request->print.line_numbers;
    return true;
}

static bool drain_serial(void *owner) {
    struct answer *const answer = owner;
    return spool_check(&answer->serial.text.copy, &answer->drain_error) &&
           tree_check(&answer->serial.collector.tree, &answer->drain_error) &&
           output_send(&answer->output, &answer->serial.out, &answer->drain_error);
}

bool answer_send_serial(struct answer *answer, struct reparse_error *error) {
    if (!answer->drain_error.code && drain_serial(answer))
        return true;
    *error = answer->drain_error;
    return false;
}

void answer_choose_flat(struct answer *answer) {
    answer->flat = answer->route == ROUTE_UNITS && !answer->serial.collector.keeper &&
                   (!answer->printer || printer_is_plain(answer->printer)) &&
                   flat_suits(answer->automaton, answer->query, answer->printer, answer->tracked);
}

/* Whether workers can answer from their own units without knowing what came before. */
static bool is_parallel(const struct request *request) {
    return (request->question == ASK_MATCHES || request->question == ASK_COUNT) &&
           !request->visit && !request->capped;
}

static bool prepare_serial(struct answer *answer) {
    const struct request *const request = answer->request;
    struct serial_answer *const serial = &answer->serial;
    *serial = (struct serial_answer){kind_for(request),
                                     answer->automaton,
                                     request,
                                     answer->run->kernels,
                                     .out.drain = drain_serial,
                                     .out.owner = answer,
                                     .collector.tree.text = &serial->text};
    answer->route = !serial->kind                  ? ROUTE_VIEW
                    : request->pick != PICK_GREEDY ? ROUTE_PICKER
                    : is_parallel(request)         ? ROUTE_UNITS
                                                   : ROUTE_MARKS;
    if (selects(request) && !collector_init(&serial->collector, answer->query, answer->printer,
                                            &serial->text, &serial->out))
        return false;
    serial->collector.most = request->capped ? request->most : UINT64_MAX;
    serial->collector.rewrites = request_rewrites(request);
    serial->collector.record = answer->automaton->record;
    serial->collector.visit = request->visit;
    serial->collector.visitor_self = request->visitor_self;
    serial->collector.kernels = request->print.line_numbers ? serial->kernels : NULL;
    answer->needs_text = request->question != ASK_COUNT || request->visit ||
                         request->print.line_numbers || query_reads_text(answer->query);
    if (!choose_tracked(answer) || !(answer->pick = answer_pick_new(answer)))
        return false;
    serial->tracked = answer->tracked;
    answer_choose_flat(answer);
    return true;
}

bool answer_open_route(struct answer *answer, struct reparse_error *error) {
    if (answer->route == ROUTE_VIEW)
        return (answer->view = open_view(answer, error));
    return answer->route != ROUTE_PICKER ||
           (answer->picker = picker_new(answer->automaton, answer->request->pick, answer->tracked,
                                        (struct mark_sink){serial_take, &answer->serial}, error));
}

static bool prepare(struct answer *answer, struct reparse_error *error) {
    const struct request *const request = answer->request;
    const bool repairs = request->repair.limit;
    if ((repairs && !repair_check(answer->automaton, request, error)) ||
        !compile_request(answer, error))
        return false;
    if (!(answer->workers = calloc(answer->run->jobs, sizeof(struct answer_worker *))) ||
        !prepare_serial(answer))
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
