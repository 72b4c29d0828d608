/* The choices that are made before any text is read. */
#include "strategy/strategy.h"

bool has_idle_terminal(const struct automaton *automaton) {
    const struct settings *const settings = &automaton->settings;
    return (settings->framing == FRAMING_SEARCH && !automaton->split_idle) ||
           (settings->framing == FRAMING_LINES && !settings->strict);
}

static struct path_choice yes(const char *reason) {
    return (struct path_choice){true, reason};
}

static struct path_choice no(const char *reason) {
    return (struct path_choice){false, reason};
}

static struct path_choice judge_priority(const struct run_options *run, enum detail detail) {
    if (!run_allows(run, PATH_PRIORITY))
        return no("the priority DFA is off");
    return detail == DETAIL_GREEDY ? yes("only the greedy tree is wanted, so no forest is built")
                                   : no("more than the greedy tree is wanted");
}

static struct path_choice judge_prefilter(const struct run_options *run,
                                          const struct automaton *automaton, enum detail detail) {
    if (!has_idle_terminal(automaton))
        return no("every character has to be parsed");
    if (automaton->settings.framing == FRAMING_LINES && !judge_priority(run, detail).allowed)
        return no("the forest has columns for skipped lines too");
    return yes("text far from a required literal is skipped, for as long as that pays");
}

/* Where look-around has split the graph, two copies of a node may differ in more than their counts.
 */
static struct path_choice judge_dominance(const struct automaton *automaton) {
    bool ranged = false;
    if (automaton->has_conditions)
        return no("the copies of a repetition differ in what they look for");
    for (size_t n = 0; n < automaton->syntax.nodes.count; n++) {
        const struct node *const node = &automaton->syntax.nodes.at[n];
        ranged |= node->kind == NODE_REPEAT && node->max > 1 && node->max > node->min &&
                  (node->max != UNBOUNDED || node->min > 1);
    }
    return ranged
               ? yes("a copy of a counted repetition is dropped behind one that can do all it can")
               : no("no repetition has a range of counts");
}

static struct path_choice judge(const struct run_options *run, const struct automaton *automaton,
                                enum detail detail, enum path path) {
    const struct path_choice priority = judge_priority(run, detail);
    switch (path) {
    case PATH_TRIE:
        return automaton->has_trie
                   ? yes("a long union shares the beginnings of its alternatives")
                   : no("there is no long union, or its alternatives must stay apart");
    case PATH_PRECOMPUTED:
        return automaton->tables.count ? yes("the automaton's file holds transitions")
                                       : no("every transition is computed when it is first met");
    case PATH_SHORT_TEXT:
        return priority.allowed ? yes("a text of one chunk needs no join and no threads")
                                : priority;
    case PATH_PARALLEL_FILES:
        return run->jobs > 1 ? yes("small files go to different threads")
                             : no("there is one thread");
    case PATH_THREAD_CAP:
        return run->jobs > 1 ? yes("no more threads start than there are CPUs, and one that mostly "
                                   "waits is parked")
                             : no("there is one thread");
    case PATH_HUGE_PAGES:
        return run->prepare_heap
                   ? yes("each thread's first memory comes in huge pages, if the system has them")
                   : no("the heap is not ours to arrange");
    case PATH_GUESS:
        return yes("a chunk runs from a guessed state, and is repaired until the true run agrees");
    case PATH_WINDOW:
        return !has_idle_terminal(automaton) || !run_allows(run, PATH_GUESS)
                   ? no("every chunk is needed for the verdict")
               : detail == DETAIL_GREEDY || detail == DETAIL_NODES
                   ? no("more than edges are wanted")
                   : yes("where only edges are wanted, they come from each chunk's last bytes");
    case PATH_PREFILTER:
        return judge_prefilter(run, automaton, detail);
    case PATH_VECTOR_CLASSES:
        return automaton->settings.bytes ? no("every byte is a character")
                                         : yes("UTF-8 and CRLF are classified in blocks");
    case PATH_LANES:
        return yes("eight stretches of a chunk run interleaved");
    case PATH_PAIRS:
        return !run_allows(run, PATH_LANES) ? no("lanes are off")
               : automaton->alphabet.class_count < PAIRED_CLASSES
                   ? yes("two characters a step, while the states are few")
                   : no("the pattern has too many classes of characters");
    case PATH_BIT_NFA:
        return yes("if the states overflow the cache, the NFA steps on words of bits");
    case PATH_SPARSE_MERGE:
        return yes(priority.allowed
                       ? "only if the priority DFA gives way"
                       : "where few columns have several terminals, only they are visited again");
    case PATH_PRIORITY:
        return priority;
    case PATH_DOMINANCE:
        return priority.allowed ? judge_dominance(automaton) : priority;
    case PATH_SPARSE_TRACE:
        return priority.allowed
                   ? yes("where occurrences or marks are few, the rest is passed quickly")
                   : priority;
    case PATH_UNMARKED_COLUMNS:
        return detail == DETAIL_COLUMNS
                   ? yes("columns that mean nothing to the answer are passed over")
                   : no("no view takes the columns");
    case PATH_POSIX_DFA:
        return yes("a backward DFA ranks the terminals, so every thread picks the POSIX tree");
    case PATH_COUNT_DFA:
        return run_allows(run, PATH_PARALLEL_VIEWS)
                   ? yes("a DFA counts each match's trees, and only the ambiguous ones are visited")
                   : no("the views run on one thread");
    case PATH_PARALLEL_VIEWS:
        return yes("every thread answers from the forest between two columns that all trees share");
    case PATH_PARALLEL_HIGHLIGHT:
        return yes("every thread highlights its own piece");
    case PATH_EDGE_FRAMES:
        return yes("a pipe gets a long piece as its text and edges, which the reader builds");
    case PATH_REPAIR_FILTER:
        return yes("one quick pass finds the stretches that can be repaired");
    case PATH_FLAT:
        return yes("results are printed straight from the marks, with no tree in between");
    case PATH_COUNT:
        break;
    }
    return no("there is no such path");
}

struct path_choice strategy_judge(const struct run_options *run, const struct automaton *automaton,
                                  enum detail detail, enum path path) {
    return run_allows(run, path) ? judge(run, automaton, detail, path)
                                 : no("REPARSE_DISABLE names it");
}

struct strategy strategy_choose(const struct run_options *run, const struct automaton *automaton,
                                enum detail detail) {
    struct strategy strategy = {run, 0};
    for (enum path path = 0; path < PATH_COUNT; path++)
        strategy.paths |= strategy_judge(run, automaton, detail, path).allowed ? path_bit(path) : 0;
    return strategy;
}
