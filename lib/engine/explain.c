#include "engine/explain.h"

#include "prefilter/literal.h"

enum { STAGE_PATHS = 4 };

/* `plain` is what the stage does if it takes none of its paths. */
static const struct stage_paths {
    const char *name, *plain;
    size_t count;
    enum path paths[STAGE_PATHS];
} stages[] = {{"automaton", "graph", 1, {PATH_TRIE}},
              {"tables", "lazy", 1, {PATH_PRECOMPUTED}},
              {"threads", "as given", 3, {PATH_THREAD_CAP, PATH_PARALLEL_FILES, PATH_HUGE_PAGES}},
              {"split", "chunks", 1, {PATH_SHORT_TEXT}},
              {"prefilter", "none", 1, {PATH_PREFILTER}},
              {"classify", "singly", 1, {PATH_VECTOR_CLASSES}},
              {"reach", "single steps", 3, {PATH_LANES, PATH_PAIRS, PATH_BIT_NFA}},
              {"join", "relations", 2, {PATH_GUESS, PATH_WINDOW}},
              {"build", "columns", 2, {PATH_PRIORITY, PATH_DOMINANCE}},
              {"merge", "every column", 1, {PATH_SPARSE_MERGE}},
              {"pick",
               "every column",
               4,
               {PATH_SPARSE_TRACE, PATH_UNMARKED_COLUMNS, PATH_POSIX_DFA, PATH_COUNT_DFA}},
              {"repair", "none", 1, {PATH_REPAIR_FILTER}},
              {"write",
               "general",
               4,
               {PATH_FLAT, PATH_EDGE_FRAMES, PATH_PARALLEL_VIEWS, PATH_PARALLEL_HIGHLIGHT}}};

struct plan {
    const struct run_options *run;
    const struct automaton *automaton;
    struct purpose purpose;
    bool has_literal;
};

/* With no text to go by, every byte counts as equally rare. */
static bool find_literal(struct plan *plan) {
    struct stepper stepper;
    struct sample sample;
    u32_vec cut = {0};
    sample_take(&sample, NULL, 0);
    const bool found =
        stepper_init(&stepper, plan->automaton) && literal_choose_cut(&cut, &stepper, &sample);
    plan->has_literal = cut.count;
    stepper_free(&stepper);
    free(cut.at);
    return found;
}

static struct path_choice judge(const struct plan *plan, enum path path) {
    const struct path_choice choice =
        strategy_judge(plan->run, plan->automaton, plan->purpose.detail, path);
    if (choice.allowed && path == PATH_PREFILTER && !plan->has_literal)
        return (struct path_choice){false, "the pattern requires no literal that could be rare"};
    if (choice.allowed && !plan->purpose.reads_text &&
        (path == PATH_SHORT_TEXT || path == PATH_GUESS || path == PATH_WINDOW))
        return (struct path_choice){false, "the stream has the pieces and their edges"};
    if (path == PATH_WINDOW && plan->purpose.detail != DETAIL_EDGES &&
        !paths_have(plan->purpose.suited, PATH_EDGE_FRAMES))
        return (struct path_choice){false, "more than edges are wanted"};
    if (choice.allowed && paths_have(REQUEST_PATHS & ~plan->purpose.suited, path))
        return (struct path_choice){false, "the request suits no other path"};
    return choice;
}

static void explain_stage(struct buffer *out, const struct plan *plan,
                          const struct stage_paths *stage) {
    size_t chosen = 0;
    buffer_format(out, "%s:", stage->name);
    for (size_t i = 0; i < stage->count; i++) {
        const struct path_choice choice = judge(plan, stage->paths[i]);
        if (choice.allowed)
            buffer_format(out, "%s %s (%s)", chosen++ ? "," : "", path_name(stage->paths[i]),
                          choice.reason);
    }
    if (!chosen)
        buffer_format(out, " %s (%s)", stage->plain, judge(plan, stage->paths[0]).reason);
    buffer_byte(out, '\n');
}

bool explain_plan(struct buffer *out, const struct run_options *run,
                  const struct automaton *automaton, struct purpose purpose) {
    struct plan plan = {run, automaton, purpose, false};
    if (!find_literal(&plan))
        return false;
    for (size_t i = 0; i < LENGTH(stages); i++)
        explain_stage(out, &plan, &stages[i]);
    return !out->failed;
}
