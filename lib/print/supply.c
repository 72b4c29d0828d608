/* A group of the field meets the target at their nearest common ancestor, and the innermost meeting
 * wins. One match of that node holds just the target's own iteration of every repetition above it,
 * so a field is never borrowed from another iteration.
 *
 * Parts that may come in any order are written (A|B)*. No match of the union holds both, so A meets
 * B at the repetition instead. Such a meeting is called indirect. It counts only within a record,
 * and only where the direct meetings could leave the field empty. */
#include "print/supply.h"

/* A node is kin if it has the target's name or holds a group that does. */
struct kin {
    uint32_t stamp;    /* the supplier's, if the node is kin */
    uint32_t children; /* how many of them are */
};

struct meeting {
    uint32_t group, holder;
    bool direct;
    bool certain; /* every match of the holder has the group */
};

bool supplier_init(struct supplier *supplier, struct printer *printer,
                   struct reparse_error *error) {
    const struct syntax *const syntax = &printer->automaton->syntax;
    *supplier = (struct supplier){printer,
                                  syntax,
                                  error,
                                  .first_named = calloc(syntax->names.count + 1, sizeof(uint32_t)),
                                  .next_named = calloc(syntax->nodes.count, sizeof(uint32_t)),
                                  .kin = calloc(syntax->nodes.count, sizeof(struct kin)),
                                  .stamp = 1,
                                  .stamped_name = NONE};
    if (!supplier->first_named || !supplier->next_named || !supplier->kin)
        return fail_memory(error);
    for (size_t name = 0; name < syntax->names.count; name++)
        supplier->first_named[name] = NONE;
    for (uint32_t node = (uint32_t)syntax->nodes.count; node-- > 0;) {
        const uint32_t name = syntax->nodes.at[node].name;
        if (name != NONE) {
            supplier->next_named[node] = supplier->first_named[name];
            supplier->first_named[name] = node;
        }
    }
    return true;
}

void supplier_free(struct supplier *supplier) {
    free(supplier->first_named);
    free(supplier->next_named);
    free(supplier->kin);
    free(supplier->meetings.at);
    free(supplier->nodes.at);
}

static bool is_kin(const struct supplier *supplier, uint32_t node) {
    return supplier->kin[node].stamp == supplier->stamp;
}

void supplier_aim(struct supplier *supplier, uint32_t target) {
    const struct node *const nodes = supplier->syntax->nodes.at;
    const uint32_t name = nodes[target].name;
    supplier->target = target;
    supplier->nodes.count = 0;
    if (name == supplier->stamped_name)
        return;
    supplier->stamped_name = name;
    supplier->stamp++;
    for (uint32_t each = name == NONE ? NONE : supplier->first_named[name]; each != NONE;
         each = supplier->next_named[each]) {
        uint32_t node = each;
        for (; node != NONE && !is_kin(supplier, node); node = nodes[node].parent) {
            supplier->kin[node] = (struct kin){supplier->stamp, node != each};
            supplier->printer->cost++;
        }
        if (node != NONE)
            supplier->kin[node].children++;
    }
}

static bool holds(const struct supplier *supplier, uint32_t outer, uint32_t node) {
    return node >= outer && node < supplier->syntax->nodes.at[outer].end;
}

static bool repeats(const struct node *node) {
    return node->kind == NODE_REPEAT && node->max > 1;
}

/* The nearest repetition around a node that stays within the record, or NONE. */
static uint32_t loop_around(const struct supplier *supplier, uint32_t node) {
    const struct node *const nodes = supplier->syntax->nodes.at;
    while (node && node != supplier->printer->automaton->record) {
        supplier->printer->cost++;
        if (repeats(&nodes[node = nodes[node].parent]))
            return node;
    }
    return NONE;
}

/* Whether one match of a node can hold both its child and a namesake of the target beside that. */
static bool pairs_with_namesake(const struct supplier *supplier, uint32_t node, uint32_t child) {
    const struct node *const it = &supplier->syntax->nodes.at[node];
    return is_kin(supplier, node) &&
           (it->name == supplier->stamped_name ||
            (it->kind == NODE_CONCAT && supplier->kin[node].children > is_kin(supplier, child)));
}

/* A group in a repetition beside the target may belong to a namesake of the target there: in
 * k=v(,k=v)* the later k belong to the later v. Then there is no meeting. If it is only an
 * alternative to the namesake, as in (k|v)*;(k|v)*, the meeting is indirect. */
