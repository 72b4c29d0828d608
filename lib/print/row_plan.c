/* Plans a row for each target: a cell for each field, and the scopes that fill them. */
#include "print/supply.h"
#include "query/occurrences.h"

struct row_planner {
    struct printer *printer;
    struct reparse_error *error;
    struct supplier supplier;
    struct plan *plan;       /* of the target at hand */
    struct supply *supplies; /* by field; empty for one whose cell has a scope of its own */
    const char **keys;       /* by field */
    u32_vec key;
};

/* Gives one scope to this field and the later ones with its holder. A node has one slot in a scope,
 * so labels of different kinds, which may name the same node, stay apart. */
static bool share_scope(struct row_planner *planner, size_t leader) {
    struct printer *const printer = planner->printer;
    struct plan *const plan = planner->plan;
    const struct field *const fields = printer->fields.at;
    struct cell *const cells = printer->cells.at + plan->first_cell;
    const uint32_t holder = planner->supplies[leader].holder;
    u32_vec *const key = &planner->key;
    if (!vec_reserve(key, 1 + 2 * planner->supplier.nodes.count))
        return fail_memory(planner->error);
    key->at[0] = holder;
    key->count = 1;
    uint32_t slot = 0;
    for (size_t i = leader; i < plan->cell_count; i++) {
        const struct supply supply = planner->supplies[i];
        if (supply.holder != holder || fields[i].label.kind != fields[leader].label.kind)
            continue;
        const uint32_t *const nodes = planner->supplier.nodes.at + supply.first;
        for (size_t n = 0; n < supply.count; n++) {
            key->at[key->count++] = nodes[n];
            key->at[key->count++] = slot;
        }
        cell_describe(&cells[i], printer, nodes, supply.count,
                      most_occurrences(&printer->automaton->syntax, holder, nodes, supply.count) >
                          1);
        cells[i].slot = ++slot;
    }
    const uint32_t scope = plan_add_scope(printer, plan, key, SCOPE_ALL, planner->error);
    for (size_t i = leader; scope != NONE && i < plan->cell_count; i++) {
        if (cells[i].scope == NONE && cells[i].slot != NO_SLOT) {
            cells[i].scope = scope;
            cells[i].slot += printer->scopes.at[scope].first_slot - 1;
        }
    }
    printer->looks_outside |= holder != planner->supplier.target;
    return scope != NONE && plan_spend(printer, plan->cell_count, planner->error);
}

static bool plan_path_cell(struct row_planner *planner, uint32_t index, struct cell *cell) {
    struct printer *const printer = planner->printer;
    const struct field_step *const first =
        &printer->field_steps.at[printer->fields.at[index].first_step];
    struct supply supply;
    if (!(first->position ? supplier_find_counted : supplier_find)(&planner->supplier, first->label,
                                                                   &supply))
        return false;
    u32_vec nodes = {0};
    bool planned = true;
    for (size_t i = 0; planned && i < supply.count; i++)
        planned = vec_push(&nodes, planner->supplier.nodes.at[supply.first + i]) ||
                  fail_memory(planner->error);
    if (planned && supply.count) {
        printer->looks_outside |= supply.holder != planner->supplier.target;
        planned =
            plan_path(printer, planner->plan, index, supply.holder, &nodes, cell, planner->error);
    }
    free(nodes.at);
    return planned;
}

/* Plans the field's cell if it has a scope of its own, and else finds its supply. */
static bool start_cell(struct row_planner *planner, uint32_t index, struct cell *cell) {
    struct printer *const printer = planner->printer;
    const struct field *const field = &printer->fields.at[index];
    const uint32_t target = planner->supplier.target;
    planner->supplies[index] = (struct supply){NONE, 0, 0};
    if (field->original != index)
        return true;
    if (field->step_count)
        return plan_path_cell(planner, index, cell);
    if (label_names(field->label, &printer->automaton->syntax, target) &&
        query_gathers_within(printer->query, target) != NONE)
        return plan_gathering(printer, planner->plan, target, cell, planner->error);
    return supplier_find(&planner->supplier, field->label, &planner->supplies[index]);
}

static bool plan_row(struct row_planner *planner, uint32_t target) {
    struct printer *const printer = planner->printer;
    struct plan *const plan = planner->plan = &printer->plans[target];
    plan->first_cell = (uint32_t)printer->cells.count;
    plan->cell_count = (uint32_t)printer->fields.count;
    supplier_aim(&planner->supplier, target);
    for (uint32_t i = 0; i < plan->cell_count; i++) {
        struct cell cell = {.scope = NONE, .slot = NO_SLOT};
        if (!plan_spend(printer, sizeof cell, planner->error) || !start_cell(planner, i, &cell) ||
            !(vec_push(&printer->cells, cell) || fail_memory(planner->error)))
            return false;
    }
    for (size_t i = 0; i < plan->cell_count; i++) {
        struct cell *const cells = printer->cells.at + plan->first_cell;
        if (planner->supplies[i].count && cells[i].scope == NONE && !share_scope(planner, i))
            return false;
        cells[i] = cells[printer->fields.at[i].original];
        cells[i].before = printer->fields.at[i].before;
        planner->keys[i] = (const char *)printer->titles.at + printer->fields.at[i].title;
    }
    return printer->options.style != STYLE_JSON ||
           plan_members(printer, plan, planner->keys, planner->error);
}

bool plan_rows(struct printer *printer, struct reparse_error *error) {
    struct row_planner planner = {
        printer, error, .supplies = calloc(printer->fields.count + 1, sizeof(struct supply)),
        .keys = calloc(printer->fields.count + 1, sizeof(const char *))};
    bool ok = supplier_init(&planner.supplier, printer, error) &&
              ((planner.supplies && planner.keys) || fail_memory(error));
    for (uint32_t node = 0; ok && node < printer->automaton->syntax.nodes.count; node++)
        ok = !printer->targets[node] || plan_row(&planner, node);
    supplier_free(&planner.supplier);
    free(planner.supplies);
    free(planner.keys);
    free(planner.key.at);
    return ok;
}
