/* Reads a query by recursive descent, and resolves each step as soon as it is read.
 *
 *   query     = path { "|" path }
 *   path      = step { "/" step }
 *   step      = ( label | "*" ) { "[" condition "]" }
 *   condition = position | "!" query | query [ operator ( string | number ) ] */
#include <inttypes.h>
#include <strings.h>

#include "query/steps.h"

struct reader {
    struct query *query;
    const struct syntax *syntax;
    struct argument *argument;
};

static struct step *read_path(const struct reader *reader, struct step *before,
                              const struct condition *filter);

static bool has_room(const struct reader *reader, size_t count) {
    if (count < QUERY_PART_LIMIT)
        return true;
    error_set(reader->argument->error, REPARSE_LIMIT,
              "the query has more than %d steps or conditions; split it", QUERY_PART_LIMIT);
    argument_locate(reader->argument, reader->argument->at);
    return false;
}

static struct step *new_step(const struct reader *reader) {
    if (!has_room(reader, reader->query->step_count))
        return NULL;
    struct step *const step = &reader->query->steps[reader->query->step_count++];
    *step = (struct step){.nodes = calloc(reader->syntax->nodes.count + 1, sizeof(bool))};
    if (!step->nodes)
        fail_memory(reader->argument->error);
    return step->nodes ? step : NULL;
}

static struct condition *new_condition(const struct reader *reader) {
    struct query *const query = reader->query;
    return has_room(reader, query->condition_count) ? &query->conditions[query->condition_count++]
                                                    : NULL;
}

/* Answers an operator of other languages with what to write here. */
static bool fail_expecting(const struct argument *argument, const char *expected) {
    const char *const text = argument->text + argument->at;
    const char *hint = "";
    if (*text == '<' || *text == '>')
        hint = "; a comparison goes in brackets, as in R[n>100] or n[.>100]";
    else if (*text == '&' || *text == ',' || !strncasecmp(text, "and ", 4))
        hint = "; for both, write one condition after the other, as in R[a=\"x\"][b=\"y\"]";
    else if (*text == '|' || !strncasecmp(text, "or ", 3))
        hint = "; for either, write R[a=\"x\"]|R[b=\"y\"], or R[a~\"^(x|y)$\"]";
    return fail_in_argument(argument, argument->at, "expected %s%s", expected, hint);
}

static bool fail_unreachable(const struct reader *reader, const struct step *step,
                             const struct step *before, size_t at) {
    if (step->axis == AXIS_CHILDREN)
        return fail_in_argument(reader->argument, at, "this can never match: %.*s has no children",
                                before->spelling_length, before->spelling);
    const bool repeats = step->filter && step->spelling_length == before->spelling_length &&
                         !memcmp(step->spelling, before->spelling, (size_t)step->spelling_length);
    return fail_in_argument(
        reader->argument, at, "this can never match: %.*s is not inside %.*s%s",
        step->spelling_length, step->spelling, before->spelling_length, before->spelling,
        repeats ? "; a dot stands for the match itself, as in [.=\"text\"]" : "");
}

static const struct conversions *label_conversions(const struct reader *reader,
                                                   struct label label) {
    uint32_t node = 0;
    while (node < reader->syntax->nodes.count && !label_names(label, reader->syntax, node))
        node++;
    return &reader->query->conversions[node];
}

static bool read_test(const struct reader *reader, struct step *step, const struct step *before) {
    struct argument *const argument = reader->argument;
    struct label label = {LABEL_NODE, NONE};
    argument_skip_blanks(argument);
    const size_t at = argument->at;
    if (argument->text[at] == '[')
        return fail_in_argument(argument, at,
                                "expected a group's name or number before the condition; 0 is the "
                                "entire pattern, as in 0[a=\"x\"]");
    const bool star = argument_take(argument, '*');
    if (!star && !label_read(&label, argument, reader->syntax))
        return false;
    step->spelling = argument->text + at;
    step->spelling_length = (int)(argument->at - at);
    if (label.kind != LABEL_SELF && !star)
        step->conversions = label_conversions(reader, label);
    step->axis = star ? AXIS_CHILDREN : label.kind == LABEL_SELF ? AXIS_SELF : AXIS_DESCENDANTS;
    if (step->axis == AXIS_SELF && !step->filter)
        return fail_in_argument(argument, at, "a dot belongs in a filter, as in name[.=\"text\"]");
    if (step_is_origin(before) && label.kind == LABEL_NODE && label.value == 0) {
        step->nodes[0] = true;
        return true;
    }
    return step_resolve(step, before, star ? NULL : &label, reader->query->automaton) ||
           fail_unreachable(reader, step, before, at);
}

/* A number alone between brackets is a position, though it could also name a group. */
static bool is_position(const char *text) {
    text += text[0] == '-';
    const size_t digits = strspn(text, "0123456789");
    return digits && text[digits + strspn(text + digits, " \t\r\n")] == ']';
}

