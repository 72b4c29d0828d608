/* Fields that are paths, such as cell[2] and Pkg/Version. Each step after the first looks at any
 * depth inside the matches of the step before, and a position counts within each of those. */
#include <inttypes.h>

#include "print/plan.h"
#include "query/occurrences.h"

enum { STEP_LIMIT = 256 }; /* it bounds the depth of recursion */

/* Replaces the nodes by the outermost ones inside them that have the label. Returns a bound on how
 * many matches of those one match of an old node holds, or 0 if there are none or memory ran out.
 */
static uint32_t descend(const struct syntax *syntax, u32_vec *nodes, struct label label,
                        bool *failed) {
    const struct node *const all = syntax->nodes.at;
    u32_vec inner = {0};
    uint32_t most = 0;
    for (size_t i = 0, end = 0; i < nodes->count && !*failed; i++) {
        const uint32_t holder = nodes->at[i];
        const size_t first = inner.count;
        if (holder < end)
            continue;
        end = all[holder].end;
        for (uint32_t node = holder + 1; node < end && !*failed;) {
            const bool named = label_names(label, syntax, node);
            *failed = named && !vec_push(&inner, node);
            node = named ? all[node].end : node + 1;
        }
        const uint32_t here =
            inner.count > first
                ? most_occurrences(syntax, holder, inner.at + first, inner.count - first)
                : 0;
        most = MAX(most, here);
    }
    free(nodes->at);
    *nodes = inner;
    return *failed ? 0 : most;
}

static bool read_position(struct field_step *step, uint32_t most, struct argument *argument) {
    const size_t at = argument->at;
    char *end;
    const intmax_t position = strtoimax(argument->text + at, &end, 10);
    argument->at = (size_t)(end - argument->text);
    step->position = (int64_t)MAX(MIN(position, INT64_MAX), -INT64_MAX);
    if (!position || !argument_take(argument, ']'))
        return fail_in_argument(argument, at,
                                "a field's brackets hold a position, from 1 or back from -1; "
                                "filters belong in the query");
    return most == UNBOUNDED || imaxabs(step->position) <= most ||
           fail_in_argument(argument, at,
                            "this can never match: the group occurs at most %" PRIu32 " times here",
                            most);
}

/* Under first or last, a path goes on through that one match. */
static bool add_step(struct printer *printer, struct field_step step, uint32_t node, bool goes_on) {
    const uint8_t reduction = printer->conversions[node].reduction;
    if (goes_on && !step.position)
        step.position = reduction == CONVERT_FIRST ? 1 : reduction == CONVERT_LAST ? -1 : 0;
    return vec_push(&printer->field_steps, step);
}

/* `nodes` are those of the first label, and `most` bounds their matches. */
static bool read_steps(struct printer *printer, struct field *field, u32_vec *nodes, uint32_t most,
                       struct argument *argument) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    for (struct field_step step = {field->label, 0};; step.position = 0) {
        if (argument_take(argument, '[') && !read_position(&step, most, argument))
            return false;
        const bool goes_on = argument_take(argument, '/');
        bool failed = !add_step(printer, step, nodes->at[0], goes_on);
        if (failed || !goes_on)
            return !failed || fail_memory(argument->error);
        argument_skip_blanks(argument);
        const size_t at = argument->at;
        if (printer->field_steps.count - field->first_step == STEP_LIMIT)
            return fail_in_argument(argument, at, "a path has at most %d steps", STEP_LIMIT);
        if (!label_read(&step.label, argument, syntax))
            return false;
        if (step.label.kind == LABEL_SELF || !(most = descend(syntax, nodes, step.label, &failed)))
            return failed ? fail_memory(argument->error)
                          : fail_in_argument(argument, at,
                                             "this can never match: %.*s is not inside the step "
                                             "before it",
                                             (int)(argument->at - at), argument->text + at);
    }
}

