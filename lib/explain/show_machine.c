/* The NFA, the DFA or the ME-DFA, a state a line or as a Graphviz graph. States have the paper's
 * names: q, T or S, and a number from 1. Classes with one target share a transition. */
#include "explain/show_views.h"
#include "print/symbols.h"

struct drawing {
    struct powerset powerset;
    struct tries *tries;
    enum machine machine;
    bool dot;
    struct buffer *out;
    bool *initial; /* of each state */
    struct class_names names;
    struct trie_walk walk;
    struct buffer segment;
    u32_vec classes, targets;
};

static void put_name(const struct drawing *drawing, uint32_t state) {
    static const uint8_t letters[] = {
        [MACHINE_NFA] = 'q', [MACHINE_DFA] = 'T', [MACHINE_MEDFA] = 'S'};
    buffer_byte(drawing->out, letters[drawing->machine]);
    buffer_decimal(drawing->out, state + 1);
}

static void put_text(const struct drawing *drawing, const char *text) {
    if (drawing->dot)
        print_dot_text(drawing->out, (const uint8_t *)text, strlen(text));
    else
        buffer_string(drawing->out, text);
}

static void put_classes(struct drawing *drawing) {
    struct tries *const tries = drawing->tries;
    const char *const name =
        class_names_get(&drawing->names, tries->contexts.automaton, &drawing->classes);
    if (name)
        put_text(drawing, name);
    tries_check_memory(tries, name);
}

static void put_context(struct drawing *drawing, uint32_t context) {
    const struct contexts *const contexts = &drawing->tries->contexts;
    drawing->classes.count = 0;
    for (uint32_t class = 0; class < contexts->automaton->alphabet.class_count; class ++)
        if (contexts->of_class[class] == context)
            tries_check_memory(drawing->tries, vec_push(&drawing->classes, class));
    buffer_string(drawing->out, "after ");
    if (context)
        put_classes(drawing);
    else
        buffer_string(drawing->out, "start");
}

static void put_segments(struct drawing *drawing, uint32_t state, const char *separator) {
    struct tries *const tries = drawing->tries;
    bool more = trie_walk_first(&drawing->walk, tries, powerset_trie(&drawing->powerset, state));
    while (more && !drawing->out->failed) {
        drawing->segment.count = 0;
        show_segment(tries->contexts.automaton, &drawing->walk.vertices, &drawing->segment);
        put_text(drawing, buffer_text(&drawing->segment));
        more = tries_check_memory(tries, !drawing->segment.failed) &&
               trie_walk_next(&drawing->walk, tries);
        if (more)
            buffer_string(drawing->out, separator);
    }
}

/* Fills `targets` with the NFA's state for each segment of the trie. */
static void find_singles(struct drawing *drawing, uint32_t trie) {
    struct tries *const tries = drawing->tries;
    drawing->targets.count = 0;
    for (bool more = trie_walk_first(&drawing->walk, tries, trie); more;
         more = trie_walk_next(&drawing->walk, tries)) {
        const uint32_t key[] = {tries_single(tries, &drawing->walk.vertices), NONE};
        const uint32_t state = intern_find(&drawing->powerset.states, key, LENGTH(key));
        tries_check_memory(tries, state != NONE && vec_push(&drawing->targets, state));
    }
}

/* Fills `classes` and `targets` from the arcs with one target, and returns how many those are. */
static uint32_t gather_transition(struct drawing *drawing, const struct arc *arcs, uint32_t count) {
    uint32_t taken = 0;
    drawing->classes.count = drawing->targets.count = 0;
    for (; taken < count && arcs[taken].target == arcs[0].target; taken++)
        tries_check_memory(drawing->tries, vec_push(&drawing->classes, arcs[taken].class));
    if (drawing->machine == MACHINE_NFA)
        find_singles(drawing, powerset_trie(&drawing->powerset, arcs[0].target));
    else
        tries_check_memory(drawing->tries, vec_push(&drawing->targets, arcs[0].target));
    return taken;
}

static void draw_transition(struct drawing *drawing, uint32_t state) {
    for (size_t i = 0; i < drawing->targets.count; i++) {
        buffer_string(drawing->out, "  ");
        put_name(drawing, state);
        buffer_string(drawing->out, " -> ");
        put_name(drawing, drawing->targets.at[i]);
        buffer_string(drawing->out, " [label=\"");
        put_classes(drawing);
        buffer_string(drawing->out, "\"];\n");
    }
}

static void list_transition(struct drawing *drawing, bool first) {
    buffer_string(drawing->out, first ? "" : " ");
    put_classes(drawing);
    for (size_t i = 0; i < drawing->targets.count; i++) {
        buffer_string(drawing->out, i ? "," : "->");
        put_name(drawing, drawing->targets.at[i]);
    }
}

static const struct row *row_of(const struct drawing *drawing, uint32_t state) {
    return &drawing->powerset.rows.at[drawing->powerset.state_rows.at[state]];
}

