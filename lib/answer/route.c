/* Decides how an answer is given: its route, the nodes that it tracks, and its fast paths. */
#include "answer/state.h"

#include "answer/middle.h"
#include "view/matches.h"
#include "view/visits.h"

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

struct view *answer_new_view(const struct answer *answer, struct buffer *out,
                             struct collector *collector, uint64_t line,
                             struct reparse_error *error) {
    static struct view *(*const makers[])(const struct view_context *, struct reparse_error *) = {
        [ASK_MATCHES] = all_matches_new,    [ASK_COUNT] = all_matches_new,
        [ASK_LST] = all_trees_new,          [ASK_COLUMNS] = columns_new,
        [ASK_DOT] = forest_dot_new,         [ASK_COUNT_TREES] = tree_count_new,
        [ASK_AMBIGUITIES] = ambiguities_new};
    const struct view_context context = {answer->automaton,
                                         answer->request,
                                         answer->query,
                                         answer->printer,
                                         collector->print_state,
                                         out,
                                         &collector->selected,
                                         answer->run,
                                         line};
    if (request_draws(answer->request))
        return drawn_forest_new(&context, error);
    return makers[answer->request->question](&context, error);
}

static bool choose_tracked(struct answer *answer) {
    const struct automaton *const automaton = answer->automaton;
    const size_t count = (size_t)automaton->skipped + 1;
    const bool skips = framing_delimits(automaton->settings.framing) && !automaton->settings.strict;
    const bool greedy = answer->route <= ROUTE_MARKS;
    const bool divides = answer->route == ROUTE_VIEW &&
                         view_needs_pick(automaton, answer->request) &&
                         run_allows(answer->run, PATH_PARALLEL_VIEWS);
    const bool divides_greedily = divides && view_pick(automaton, answer->request) == PICK_GREEDY;
    if (!(answer->tracked = calloc(count, sizeof(bool))) ||
        ((greedy || skips || divides_greedily) && !(answer->chosen = calloc(count, sizeof(bool)))))
        return false;
    if (answer->serial.kind)
        answer->serial.kind->track(automaton, answer->query, answer->tracked);
    if (answer->printer)
        printer_track(answer->printer, answer->tracked);
    if (answer->request->visit)
        visits_track(automaton, answer->query, answer->tracked);
    if (answer->serial.kind)
        answer_track_looks(answer);
    if (answer->request->repair.limit)
        repair_track(automaton, answer->request, answer->tracked);
    answer->tracked[0] |= divides;
    answer->tracked[automaton->skipped] = skips;
    if (answer->chosen) {
        memcpy(answer->chosen, answer->tracked, greedy || divides_greedily ? count : 0);
        answer->chosen[automaton->skipped] = skips;
    }
    answer->needs_lines = skips || answer->request->repair.limit ||
                          answer->request->print.line_numbers ||
                          answer->request->question == ASK_AMBIGUITIES;
    return true;
}

void answer_choose_flat(struct answer *answer) {
    answer->flat = answer->parallel && answer->serial.kind == &serial_units &&
                   run_allows(answer->run, PATH_FLAT) && !answer->serial.collector.keeper &&
                   (!answer->printer || printer_is_plain(answer->printer)) &&
                   flat_suits(answer->automaton, answer->query, answer->printer, answer->tracked);
}

/* Whether workers can answer from their own units without knowing what came before. */
static bool is_parallel(const struct request *request) {
    return (request->question == ASK_MATCHES || request->question == ASK_COUNT) &&
           !request->visit && !request->capped;
}

static bool workers_answer(const struct answer *answer) {
    const struct request *const request = answer->request;
    if (answer->route == ROUTE_VIEW || answer->serial.relays)
        return false;
    return request->question == ASK_HIGHLIGHT
               ? !request->capped && run_allows(answer->run, PATH_PARALLEL_HIGHLIGHT)
               : is_parallel(request);
}

bool answer_choose_route(struct answer *answer) {
    const struct request *const request = answer->request;
    answer->serial.kind = kind_for(request);
    answer->route = !answer->serial.kind           ? ROUTE_VIEW
                    : request->pick != PICK_GREEDY ? ROUTE_PICKER
                    : is_parallel(request)         ? ROUTE_UNITS
                                                   : ROUTE_MARKS;
    answer->needs_text = request->question != ASK_COUNT || request->visit ||
                         request->print.line_numbers || query_reads_text(answer->query);
    if (!choose_tracked(answer))
        return false;
    answer->serial.tracked = answer->tracked;
    answer->parallel = workers_answer(answer);
    answer_choose_flat(answer);
    return true;
}

bool answer_open_route(struct answer *answer, struct reparse_error *error) {
    struct serial_answer *const serial = &answer->serial;
    if (answer->route == ROUTE_VIEW)
        return (answer->view =
                    answer_new_view(answer, &serial->out, &serial->collector, answer->line, error));
    if (answer->route != ROUTE_PICKER || answer->picker)
        return true;
    answer->picker = picker_new(answer->automaton, answer->request->pick, answer->tracked,
                                (struct mark_sink){serial_take, serial}, error);
    if (answer->picker)
        picker_set_run(answer->picker, answer->run);
    return answer->picker;
}

path_set answer_paths(const struct answer *answer) {
    const bool filters = answer->repair && answer->automaton->settings.framing == FRAMING_SEARCH &&
                         run_allows(answer->run, PATH_REPAIR_FILTER);
    const bool highlights = answer->parallel && answer->request->question == ASK_HIGHLIGHT;
    return answer_middle_paths(answer) | (highlights ? path_bit(PATH_PARALLEL_HIGHLIGHT) : 0) |
           (answer->flat ? path_bit(PATH_FLAT) : 0) | (filters ? path_bit(PATH_REPAIR_FILTER) : 0);
}
