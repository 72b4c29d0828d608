/* Scopes sort the matches under a holder into slots. Slots keep their contents until another match
 * of the holder is asked for, so fields from an enclosing node cost one pass however many records
 * draw on them. */
#include "print/plan.h"

enum { PLAN_COST_LIMIT = 1 << 28 };

bool plan_spend(struct printer *printer, uint64_t cost, struct reparse_error *error) {
    printer->cost += cost;
    return printer->cost <= PLAN_COST_LIMIT ||
           fail(error, REPARSE_LIMIT,
                "the query selects too many groups with too many fields; ask for fewer of either");
}

static bool build_scope(struct printer *printer, const u32_vec *key, uint32_t kind,
                        struct reparse_error *error) {
    u32_vec *const tables = &printer->slot_tables;
    struct scope scope = {key->at[0], (uint32_t)tables->count, 1, printer->slot_count, 0, kind};
    for (size_t i = 1; i < key->count; i += 2) {
        scope.width = MAX(scope.width, key->at[i] - scope.holder + 1);
        scope.slot_count = MAX(scope.slot_count, key->at[i + 1] + 1);
    }
    if (!plan_spend(printer, (scope.width + key->count) * sizeof *tables->at, error))
        return false;
    if (!vec_reserve(tables, tables->count + scope.width) || !vec_push(&printer->scopes, scope))
        return fail_memory(error);
    uint32_t *const table = tables->at + scope.table;
    memset(table, NO_SLOT, scope.width * sizeof *table);
    for (size_t i = 1; i < key->count; i += 2) {
        table[key->at[i] - scope.holder] = scope.first_slot + key->at[i + 1];
        printer->tracked[key->at[i]] = true;
    }
    printer->tracked[scope.holder] = true;
    printer->slot_count += scope.slot_count;
    tables->count += scope.width;
    return true;
}

uint32_t plan_add_scope(struct printer *printer, struct plan *plan, u32_vec *key, uint32_t kind,
                        struct reparse_error *error) {
    const uint32_t scope =
        vec_push(key, kind) ? intern(&printer->scope_keys, key->at, key->count--) : NONE;
    if (!plan->use_count++)
        plan->first_use = (uint32_t)printer->uses.count;
    if (scope == NONE || !vec_push(&printer->uses, scope)) {
        fail_memory(error);
        return NONE;
    }
    return scope < printer->scopes.count || build_scope(printer, key, kind, error) ? scope : NONE;
}

bool plan_lone_scope(struct printer *printer, struct plan *plan, uint32_t holder,
                     const u32_vec *nodes, uint32_t kind, struct cell *cell,
                     struct reparse_error *error) {
    u32_vec key = {0};
    bool listed = vec_push(&key, holder);
    for (size_t i = 0; listed && i < nodes->count; i++)
        listed = vec_push(&key, nodes->at[i]) && vec_push(&key, 0);
    cell->scope = listed ? plan_add_scope(printer, plan, &key, kind, error) : NONE;
    free(key.at);
    if (cell->scope == NONE)
        return listed ? false : fail_memory(error);
    cell->slot = printer->scopes.at[cell->scope].first_slot;
    return true;
}

static void extend_slot(struct filling *filling, struct slot *slot, uint64_t index) {
    spool_write(&filling->links, (slot->last - filling->holder) * sizeof index, &index,
                sizeof index);
    slot->last = index;
    slot->count++;
}

void slot_add(struct slot *slot, struct filling *filling, uint64_t index,
              const struct match *match) {
    if (slot->count)
        extend_slot(filling, slot, index);
    else
        *slot = (struct slot){1, index, index, match->start, match->end};
}

/* Kept apart from its caller, so that the loop has the registers to itself. */
static __attribute__((noinline)) void fill_scope(struct print_state *print_state,
                                                 const struct scope *scope, struct filling *filling,
                                                 uint64_t end) {
    const bool outermost = scope->kind == SCOPE_OUTERMOST;
    const uint32_t *const table = print_state->printer->slot_tables.at + scope->table;
    const uint32_t holder = scope->holder, width = scope->width;
    struct slot *const slots = print_state->slots;
    struct tree *const tree = print_state->tree;
    for (uint64_t index = filling->holder; index < end; index++) {
        const struct match match = tree_at(tree, index);
        const uint32_t place = match.node - holder;
        if (place >= width || table[place] == NO_SLOT)
            continue;
        slot_add(&slots[table[place]], filling, index, &match);
        if (outermost && __builtin_expect(match.next > index + 1, 0))
            index = match.next - 1;
    }
}

static void empty_scope(struct print_state *print_state, const struct scope *scope,
                        struct filling *filling) {
    for (struct slot *slot = print_state->slots + scope->first_slot, *const stop =
                                                                         slot + scope->slot_count;
         slot < stop; slot++)
        slot->count = 0;
    if (filling->links.size)
        spool_clear(&filling->links);
}

void print_state_fill(struct print_state *print_state, const struct plan *plan, uint64_t index) {
    const struct printer *const printer = print_state->printer;
    for (uint32_t i = 0; i < plan->use_count; i++) {
        const uint32_t number = printer->uses.at[plan->first_use + i];
        const struct scope *const scope = &printer->scopes.at[number];
        struct filling *const filling = &print_state->fillings[number];
        uint64_t holder = index;
        struct match match = tree_at(print_state->tree, holder);
        while (match.node != scope->holder && match.parent != NO_MATCH) {
            holder = match.parent;
            match = tree_at(print_state->tree, holder);
        }
        if (filling->holder == holder && filling->era == print_state->era)
            continue;
        filling->holder = holder;
        filling->era = print_state->era;
        empty_scope(print_state, scope, filling);
        (scope->kind < SCOPE_PATH ? fill_scope : path_follow)(print_state, scope, filling,
                                                              match.next);
    }
}

uint64_t print_state_next_in_slot(struct print_state *print_state, const struct cell *cell,
                                  uint64_t index) {
    struct filling *const filling = &print_state->fillings[cell->scope];
    uint64_t next;
    spool_read(&filling->links, (index - filling->holder) * sizeof next, &next, sizeof next);
    if (!filling->links.failure)
        return next;
    print_state->broken = &filling->links;
    return index;
}