bool path_read(struct printer *printer, struct field *field, struct argument *argument) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    const bool is_self = field->label.kind == LABEL_SELF;
    argument_skip_blanks(argument);
    if (argument->text[argument->at] != '[' && argument->text[argument->at] != '/')
        return true;
    u32_vec nodes = {0};
    bool read = true;
    for (uint32_t node = 0; read && node < syntax->nodes.count; node++)
        if (is_self ? printer->targets[node] : label_names(field->label, syntax, node))
            read = vec_push(&nodes, node) || fail_memory(argument->error);
    field->first_step = (uint32_t)printer->field_steps.count;
    read = read && (nodes.count || fail_in_argument(argument, 0, "no group has this name")) &&
           read_steps(printer, field, &nodes,
                      is_self ? 1 : most_occurrences(syntax, 0, nodes.at, nodes.count), argument);
    field->step_count = (uint32_t)printer->field_steps.count - field->first_step;
    free(nodes.at);
    return read;
}

bool plan_path(struct printer *printer, struct plan *plan, uint32_t field, uint32_t holder,
               u32_vec *nodes, struct cell *cell, struct reparse_error *error) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    const struct field_step *step = printer->field_steps.at + printer->fields.at[field].first_step;
    const struct field_step *const end = step + printer->fields.at[field].step_count;
    bool several = !step->position && most_occurrences(syntax, holder, nodes->at, nodes->count) > 1;
    bool failed = false;
    if (!plan_lone_scope(printer, plan, holder, nodes, SCOPE_PATH + field, cell, error))
        return false;
    while (++step < end) {
        several |= descend(syntax, nodes, step->label, &failed) > 1 && !step->position;
        for (size_t i = 0; i < nodes->count; i++)
            printer->tracked[nodes->at[i]] = true;
        printer->cost += syntax->nodes.at[holder].end - holder;
    }
    cell_describe(cell, printer, nodes->at, nodes->count, several);
    return failed ? fail_memory(error) : plan_spend(printer, 1, error);
}

struct follower {
    struct print_state *print_state;
    const struct scope *scope;
    struct filling *filling;
    const struct field_step *first, *last;
};

static bool step_takes(const struct follower *follower, const struct field_step *step,
                       uint32_t node) {
    const struct printer *const printer = follower->print_state->printer;
    const struct scope *const scope = follower->scope;
    if (step != follower->first)
        return label_names(step->label, &printer->automaton->syntax, node);
    return node - scope->holder < scope->width &&
           printer->slot_tables.at[scope->table + node - scope->holder] != NO_SLOT;
}

/* Moves `index` to the next match before `end` that the step takes. */
static bool find_next(const struct follower *follower, const struct field_step *step,
                      uint64_t *index, uint64_t end, struct match *match) {
    for (; *index < end; ++*index) {
        *match = tree_at(follower->print_state->tree, *index);
        if (step_takes(follower, step, match->node))
            return true;
    }
    return false;
}

static void follow(const struct follower *follower, const struct field_step *step, uint64_t from,
                   uint64_t end) {
    struct match match;
    int64_t wanted = step->position + (step->position < 0), seen = 0;
    for (uint64_t index = from;
         step->position < 0 && find_next(follower, step, &index, end, &match); index = match.next)
        wanted++;
    for (uint64_t index = from;
         (!step->position || seen < wanted) && find_next(follower, step, &index, end, &match);
         index = match.next) {
        if (step->position && ++seen < wanted)
            continue;
        if (step == follower->last)
            slot_add(&follower->print_state->slots[follower->scope->first_slot], follower->filling,
                     index, &match);
        else
            follow(follower, step + 1, index + 1, match.next);
    }
}

void path_follow(struct print_state *print_state, const struct scope *scope,
                 struct filling *filling, uint64_t end) {
    const struct printer *const printer = print_state->printer;
    const struct field *const field = &printer->fields.at[scope->kind - SCOPE_PATH];
    const struct field_step *const first = printer->field_steps.at + field->first_step;
    follow(&(struct follower){print_state, scope, filling, first, first + field->step_count - 1},
           first, filling->holder, end);
}
