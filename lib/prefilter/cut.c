/* Chooses the cut. Every path through a node passes its opening; through a concatenation, each of
 * its children; and through a union, one of them. So the candidates follow from the pattern's tree,
 * as sets of nodes, and the one with the rarest literal wins. */
#include "prefilter/literal.h"

enum { TRIAL_LIMIT = 40, DEPTH_LIMIT_OF_CUTS = 12, STRIDE = 12 };

#define USELESS_RATE (1.0 / 24)
#define GOOD_RATE (1.0 / 20000)

struct chooser {
    struct stepper *stepper;
    const struct sample *sample;
    const struct node *nodes;
    u32_vec chosen, cut; /* nodes, and their vertices */
    size_t trials;
    bool failed;
};

/* Of the chosen nodes from `first` on, which ascend. */
static bool list_openings(struct chooser *chooser, size_t first) {
    const struct automaton *const automaton = chooser->stepper->automaton;
    const struct set nodes = {chooser->chosen.at + first, (uint32_t)(chooser->chosen.count - first),
                              0};
    chooser->cut.count = 0;
    for (uint32_t at = 0; at < automaton->vertices.count; at++) {
        const struct vertex *const vertex = &automaton->vertices.at[at];
        if (vertex->node >= nodes.at[0] && vertex->node <= nodes.at[nodes.count - 1] &&
            vertex->kind != VERTEX_CLOSE && vertex->kind <= VERTEX_TERMINAL &&
            set_find(nodes, vertex->node) != NONE && !vec_push(&chooser->cut, at))
            return false;
    }
    return true;
}

static double rate_of_chosen(struct chooser *chooser, size_t first) {
    struct literal_bytes literal;
    if (chooser->failed || chooser->trials++ >= TRIAL_LIMIT)
        return 1;
    chooser->failed =
        !list_openings(chooser, first) || !literal_spell(&literal, chooser->stepper, &chooser->cut);
    return chooser->failed || !chooser->cut.count ? 1 : literal_rate(&literal, chooser->sample);
}

/* The chosen nodes from `rival` on replace those from `first` on if they are clearly better, since
 * an earlier cut leaves less to scan back over. */
static double keep_better(struct chooser *chooser, size_t first, double rate, size_t rival,
                          double rival_rate) {
    u32_vec *const chosen = &chooser->chosen;
    const bool better = rival > first ? 2 * rival_rate < rate : true;
    for (size_t i = rival; better && i < chosen->count; i++)
        chosen->at[first + i - rival] = chosen->at[i];
    chosen->count = better ? first + chosen->count - rival : rival;
    return better ? rival_rate : rate;
}

static double choose(struct chooser *chooser, uint32_t n, size_t depth, bool opening);

static bool is_letter(const struct chooser *chooser, uint32_t n) {
    const struct node *const node = &chooser->nodes[n];
    return node->kind == NODE_TERMINAL &&
           !automaton_charset(chooser->stepper->automaton, node->charset)->spelling;
}

/* A cut in the middle of a word would only repeat part of the literal at its start. */
static double choose_among_children(struct chooser *chooser, uint32_t n, size_t depth, size_t first,
                                    double rate) {
    size_t letters = 0;
    for (uint32_t child = n + 1;
         child < chooser->nodes[n].end && rate > GOOD_RATE && chooser->trials < TRIAL_LIMIT;
         child = chooser->nodes[child].end) {
        const size_t rival = chooser->chosen.count;
        const double own =
            choose(chooser, child, depth + 1, child > n + 1 && letters % STRIDE == 0);
        if (chooser->chosen.count > rival)
            rate = keep_better(chooser, first, rate, rival, own);
        letters = is_letter(chooser, child) ? letters + 1 : 0;
    }
    return rate;
}

static double choose_in_each_child(struct chooser *chooser, uint32_t n, size_t depth, size_t first,
                                   double rate) {
    const size_t rival = chooser->chosen.count;
    size_t children = 0;
    double sum = 0;
    for (uint32_t child = n + 1; child < chooser->nodes[n].end; child = chooser->nodes[child].end)
        children++;
    for (uint32_t child = n + 1;
         children <= BUCKETS && sum < USELESS_RATE && child < chooser->nodes[n].end;
         child = chooser->nodes[child].end)
        sum += choose(chooser, child, depth + 1, true);
    if (children <= BUCKETS && sum < USELESS_RATE && !chooser->failed)
        return keep_better(chooser, first, rate, rival, sum);
    chooser->chosen.count = rival;
    return rate;
}

/* Appends the nodes of the best cut in a node, if it finds any, and returns their rate. The node's
 * own opening is tried only if asked, since it may be the same place as its parent's. */
static double choose(struct chooser *chooser, uint32_t n, size_t depth, bool opening) {
    const struct node *const node = &chooser->nodes[n];
    const size_t first = chooser->chosen.count;
    chooser->failed |= opening && !vec_push(&chooser->chosen, n);
    const double rate = opening ? rate_of_chosen(chooser, first) : 1;
    if (rate <= GOOD_RATE || depth == DEPTH_LIMIT_OF_CUTS || chooser->failed)
        return rate;
    if (node->kind == NODE_UNION)
        return choose_in_each_child(chooser, n, depth, first, rate);
    const bool required = node->kind == NODE_GROUP || node->kind == NODE_CONCAT ||
                          node->kind == NODE_ATOMIC || (node->kind == NODE_REPEAT && node->min);
    return required ? choose_among_children(chooser, n, depth, first, rate) : rate;
}

bool literal_choose_cut(u32_vec *cut, struct stepper *stepper, const struct sample *sample) {
    struct chooser chooser = {stepper, sample, stepper->automaton->syntax.nodes.at, .cut = *cut};
    if (choose(&chooser, 0, 0, true) < USELESS_RATE && !chooser.failed)
        chooser.failed = !list_openings(&chooser, 0);
    else
        chooser.cut.count = 0;
    *cut = chooser.cut;
    free(chooser.chosen.at);
    return !chooser.failed;
}
