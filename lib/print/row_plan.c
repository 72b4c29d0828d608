/* Decides, for each target and field, which enclosing node holds the field.
 *
 * A group of the field meets the target at their nearest common ancestor, and the innermost meeting
 * wins. One match of that node holds just the target's own iteration of every repetition above it,
 * so a field is never borrowed from another iteration. */
#include "print/plan.h"
#include "query/occurrences.h"

/* Where the current target finds one field: `count` nodes from `first` in the planner's list. */
struct supply {
    uint32_t holder; /* NONE if the field never occurs together with the target */
    size_t first, count;
};

struct row_planner {
    struct printer *printer;
    const struct syntax *syntax;
    struct reparse_error *error;
    uint32_t target;
    uint32_t *first_named, *next_named; /* each name's nodes, ascending */
    uint32_t *kin, stamp;               /* kin[n] == stamp if n holds the target's name */
    uint32_t stamped_name;
    struct supply *supplies; /* by field */
    u32_vec nodes, key;
};

static void stamp_namesakes(struct row_planner *planner) {
    const struct node *const nodes = planner->syntax->nodes.at;
    const uint32_t name = nodes[planner->target].name;
    if (name == planner->stamped_name)
        return;
    planner->stamped_name = name;
    planner->stamp++;
    for (uint32_t each = name == NONE ? NONE : planner->first_named[name]; each != NONE;
         each = planner->next_named[each]) {
        for (uint32_t node = each; node != NONE && planner->kin[node] != planner->stamp;
             node = nodes[node].parent) {
            planner->kin[node] = planner->stamp;
            planner->printer->cost++;
        }
    }
}

/* NONE if the group is in another alternative than the target. Also if it is in a repetition beside
 * the target that has the target's name too: in k=v(,k=v)* the later k belong to the later v. */
static uint32_t meeting(const struct row_planner *planner, uint32_t group) {
    const struct node *const nodes = planner->syntax->nodes.at;
    const uint32_t target = planner->target;
    if (group > target && group < nodes[target].end)
        return target;
    uint32_t node = group;
    for (; target < node || target >= nodes[node].end; node = nodes[node].parent) {
        planner->printer->cost++;
        if (node != group && nodes[node].kind == NODE_REPEAT &&
            planner->kin[node] == planner->stamp)
            return NONE;
    }
    return node == group || nodes[node].kind == NODE_CONCAT ? node : NONE;
}

/* A group inside another of the same field is part of that one's text, and is left out. */
static bool add_group(struct row_planner *planner, struct supply *supply, uint32_t group) {
    const uint32_t holder = meeting(planner, group);
    u32_vec *const list = &planner->nodes;
    if (holder == NONE || (supply->count && holder < supply->holder))
        return true;
    if (!supply->count || holder > supply->holder)
        list->count = supply->first;
    else if (group < planner->syntax->nodes.at[list->at[list->count - 1]].end)
        return true;
    *supply = (struct supply){holder, supply->first, list->count + 1 - supply->first};
    return vec_push(list, group) || fail_memory(planner->error);
}

static bool find_supply(struct row_planner *planner, struct label label, struct supply *supply) {
    if (label_names(label, planner->syntax, planner->target))
        return add_group(planner, supply, planner->target);
    if (label.kind == LABEL_NODE)
        return add_group(planner, supply, label.value);
    for (uint32_t group = planner->first_named[label.value]; group != NONE;
         group = planner->next_named[group])
        if (!plan_spend(planner->printer, 1, planner->error) || !add_group(planner, supply, group))
            return false;
    return true;
}

/* Gives one scope to this field and the later ones with its holder. A node has one slot in a scope,
 * so labels of different kinds, which may name the same node, stay apart. */
