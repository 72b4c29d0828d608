/* The greedy tree, by backtracking in Perl's order.
 *
 * No fork is taken twice at one position. Where no loop's body can be empty, that only saves time.
 * Elsewhere it makes RE2's choice, given RE2's shapes: x* is (x+)? if x can be empty, x{2,} is xx+,
 * and x{1,3} is x(x(x)?)?. The stack is explicit, so the text may be long. */
#include "oracle.h"

#include <stdlib.h>

enum operation { OPEN, CLOSE, FORK, ACCEPT };

struct instruction {
    enum operation operation;
    const struct part *part;
    size_t next, other; /* a fork tries `next` first */
};

struct state {
    size_t instruction, at;
    size_t depth; /* the length of the path that leads here */
};

struct states {
    struct state *items;
    size_t count;
};

struct program {
    struct instruction *code;
    size_t length, entry, reach;
    uint8_t *taken; /* a bit for each instruction and position */
    struct states path, pending, forks;
};

static size_t add(struct program *program, enum operation operation, const struct part *part,
                  size_t next, size_t other) {
    program->code = extend(program->code, program->length, sizeof *program->code);
    program->code[program->length] = (struct instruction){operation, part, next, other};
    return program->length++;
}

static size_t add_choice(struct program *program, bool lazy, size_t more, size_t out) {
    return add(program, FORK, NULL, lazy ? out : more, lazy ? more : out);
}

/* These return the entry of code that goes on to `out`. */
static size_t compile(struct program *program, const struct part *part, size_t out);

static size_t compile_loop(struct program *program, const struct part *part, size_t out) {
    const struct node *node = part->node;
    size_t again = add_choice(program, node->lazy, NOWHERE, out);
    size_t body = compile(program, &part->children[part->arity - 1], again);
    *(node->lazy ? &program->code[again].other : &program->code[again].next) = body;
    if (node->min > 0)
        return body;
    return is_nullable(node->children[0]) ? add_choice(program, node->lazy, body, out) : again;
}

static size_t compile_children(struct program *program, const struct part *part, size_t out) {
    const struct node *node = part->node;
    size_t entry = out, left = part->arity;
    if (node->kind == REPEAT && node->max == NOWHERE) {
        entry = compile_loop(program, part, out);
        left--;
    }
    while (left-- > 0) {
        size_t child = compile(program, &part->children[left], node->kind == UNION ? out : entry);
        if (node->kind == UNION && entry != out)
            entry = add_choice(program, false, child, entry);
        else if (node->kind == REPEAT && left >= node->min)
            entry = add_choice(program, node->lazy, child, out);
        else
            entry = child;
    }
    return entry;
}

static size_t compile(struct program *program, const struct part *part, size_t out) {
    size_t close = add(program, CLOSE, part, out, NOWHERE);
    size_t inside = is_scope(part->node) ? close : compile_children(program, part, close);
    return add(program, OPEN, part, inside, NOWHERE);
}

struct program *program_new(const struct part *top, size_t text_length) {
    struct program *program = zeroed(1, sizeof *program);
    program->entry = compile(program, top, add(program, ACCEPT, NULL, NOWHERE, NOWHERE));
    program->taken = zeroed(program->length * (text_length + 2) / 8, 1);
    return program;
}

void program_free(struct program *program) {
    free(program->code);
    free(program->taken);
    free(program->path.items);
    free(program->pending.items);
    free(program->forks.items);
    free(program);
}

size_t program_reach(const struct program *program) {
    return program->reach;
}

static void push(struct states *states, struct state state) {
    states->items = extend(states->items, states->count, sizeof state);
    states->items[states->count++] = state;
}

static size_t bit_of(const struct program *program, struct state state) {
    return state.at * program->length + state.instruction;
}

static bool take_fork(struct program *program, struct state state) {
    size_t bit = bit_of(program, state);
    if (program->taken[bit / 8] >> bit % 8 & 1)
        return false;
    program->taken[bit / 8] |= (uint8_t)(1U << bit % 8);
    push(&program->forks, state);
    state.instruction = program->code[state.instruction].other;
    state.depth = program->path.count;
    push(&program->pending, state);
    return true;
}

static size_t scope_end(const struct part *part, struct stretch stretch, size_t at) {
    struct tree tree = scope_tree(part, stretch, at);
    size_t end = tree.count > 0 ? tree.matches[0].end : NOWHERE;
    free(tree.matches);
    return end;
}

/* Follows first choices until it fails or accepts. */
static bool follow(struct program *program, struct state state, struct stretch stretch) {
    program->path.count = state.depth;
    while (state.at != NOWHERE && state.at <= stretch.end && --*stretch.budget >= 0) {
        const struct instruction *instruction = &program->code[state.instruction];
        if (state.at > program->reach)
            program->reach = state.at;
        if (instruction->operation == ACCEPT)
            return stretch.end == NOWHERE ? state.at > stretch.start : state.at == stretch.end;
        if (instruction->operation != FORK)
            push(&program->path, state);
        else if (!take_fork(program, state))
            return false;
        if (instruction->operation == OPEN && instruction->part->node->atom)
            state.at = atom_step(instruction->part->node->atom, stretch.text, state.at);
        else if (instruction->operation == OPEN && is_scope(instruction->part->node))
            state.at = scope_end(instruction->part, stretch, state.at);
        state.instruction = instruction->next;
    }
    return false;
}

static struct tree tree_of_path(const struct program *program, struct stretch stretch) {
    struct tree tree = {0};
    size_t open = 0; /* Until a match closes, its `next` is its parent. */
    for (size_t i = 0; i < program->path.count; i++) {
        struct state state = program->path.items[i];
        const struct instruction *instruction = &program->code[state.instruction];
        if (instruction->operation == OPEN && is_scope(instruction->part->node)) {
            struct tree branch = scope_tree(instruction->part, stretch, state.at);
            graft(&tree, &branch);
            free(branch.matches);
            i++; /* past its close */
        } else if (instruction->operation == OPEN) {
            tree.matches = extend(tree.matches, tree.count, sizeof *tree.matches);
            tree.matches[tree.count] = (struct match){instruction->part, state.at, 0, open};
            open = tree.count++;
        } else {
            struct match *match = &tree.matches[open];
            open = match->next;
            match->end = state.at;
            match->next = tree.count;
        }
    }
    return tree;
}

struct tree greedy_tree(struct program *program, struct stretch stretch) {
    bool found = false;
    while (program->forks.count > 0)
        program->taken[bit_of(program, program->forks.items[--program->forks.count]) / 8] = 0;
    program->reach = stretch.start;
    program->pending.count = 0;
    push(&program->pending, (struct state){program->entry, stretch.start, 0});
    while (!found && program->pending.count > 0)
        found = follow(program, program->pending.items[--program->pending.count], stretch);
    return found ? tree_of_path(program, stretch) : (struct tree){0};
}
