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
    bool *wanted;      /* by node: its value may be printed as JSON */
    const char **keys; /* by cell of the object at hand */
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
    const uint32_t most =
        most_occurrences(planner->syntax, object, planner->nodes.at, planner->nodes.count);
    struct cell cell = {.slot = slot};
    cell_describe(&cell, printer, planner->nodes.at, planner->nodes.count, most > 1);
    for (size_t i = 0; i < planner->nodes.count; i++)
        planner->wanted[planner->nodes.at[i]] = true;
    planner->keys[slot] = planner->syntax->names.at[name];
    printer->cost += sizeof cell;
    return vec_push(&printer->cells, cell);
}

/* A pair's cells stay in the pattern's order, which tells the key from the value. */
static bool check_pair(const struct object_planner *planner, const struct plan *plan) {
    const struct cell *const key = &planner->printer->cells.at[plan->first_cell];
    return (!key->is_list && key->reduction != CONVERT_MAP) ||
           fail(planner->error, REPARSE_BAD_REQUEST,
                "%.100s is the key of a map, but can repeat within one pair; convert it with "
                "first, last or join",
                planner->keys[0]);
}

static bool plan_object(struct object_planner *planner, uint32_t object) {
    struct printer *const printer = planner->printer;
    struct plan *const plan = &printer->objects[object];
    planner->key.count = 0;
    if (!find_members(planner, object) || !vec_push(&planner->key, object))
        return fail_memory(planner->error);
    plan->first_cell = (uint32_t)printer->cells.count;
    for (; plan->cell_count < planner->leaders.count; plan->cell_count++)
        if (!add_member(planner, object, plan->cell_count))
            return fail_memory(planner->error);
    const uint32_t scope =
        plan_add_scope(printer, plan, &planner->key, SCOPE_OUTERMOST, planner->error);
    if (scope == NONE)
        return false;
    for (size_t i = plan->first_cell; i < printer->cells.count; i++) {
        printer->cells.at[i].scope = scope;
        printer->cells.at[i].slot += printer->scopes.at[scope].first_slot;
    }
    const bool is_pair = printer->conversions[object].reduction == CONVERT_MAP;
    return is_pair ? check_pair(planner, plan)
                   : plan_members(printer, plan, planner->keys, planner->error);
}

static bool is_outermost_value(const struct printer *printer, uint32_t node) {
    return (printer->objects == printer->plans && printer->targets[node]) ||
           (printer->tracked[node] && printer->conversions[node].reduction == CONVERT_MAP);
}

bool plan_objects(struct printer *printer, struct reparse_error *error) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    struct object_planner planner = {
        .printer = printer,
        .syntax = syntax,
        .error = error,
        .last_named = calloc(syntax->names.count + 1, sizeof(uint32_t)),
        .next_named = calloc(syntax->nodes.count, sizeof(uint32_t)),
        .wanted = calloc(syntax->nodes.count, sizeof(bool)),
        .keys = calloc(syntax->names.count + 1, sizeof(const char *)),
    };
    bool ok = (planner.last_named && planner.next_named && planner.wanted && planner.keys) ||
              fail_memory(error);
    /* An object wants its members, which come later and so get their own plans in turn. */
    for (uint32_t node = 0; ok && node < syntax->nodes.count; node++)
        if ((planner.wanted[node] || is_outermost_value(printer, node)) && is_object(printer, node))
            ok = plan_object(&planner, node);
    free(planner.wanted);
    free(planner.keys);
    free(planner.last_named);
    free(planner.next_named);
    free(planner.leaders.at);
    free(planner.nodes.at);
    free(planner.key.at);
    return ok;
}