static void put_transitions(struct drawing *drawing, uint32_t state) {
    const struct row *const row = row_of(drawing, state);
    for (uint32_t done = 0; done < row->count;) {
        const bool first = !done;
        done += gather_transition(drawing, drawing->powerset.arcs.at + row->first + done,
                                  row->count - done);
        if (drawing->dot)
            draw_transition(drawing, state);
        else
            list_transition(drawing, first);
    }
}

static void list_state(struct drawing *drawing, uint32_t state) {
    static const char *const marks[] = {"\t-", "\tinitial", "\tfinal", "\tinitial,final"};
    struct buffer *const out = drawing->out;
    const uint32_t context = powerset_context(&drawing->powerset, state);
    put_name(drawing, state);
    buffer_string(out, marks[drawing->initial[state] + 2 * row_of(drawing, state)->final]);
    buffer_byte(out, '\t');
    if (context != NONE) {
        put_context(drawing, context);
        buffer_string(out, ": ");
    }
    put_segments(drawing, state, " | ");
    buffer_string(out, row_of(drawing, state)->count ? "\t" : "\t-");
    put_transitions(drawing, state);
    buffer_byte(out, '\n');
}

static void draw_state(struct drawing *drawing, uint32_t state) {
    struct buffer *const out = drawing->out;
    const uint32_t context = powerset_context(&drawing->powerset, state);
    buffer_string(out, "  ");
    put_name(drawing, state);
    buffer_string(out, " [label=\"\\N");
    if (context != NONE) {
        buffer_byte(out, ' ');
        put_context(drawing, context);
    }
    buffer_string(out, "\\n");
    put_segments(drawing, state, "\\r");
    buffer_string(out, row_of(drawing, state)->final ? "\\r\", peripheries=2];\n" : "\\r\"];\n");
    if (drawing->initial[state]) {
        buffer_format(out, "  entry%u [shape=point];\n  entry%u -> ", state + 1, state + 1);
        put_name(drawing, state);
        buffer_string(out, ";\n");
    }
    put_transitions(drawing, state);
}

/* Whether the segments and targets to be printed are few enough. */
static bool is_listable(const struct drawing *drawing) {
    const struct powerset *const powerset = &drawing->powerset;
    const struct trie *const facts = drawing->tries->facts.at;
    uint64_t total = 0;
    for (uint32_t s = 0; s < powerset->state_rows.count && total <= LISTED_SEGMENTS_LIMIT; s++) {
        const struct row *const row = row_of(drawing, s);
        total += facts[powerset_trie(powerset, s)].size;
        for (uint32_t i = row->first; i < row->first + row->count; i++) {
            const uint32_t target = powerset->arcs.at[i].target;
            if (i == row->first || target != powerset->arcs.at[i - 1].target)
                total += drawing->machine == MACHINE_NFA
                             ? facts[powerset_trie(powerset, target)].size
                             : 1;
        }
    }
    return total <= LISTED_SEGMENTS_LIMIT;
}

static void mark_initial(struct drawing *drawing) {
    struct tries *const tries = drawing->tries;
    if (drawing->machine != MACHINE_NFA) {
        for (uint32_t state = 0; state < drawing->powerset.initial_count; state++)
            drawing->initial[state] = true;
        return;
    }
    find_singles(drawing, tries_initial(tries));
    for (size_t i = 0; i < drawing->targets.count; i++)
        drawing->initial[drawing->targets.at[i]] = true;
}

static void put_states(struct drawing *drawing) {
    const size_t count = drawing->powerset.state_rows.count;
    drawing->initial = calloc(count + 1, sizeof *drawing->initial);
    if (!drawing->initial) {
        drawing->tries->failure = REPARSE_NO_MEMORY;
        return;
    }
    tries_allow(drawing->tries, UINT64_MAX); /* is_listable has bounded what remains */
    mark_initial(drawing);
    if (drawing->dot)
        buffer_string(drawing->out,
                      "digraph automaton {\n  rankdir=LR;\n  node [shape=box, style=rounded];\n");
    for (uint32_t state = 0; state < count && !drawing->out->failed && !drawing->tries->failure;
         state++)
        (drawing->dot ? draw_state : list_state)(drawing, state);
    if (drawing->dot)
        buffer_string(drawing->out, "}\n");
}

void show_machine(struct tries *tries, enum machine machine, bool dot, struct buffer *out) {
    struct drawing drawing = {.tries = tries, .machine = machine, .dot = dot, .out = out};
    powerset_build(&drawing.powerset, tries, machine, LISTED_STATES_LIMIT);
    if (!tries->failure && is_listable(&drawing))
        put_states(&drawing);
    else
        tries_give_up(tries);
    powerset_free(&drawing.powerset);
    class_names_free(&drawing.names);
    trie_walk_free(&drawing.walk);
    free(drawing.initial);
    free(drawing.segment.at);
    free(drawing.classes.at);
    free(drawing.targets.at);
}
