/* Reductions in a query. Under first or last, a step acts as if [1] or [-1] were its first
 * condition. Under join or map it likewise finds its first match, which then stands for them all.
 */
#include "query/steps.h"

/* A position that the query writes chooses among all the matches. A path may also go on into the
 * pairs of a map, or filter them. */
bool step_reduces(const struct step *step, bool last) {
    const struct conversions *const conversions = step->conversions;
    if (!conversions || !conversions->reduction || step->has_position)
        return false;
    if (conversions->reduction == CONVERT_MAP)
        return last && !step->filter && !step->conditions;
    return last || conversions->reduction != CONVERT_JOIN;
}

/* Under --whole, a first step gives a value for each record, if the group can repeat in one. */
static bool start_from_records(struct step *step, const struct automaton *automaton) {
    bool *const origin = step->before->nodes;
    uint32_t most;
    if (!step_is_origin(step->before) || !origin[0] || !automaton->record ||
        step->nodes[automaton->record] || step->nodes[1])
        return true;
    origin[0] = false;
    origin[automaton->record] = true;
    if (!step_bound(step, step->before, &automaton->syntax, &most))
        return false;
    origin[0] = most < 2;
    origin[automaton->record] = most >= 2;
    return true;
}

bool step_reduce(struct step *step, struct condition *position, const struct automaton *automaton) {
    position->position = step->conversions->reduction == CONVERT_LAST ? -1 : 1;
    position->next = step->conditions;
    step->conditions = position;
    step->has_position = true;
    step->gathers = conversions_gather(step->conversions);
    return start_from_records(step, automaton);
}
