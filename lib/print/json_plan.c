/* The shape of JSON. A node's object has a cell for each name among the outermost named groups
 * inside it, in the pattern's order. A node without cells is a string or a number. */
#include "print/plan.h"
#include "query/occurrences.h"

struct object_planner {
    struct printer *printer;
    const struct syntax *syntax;
    struct reparse_error *error;
    uint32_t *last_named; /* by name: its latest member in the object at hand, or 0 */
    uint32_t *next_named; /* by node: the object's next member of that name, or 0 */
    u32_vec leaders;      /* the first member of each name */
    u32_vec nodes, key;
};

static bool find_members(struct object_planner *planner, uint32_t object) {
    const struct node *const nodes = planner->syntax->nodes.at;
    planner->leaders.count = 0;
    for (uint32_t node = object + 1; node < nodes[object].end;) {
        const uint32_t member = node, name = nodes[node].name;
        node = name == NONE ? node + 1 : nodes[node].end;
        planner->printer->cost++;
        if (name == NONE)
            continue;
        if (planner->last_named[name])
            planner->next_named[planner->last_named[name]] = member;
        else if (!vec_push(&planner->leaders, member))
            return false;
        planner->last_named[name] = member;
        planner->next_named[member] = 0;
    }
    return true;
}

static bool are_strings(const struct syntax *syntax, const u32_vec *members) {
    for (size_t i = 0; i < members->count; i++) {
        const uint32_t member = members->at[i];
        if (syntax->nodes.at[member].type != FIELD_TEXT || holds_names(syntax, member))
            return false;
    }
    return true;
}

static bool add_member(struct object_planner *planner, uint32_t object, uint32_t slot) {
    struct printer *const printer = planner->printer;
    const uint32_t leader = planner->leaders.at[slot];
    const uint32_t name = planner->syntax->nodes.at[leader].name;
    planner->last_named[name] = 0;
    planner->nodes.count = 0;
    for (uint32_t node = leader; node; node = planner->next_named[node])
        if (!vec_push(&planner->nodes, node) || !vec_push(&planner->key, node) ||
            !vec_push(&planner->key, slot))
            return false;
    const size_t start = printer->literals.count;
    buffer_string(&printer->literals, slot ? ",\"" : "{\"");
    put_name(&printer->literals, planner->syntax->names.at[name], ESCAPE_JSON);
    buffer_string(&printer->literals, "\":");
    const uint32_t most =
        most_occurrences(planner->syntax, object, planner->nodes.at, planner->nodes.count);
    const struct cell cell = {literal_since(printer, start), NONE, slot, most > 1,
                              most <= 1 && are_strings(planner->syntax, &planner->nodes)};
    printer->cost += sizeof cell + cell.before.count;
    return vec_push(&printer->cells, cell);
}

static bool plan_object(struct object_planner *planner, uint32_t object) {
    struct printer *const printer = planner->printer;
    struct plan *const plan = &printer->plans[object];
    planner->key.count = 0;
    if (!find_members(planner, object) || !vec_push(&planner->key, object))
        return fail_memory(planner->error);
    plan->first_cell = (uint32_t)printer->cells.count;
    for (; plan->cell_count < planner->leaders.count; plan->cell_count++)
        if (!add_member(planner, object, plan->cell_count))
            return fail_memory(planner->error);
    if (!plan->cell_count)
        return plan_spend(printer, 1, planner->error);
    const uint32_t scope = plan_add_scope(printer, plan, &planner->key, planner->error);
    for (size_t i = plan->first_cell; scope != NONE && i < printer->cells.count; i++) {
        printer->cells.at[i].scope = scope;
        printer->cells.at[i].slot += printer->scopes.at[scope].first_slot;
    }
    return scope != NONE;
}

bool plan_objects(struct printer *printer, struct reparse_error *error) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    struct object_planner planner = {
        .printer = printer,
        .syntax = syntax,
        .error = error,
        .last_named = calloc(syntax->names.count + 1, sizeof(uint32_t)),
        .next_named = calloc(syntax->nodes.count, sizeof(uint32_t)),
    };
    bool ok = (planner.last_named && planner.next_named) || fail_memory(error);
    /* An object tracks its members, which come later and so get their own plans in turn. */
    for (uint32_t node = 0; ok && node < syntax->nodes.count; node++)
        if (printer->tracked[node] && syntax->nodes.at[node].type == FIELD_TEXT)
            ok = plan_object(&planner, node);
    free(planner.last_named);
    free(planner.next_named);
    free(planner.leaders.at);
    free(planner.nodes.at);
    free(planner.key.at);
    return ok;
}
