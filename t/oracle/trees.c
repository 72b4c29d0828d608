/* Enumerates syntax trees as the paper defines them: all the children of a concatenation, one child
 * of a union, and any allowed number of iterations of a repetition.
 *
 * Each function goes on to the end of the tree before it returns, so returning is backtracking. */
#include "oracle.h"

#include <stdlib.h>

enum { MATCH_LIMIT = 500 };

struct symbol {
    const struct part *part;
    bool closes;
};

struct walk {
    struct stretch stretch;
    struct rules rules;
    visitor *visit;
    void *self;
    bool finished; /* the one tree that Perl's rules want has been found */
    struct match matches[MATCH_LIMIT];
    struct symbol symbols[2 * MATCH_LIMIT]; /* the linearized tree */
};

/* How far the tree has come. */
struct place {
    size_t at, match_count, symbol_count;
    size_t segment; /* the first symbol after the last terminal */
};

/* A node that is open. */
struct frame {
    const struct part *part;
    size_t index, children; /* of its match; how many it has had */
    struct place before;    /* the latest of them */
    const struct frame *outer;
};

bool is_shown(const struct node *node, struct masks masks) {
    if (node->kind == ATOM || node->kind == EMPTY || is_scope(node))
        return true;
    if (node->number == 0 || masks.kinds >> node->kind & 1)
        return false;
    return masks.tree == TREE_FULL || (masks.tree == TREE_GROUPS ? node->captures : !!node->name);
}

/* False if the symbol would occur too often in its segment. */
static bool emit(struct walk *walk, struct place *place, const struct part *part, bool closes) {
    if (walk->rules.perl || !is_shown(part->node, walk->rules.masks))
        return true;
    size_t seen = 0;
    for (size_t i = place->segment; i < place->symbol_count; i++)
        seen += walk->symbols[i].part == part && walk->symbols[i].closes == closes;
    walk->symbols[place->symbol_count++] = (struct symbol){part, closes};
    return walk->rules.empty_loops == 0 || seen < walk->rules.empty_loops;
}

static void enter(struct walk *walk, const struct part *part, struct place place,
                  const struct frame *outer);
static void proceed(struct walk *walk, const struct frame *frame, struct place place);

static void leave(struct walk *walk, const struct frame *frame, struct place place) {
    const struct stretch *stretch = &walk->stretch;
    if (frame->part->node->arity > 0 && !emit(walk, &place, frame->part, true))
        return;
    walk->matches[frame->index].end = place.at;
    walk->matches[frame->index].next = place.match_count;
    if (frame->outer) {
        proceed(walk, frame->outer, place);
    } else if (!walk->finished &&
               (stretch->end == ANYWHERE ||
                (stretch->end == NOWHERE ? place.at > stretch->start : place.at == stretch->end))) {
        walk->finished = walk->rules.perl;
        *stretch->budget -= (int64_t)place.match_count;
        walk->visit(walk->self, &(struct tree){walk->matches, place.match_count});
    }
}

static void descend(struct walk *walk, const struct frame *frame, size_t child,
                    struct place place) {
    struct frame busy = *frame;
    busy.children++;
    busy.before = place;
    enter(walk, &frame->part->children[child], place, &busy);
}

static void iterate(struct walk *walk, const struct frame *frame, struct place place) {
    const struct node *node = frame->part->node;
    size_t done = frame->children, copies = frame->part->arity;
    if (done > node->min && walk->rules.empty_loops == 0 && place.at == frame->before.at) {
        if (done == 1)
            leave(walk, frame, place);
        return;
    }
    /* A turn of a loop that leaves no symbol adds no linearized tree, and could go on for ever. */
    if (done > node->min && node->max == NOWHERE &&
        place.symbol_count == frame->before.symbol_count)
        return;
    if (done < node->max)
        descend(walk, frame, done < copies ? done : copies - 1, place);
    if (done >= node->min)
        leave(walk, frame, place);
}

/* An unbounded loop ends after an iteration of its last copy that read nothing. */
static void iterate_as_perl(struct walk *walk, const struct frame *frame, struct place place) {
    const struct node *node = frame->part->node;
    size_t done = frame->children, copies = frame->part->arity;
    bool stalled = node->max == NOWHERE && done >= copies && place.at == frame->before.at;
    if (done >= node->min && node->lazy)
        leave(walk, frame, place);
    if (done < node->max && !stalled)
        descend(walk, frame, done < copies ? done : copies - 1, place);
    if (done >= node->min && !node->lazy)
        leave(walk, frame, place);
}

/* Inside, there is only one tree, and the rule for empty loops does not count its symbols. */
static void pass_scope(struct walk *walk, const struct frame *frame, struct place place) {
    struct tree tree = scope_tree(frame->part, walk->stretch, place.at);
    if (frame->index + tree.count >= MATCH_LIMIT)
        *walk->stretch.budget = -1;
    if (tree.count > 0 && tree.matches[0].end <= walk->stretch.end && *walk->stretch.budget >= 0) {
        for (size_t i = 1; i < tree.count; i++) {
            walk->matches[place.match_count] = tree.matches[i];
            walk->matches[place.match_count++].next += frame->index;
        }
        if (tree.matches[0].end > place.at)
            place.segment = place.symbol_count;
        place.at = tree.matches[0].end;
        leave(walk, frame, place);
    }
    free(tree.matches);
}

static void proceed(struct walk *walk, const struct frame *frame, struct place place) {
    const struct part *part = frame->part;
    if (is_scope(part->node))
        pass_scope(walk, frame, place);
    else if (part->node->kind == REPEAT)
        (walk->rules.perl ? iterate_as_perl : iterate)(walk, frame, place);
    else if (part->node->kind == UNION && frame->children == 0)
        for (size_t i = 0; i < part->arity; i++)
            descend(walk, frame, i, place);
    else if (part->node->kind != UNION && frame->children < part->arity)
        descend(walk, frame, frame->children, place);
    else
        leave(walk, frame, place);
}

static void enter(struct walk *walk, const struct part *part, struct place place,
                  const struct frame *outer) {
    const struct atom *atom = part->node->atom;
    if (place.match_count == MATCH_LIMIT)
        *walk->stretch.budget = -1;
    if (walk->finished || --*walk->stretch.budget < 0 || !emit(walk, &place, part, false))
        return;
    struct frame frame = {part, place.match_count++, 0, {0}, outer};
    walk->matches[frame.index] = (struct match){part, place.at, 0, 0};
    if (atom) {
        place.at = atom_step(atom, walk->stretch.text, place.at);
        if (place.at == NOWHERE || place.at > walk->stretch.end)
            return;
        if (atom->test == READS)
            place.segment = place.symbol_count;
    }
    proceed(walk, &frame, place);
}

void each_tree(const struct part *part, struct stretch stretch, struct rules rules, visitor *visit,
               void *self) {
    struct walk walk;
    walk.stretch = stretch;
    walk.rules = rules;
    walk.visit = visit;
    walk.self = self;
    walk.finished = false;
    enter(&walk, part, (struct place){.at = stretch.start}, NULL);
}