static bool read_position(const struct reader *reader, struct condition *condition,
                          const struct step *step, const struct step *before) {
    struct argument *const argument = reader->argument;
    const size_t at = argument->at;
    char *end;
    uint32_t most;
    const intmax_t position = strtoimax(argument->text + at, &end, 10);
    argument->at = (size_t)(end - argument->text);
    condition->position = (int64_t)MAX(MIN(position, INT64_MAX), -INT64_MAX);
    if (!position)
        return fail_in_argument(argument, at, "positions count from 1, or back from -1");
    if (step->nodes[0] && step->axis != AXIS_SELF)
        return fail_in_argument(argument, at,
                                "positions count within one match of the entire pattern, so that "
                                "has none; cut the output with head or tail");
    if (!step_bound(step, before, reader->syntax, &most))
        return fail_memory(argument->error);
    return most == UNBOUNDED || imaxabs(condition->position) <= most ||
           fail_in_argument(argument, at,
                            "this can never match: positions count within each match of %.*s, "
                            "which holds at most %" PRIu32 " of %.*s",
                            before->spelling_length, before->spelling, most, step->spelling_length,
                            step->spelling);
}

static bool read_filter(const struct reader *reader, struct condition *filter, struct step *step) {
    struct step **link = &filter->paths;
    filter->negated = argument_take(reader->argument, '!');
    do {
        *link = read_path(reader, step, filter);
        if (!*link)
            return false;
        link = &(*link)->alternative;
    } while (argument_take(reader->argument, '|'));
    return condition_read_comparison(filter, reader->argument, &reader->query->automaton->settings);
}

static bool read_conditions(const struct reader *reader, struct step *step,
                            const struct step *before) {
    struct argument *const argument = reader->argument;
    for (struct condition **link = &step->conditions; argument_take(argument, '[');) {
        struct condition *const condition = *link = new_condition(reader);
        if (!condition)
            return false;
        link = &condition->next;
        argument_skip_blanks(argument);
        const bool position = is_position(argument->text + argument->at);
        step->has_position |= position;
        if (!(position ? read_position(reader, condition, step, before)
                       : read_filter(reader, condition, step)))
            return false;
        if (!argument_take(argument, ']'))
            return fail_expecting(argument, "] to end the condition");
    }
    return true;
}

static bool apply_reduction(const struct reader *reader, struct step *step, bool last) {
    if (!step_reduces(step, last))
        return true;
    struct condition *const position = new_condition(reader);
    return position && (step_reduce(step, position, reader->query->automaton) ||
                        fail_memory(reader->argument->error));
}

static struct step *read_path(const struct reader *reader, struct step *before,
                              const struct condition *filter) {
    struct step *const step = new_step(reader);
    if (!step)
        return NULL;
    step->filter = filter;
    step->before = before;
    if (!read_test(reader, step, before) || !read_conditions(reader, step, before))
        return NULL;
    const bool last = !argument_take(reader->argument, '/');
    if (!apply_reduction(reader, step, last))
        return NULL;
    if (last)
        return step;
    step->next = read_path(reader, step, filter);
    if (step->next && step->next->axis != AXIS_SELF && !step->has_position)
        step_prune(step, reader->syntax);
    return step->next ? step : NULL;
}

/* Leading steps have done their work once the nodes are resolved, unless a position counts within
 * them. A path without conditions leaves only its targets. */
static void keep_path(struct query *query, struct step *path) {
    const size_t origin = (size_t)(path - query->steps);
    const struct step *last = path;
    bool plain = true;
    while (last->next) {
        last = last->next;
        plain &= !last->conditions;
    }
    for (size_t node = 0; node < query->automaton->syntax.nodes.count; node++) {
        query->targets[node] |= last->nodes[node];
        query->always[node] |= plain && last->nodes[node];
    }
    for (; path && !path->conditions && !(path->next && path->next->has_position);
         path = path->next) {
        free(path->nodes);
        path->nodes = NULL;
    }
    if (path) {
        path->alternative = query->paths;
        query->paths = path;
    } else {
        query->step_count = origin;
    }
}

static bool read_selecting_path(const struct reader *reader) {
    struct step *const origin = new_step(reader);
    if (!origin)
        return false;
    argument_skip_blanks(reader->argument);
    const bool from_root = reader->argument->text[reader->argument->at] == '*';
    origin->nodes[from_root ? 1 : 0] = true;
    origin->axis = AXIS_SELF;
    origin->spelling = from_root ? "the root" : "the entire pattern";
    origin->spelling_length = (int)strlen(origin->spelling);
    origin->next = read_path(reader, origin, NULL);
    if (!origin->next)
        return false;
    keep_path(reader->query, origin);
    return true;
}

bool query_parse(struct query *query, struct argument *argument) {
    const struct reader reader = {query, &query->automaton->syntax, argument};
    do {
        if (!read_selecting_path(&reader))
            return false;
    } while (argument_take(argument, '|'));
    return !argument->text[argument->at] ||
           fail_expecting(argument, "/, [, | or the end of the query");
}