static bool share_scope(struct row_planner *planner, struct plan *plan, size_t leader) {
    struct printer *const printer = planner->printer;
    const struct field *const fields = printer->fields.at;
    struct cell *const cells = printer->cells.at + plan->first_cell;
    const uint32_t holder = planner->supplies[leader].holder;
    u32_vec *const key = &planner->key;
    if (!vec_reserve(key, 1 + 2 * planner->nodes.count))
        return fail_memory(planner->error);
    key->at[0] = holder;
    key->count = 1;
    uint32_t slot = 0;
    for (size_t i = leader; i < plan->cell_count; i++) {
        const struct supply supply = planner->supplies[i];
        if (supply.holder != holder || fields[i].label.kind != fields[leader].label.kind)
            continue;
        const uint32_t *const nodes = planner->nodes.at + supply.first;
        for (size_t n = 0; n < supply.count; n++) {
            key->at[key->count++] = nodes[n];
            key->at[key->count++] = slot;
        }
        cells[i].is_list = most_occurrences(planner->syntax, holder, nodes, supply.count) > 1;
        cells[i].slot = ++slot;
    }
    const uint32_t scope = plan_add_scope(printer, plan, key, planner->error);
    for (size_t i = leader; scope != NONE && i < plan->cell_count; i++) {
        if (cells[i].scope == NONE && cells[i].slot != NO_SLOT) {
            cells[i].scope = scope;
            cells[i].slot += printer->scopes.at[scope].first_slot - 1;
        }
    }
    printer->looks_outside |= holder != planner->target;
    return scope != NONE && plan_spend(printer, plan->cell_count, planner->error);
}

static bool find_supplies(struct row_planner *planner) {
    struct printer *const printer = planner->printer;
    planner->nodes.count = 0;
    stamp_namesakes(planner);
    for (size_t i = 0; i < printer->fields.count; i++) {
        const struct field *const field = &printer->fields.at[i];
        planner->supplies[i] = (struct supply){NONE, planner->nodes.count, 0};
        if (!plan_spend(printer, sizeof(struct cell), planner->error) ||
            (field->original == i && !find_supply(planner, field->label, &planner->supplies[i])))
            return false;
        if (!vec_push(&printer->cells, (struct cell){field->before, NONE, NO_SLOT, false, false}))
            return fail_memory(planner->error);
    }
    return true;
}

static bool plan_row(struct row_planner *planner) {
    struct printer *const printer = planner->printer;
    struct plan *const plan = &printer->plans[planner->target];
    plan->first_cell = (uint32_t)printer->cells.count;
    plan->cell_count = (uint32_t)printer->fields.count;
    if (!find_supplies(planner))
        return false;
    for (size_t i = 0; i < plan->cell_count; i++) {
        struct cell *const cells = printer->cells.at + plan->first_cell;
        if (planner->supplies[i].count && cells[i].scope == NONE && !share_scope(planner, plan, i))
            return false;
        cells[i] = cells[printer->fields.at[i].original];
        cells[i].before = printer->fields.at[i].before;
    }
    return true;
}

static bool plan_targets(struct row_planner *planner) {
    const struct syntax *const syntax = planner->syntax;
    for (size_t name = 0; name < syntax->names.count; name++)
        planner->first_named[name] = NONE;
    for (uint32_t node = (uint32_t)syntax->nodes.count; node-- > 0;) {
        const uint32_t name = syntax->nodes.at[node].name;
        if (name != NONE) {
            planner->next_named[node] = planner->first_named[name];
            planner->first_named[name] = node;
        }
    }
    for (; planner->target < syntax->nodes.count; planner->target++)
        if (planner->printer->targets[planner->target] && !plan_row(planner))
            return false;
    return true;
}

bool plan_rows(struct printer *printer, struct reparse_error *error) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    struct row_planner planner = {
        .printer = printer,
        .syntax = syntax,
        .error = error,
        .first_named = calloc(syntax->names.count + 1, sizeof(uint32_t)),
        .next_named = calloc(syntax->nodes.count, sizeof(uint32_t)),
        .kin = calloc(syntax->nodes.count, sizeof(uint32_t)),
        .stamp = 1,
        .stamped_name = NONE,
        .supplies = calloc(printer->fields.count + 1, sizeof(struct supply)),
    };
    const bool ok = planner.first_named && planner.next_named && planner.kin && planner.supplies
                        ? plan_targets(&planner)
                        : fail_memory(error);
    free(planner.first_named);
    free(planner.next_named);
    free(planner.kin);
    free(planner.supplies);
    free(planner.nodes.at);
    free(planner.key.at);
    return ok;
}