static struct meeting meet(const struct supplier *supplier, uint32_t group) {
    const struct node *const nodes = supplier->syntax->nodes.at;
    struct meeting meeting = {group, supplier->target, true, true};
    if (holds(supplier, supplier->target, group))
        return meeting;
    bool paired = is_kin(supplier, group);
    uint32_t node = group;
    for (uint32_t child = NONE; !holds(supplier, node, supplier->target);
         child = node, node = nodes[node].parent) {
        supplier->printer->cost++;
        if (child == NONE)
            continue;
        paired |= pairs_with_namesake(supplier, node, child);
        meeting.certain &=
            nodes[node].kind != NODE_UNION && (nodes[node].kind != NODE_REPEAT || nodes[node].min);
        if (nodes[node].kind != NODE_REPEAT || !is_kin(supplier, node))
            continue;
        if (paired)
            return (struct meeting){group, .holder = NONE};
        meeting.direct = false;
        paired = repeats(&nodes[node]); /* a further repetition has a whole set in each iteration */
    }
    meeting.holder = node;
    if (node != group && nodes[node].kind != NODE_CONCAT) {
        meeting.holder = loop_around(supplier, node);
        meeting.direct = false;
    }
    return meeting;
}

static bool list_meetings(struct supplier *supplier, struct label label) {
    const bool by_name =
        !label_names(label, supplier->syntax, supplier->target) && label.kind == LABEL_NAME;
    uint32_t group = label_names(label, supplier->syntax, supplier->target) ? supplier->target
                     : by_name ? supplier->first_named[label.value]
                               : label.value;
    supplier->meetings.count = 0;
    for (; group != NONE; group = by_name ? supplier->next_named[group] : NONE) {
        const struct meeting meeting = meet(supplier, group);
        if (meeting.holder != NONE && !vec_push(&supplier->meetings, meeting))
            return fail_memory(supplier->error);
        if (!plan_spend(supplier->printer, 1, supplier->error))
            return false;
    }
    return true;
}

/* Holders are all around the target, so the inner of two has the higher number. */
static uint32_t innermost(const struct supplier *supplier, bool direct) {
    uint32_t holder = NONE;
    for (size_t i = 0; i < supplier->meetings.count; i++) {
        const struct meeting meeting = supplier->meetings.at[i];
        if (meeting.direct == direct && (holder == NONE || meeting.holder > holder))
            holder = meeting.holder;
    }
    return holder;
}

/* The outermost holder whose indirect meetings count, or NONE if none do. Those of one iteration go
 * together, and with the direct ones in it, unless one of those is certain. */
static uint32_t indirect_limit(const struct supplier *supplier, uint32_t direct) {
    const uint32_t inner = innermost(supplier, false);
    if (inner == NONE)
        return NONE;
    const uint32_t loop = loop_around(supplier, inner);
    const uint32_t limit = loop == NONE ? 0 : loop + 1;
    for (size_t i = 0; i < supplier->meetings.count; i++) {
        const struct meeting meeting = supplier->meetings.at[i];
        if (meeting.direct && meeting.holder == direct && (meeting.certain || direct < limit))
            return NONE;
    }
    return direct == NONE ? limit : direct;
}

/* A group inside another of the same field is part of that one's text, and is left out. */
static bool add_group(struct supplier *supplier, struct supply *supply, uint32_t group,
                      uint32_t holder) {
    u32_vec *const list = &supplier->nodes;
    supply->holder = MIN(supply->holder, holder);
    if (supply->count && holds(supplier, list->at[list->count - 1], group))
        return true;
    supply->count++;
    return vec_push(list, group) || fail_memory(supplier->error);
}

bool supplier_find(struct supplier *supplier, struct label label, struct supply *supply) {
    *supply = (struct supply){NONE, supplier->nodes.count, 0};
    if (!list_meetings(supplier, label))
        return false;
    const uint32_t direct = innermost(supplier, true), limit = indirect_limit(supplier, direct);
    for (size_t i = 0; i < supplier->meetings.count; i++) {
        const struct meeting meeting = supplier->meetings.at[i];
        if ((meeting.direct ? meeting.holder == direct : meeting.holder >= limit) &&
            !add_group(supplier, supply, meeting.group, meeting.holder))
            return false;
    }
    return true;
}

bool supplier_find_counted(struct supplier *supplier, struct label label, struct supply *supply) {
    const struct node *const nodes = supplier->syntax->nodes.at;
    if (label.kind == LABEL_SELF)
        return supplier_find(supplier, label, supply);
    *supply = (struct supply){NONE, supplier->nodes.count, 0};
    for (uint32_t holder = supplier->target; holder != NONE && !supply->count;
         holder = nodes[holder].parent) {
        if (holder && holder != supplier->target && nodes[holder].name == NONE &&
            holder != supplier->printer->automaton->record)
            continue;
        for (uint32_t node = holder + 1; node < nodes[holder].end; node++)
            if (label_names(label, supplier->syntax, node) &&
                !add_group(supplier, supply, node, holder))
                return false;
        if (!plan_spend(supplier->printer, nodes[holder].end - holder, supplier->error))
            return false;
    }
    return supply->count || supplier_find(supplier, label, supply);
}
