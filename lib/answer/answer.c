#include "answer/state.h"

#include "forest/hearing.h"

static bool selects(const struct request *request) {
    return request->question == ASK_MATCHES || request->question == ASK_COUNT;
}

static bool compile_request(struct answer *answer, struct reparse_error *error) {
    const struct request *const request = answer->request;
    const bool outline = request->question == ASK_MATCHES && request->print.style == STYLE_OUTLINE;
    if (!selects(request) && !request->query)
        return true;
    const char *const query = request->query || !outline ? request->query : "0";
    if (!(answer->query = query_compile(answer->automaton, query, error)))
        return false;
    if (request->question == ASK_HIGHLIGHT && !query_is_plain(answer->query))
        return fail(error, REPARSE_BAD_REQUEST,
                    "--highlight takes a query without filters or positions");
    return request->question != ASK_MATCHES ||
           (answer->printer =
                printer_new(answer->automaton, answer->query, &request->print, error));
}

static const struct way *way_for(const struct request *request) {
    switch (request->question) {
    case ASK_MATCHES:
    case ASK_COUNT:
        return request->all ? NULL : &way_of_units;
    case ASK_LST:
        return request->all ? NULL : &way_of_lst;
    case ASK_HIGHLIGHT:
        return &way_of_highlight;
    case ASK_UNMATCHED:
        return &way_of_unmatched;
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
    struct trail *const trail = &answer->trail;
    answer->view_context =
        (struct view_context){answer->automaton,         answer->request,      answer->query,
                              answer->printer,           trail->collector.pen, &trail->out,
                              &trail->collector.selected};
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
    const bool skips = automaton->settings.framing == FRAMING_LINES && !automaton->settings.strict;
    const bool greedy = answer->route <= ROUTE_MARKS;
    if (!(answer->tracked = calloc(count, sizeof(bool))) ||
        ((greedy || skips) && !(answer->chosen = calloc(count, sizeof(bool)))))
        return false;
    if (answer->trail.way)
        answer->trail.way->track(automaton, answer->query, answer->tracked);
    if (answer->printer)
        printer_track(answer->printer, answer->tracked);
    if (answer->request->visit)
        track_groups_inside(answer);
    answer->tracked[automaton->skipped] = skips;
    if (answer->chosen) {
        memcpy(answer->chosen, answer->tracked, greedy ? count : 0);
        answer->chosen[automaton->skipped] = skips;
        answer->hearing = (struct hearing){step_is_quiet, step_is_uniform, answer->chosen};
    }
    answer->needs_lines = skips || answer->request->print.line_numbers;
    return true;
}

static bool drain_trail(void *owner) {
    struct answer *const answer = owner;
    return spool_check(&answer->trail.text.copy, &answer->drain_error) &&
           tree_check(&answer->trail.collector.tree, &answer->drain_error) &&
           outlet_send(&answer->outlet, &answer->trail.out, &answer->drain_error);
}

bool answer_send_trail(struct answer *answer, struct reparse_error *error) {
    if (!answer->drain_error.code && drain_trail(answer))
        return true;
    *error = answer->drain_error;
    return false;
}

static bool prepare_trail(struct answer *answer) {
    const struct request *const request = answer->request;
    struct trail *const trail = &answer->trail;
    *trail = (struct trail){way_for(request),
                            answer->automaton,
                            request,
                            answer->pace->kernels,
                            .out.drain = drain_trail,
                            .out.owner = answer,
                            .collector.tree.text = &trail->text,
                            .last_byte = '\n'};
    answer->route = !trail->way                           ? ROUTE_VIEW
                    : request->pick != PICK_GREEDY        ? ROUTE_PICKER
                    : selects(request) && !request->visit ? ROUTE_UNITS
                                                          : ROUTE_MARKS;
    if (selects(request) && !collector_init(&trail->collector, answer->query, answer->printer,
                                            &trail->text, &trail->out))
        return false;
    trail->collector.visit = request->visit;
    trail->collector.visitor_self = request->visitor_self;
    trail->collector.kernels = request->print.line_numbers ? trail->kernels : NULL;
    answer->needs_text = request->question != ASK_COUNT || request->visit ||
                         request->print.line_numbers || query_reads_text(answer->query);
    if (!choose_tracked(answer))
        return false;
    trail->tracked = answer->tracked;
    answer->flat = answer->route == ROUTE_UNITS &&
                   flat_suits(answer->automaton, answer->query, answer->printer, answer->tracked);
    return true;
}

static bool prepare(struct answer *answer, struct reparse_error *error) {
    const struct request *const request = answer->request;
    if (!compile_request(answer, error))
        return false;
    if (!(answer->desks = calloc(answer->pace->jobs, sizeof(struct desk *))) ||
        !prepare_trail(answer))
        return fail_memory(error);
    if (answer->printer && !request->headless)
        printer_header(answer->printer, &answer->trail.out);
    /* The others put the name on each record themselves, and a picture has no place for it. */
    if (request->print_count ||
        (request->question != ASK_MATCHES && request->question != ASK_UNMATCHED &&
         request->question != ASK_DOT))
        answer->outlet.prefix = request->print.file_name;
    answer->outlet.muted = request->print_count;
    answer->outlet.holding = answer->automaton->settings.framing == FRAMING_WHOLE;
    if (answer->route == ROUTE_VIEW)
        return (answer->view = open_view(answer, error));
    return answer->route != ROUTE_PICKER ||
           (answer->picker = picker_new(answer->automaton, request->pick, answer->tracked,
                                        (struct mark_sink){trail_take, &answer->trail}, error));
}

struct answer *answer_new(const struct automaton *automaton, const struct request *request,
                          const struct pace *pace, struct destination destination,
                          struct reparse_error *error) {
    struct answer *const answer = malloc(sizeof *answer);
    if (!answer) {
        fail_memory(error);
        return NULL;
    }
    *answer = (struct answer){automaton,
                              request,
                              pace,
                              .line = 1,
                              .outlet.destination = destination,
                              .findings.notes = {NO_MATCH, NO_MATCH}};
    if (prepare(answer, error))
        return answer;
    answer_free(answer);
    return NULL;
}

void answer_free(struct answer *answer) {
    if (!answer)
        return;
    for (unsigned i = 0; answer->desks && i < answer->pace->jobs; i++)
        desk_free(answer->desks[i]);
    if (answer->view)
        answer->view->release(answer->view);
    picker_free(answer->picker);
    collector_free(&answer->trail.collector);
    window_free(&answer->trail.text);
    outlet_free(&answer->outlet);
    printer_free(answer->printer);
    query_free(answer->query);
    free(answer->trail.out.at);
    free(answer->desks);
    free(answer->tracked);
    free(answer->chosen);
    free(answer);
}

struct sink answer_sink(struct answer *answer) {
    const bool greedy = answer->route <= ROUTE_MARKS;
    return (struct sink){answer_take, answer, greedy ? DETAIL_SKETCH : DETAIL_COLUMNS,
                         .hearing = greedy ? &answer->hearing : NULL,
                         .greedy = greedy ? &answer->terminal : NULL};
}

void findings_add(struct findings *total, const struct findings *later) {
    total->selected += later->selected;
    total->first_skipped = total->skipped ? total->first_skipped : later->first_skipped;
    total->skipped += later->skipped;
    total->notes.invalid_utf8 = MIN(total->notes.invalid_utf8, later->notes.invalid_utf8);
    total->notes.not_a_number = MIN(total->notes.not_a_number, later->notes.not_a_number);
    total->truncated |= later->truncated;
}

struct findings answer_findings(const struct answer *answer) {
    const struct collector *const collector = &answer->trail.collector;
    struct findings total = answer->findings;
    const struct findings own = {collector->selected,
                                 .notes = collector->pen ? pen_notes(collector->pen) : total.notes,
                                 .truncated = answer->view && answer->view->truncated};
    findings_add(&total, &own);
    return total;
}
