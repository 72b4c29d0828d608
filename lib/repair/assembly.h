/* The next piece that a worker will hand on, while its text and marks are added in order. */
#ifndef REPAIR_ASSEMBLY_H
#define REPAIR_ASSEMBLY_H

#include "base/buffer.h"
#include "repair/repair.h"

/* An action's number must fit 16 bits. A few can still be added once this many are there. */
enum { ASSEMBLY_ACTIONS = (1 << 16) - 16 };

/* A failure to allocate sticks, and assembly_finish reports it. All zeros is empty. */
struct assembly {
    uint64_t offset, line;
    uint32_t unit;
    uint32_t skipped; /* the automaton's number for a skipped line */
    struct buffer text;

    /* The parts of a mark list. */
    u32_vec steps;
    VEC(uint16_t) entries;
    VEC(struct action) actions;
    u32_vec lones;
    mark_vec marks;

    /* For each action of the list that is being copied: `round` plus the number of its copy. */
    uint64_t *copies;
    uint64_t round; /* a multiple of 65536 that grows whenever the assembly is emptied */

    VEC(struct repaired) repaired;
    size_t inherited;  /* how many of them ended in earlier pieces */
    size_t first_edit; /* its step, or SIZE_MAX */
    bool failed;
};

/* False if memory ran out. The caller frees the assembly either way. */
bool assembly_init(struct assembly *assembly, uint32_t skipped);
void assembly_free(struct assembly *assembly);

/* Empties the assembly, and says where it lies. */
void assembly_begin(struct assembly *assembly, uint64_t offset, uint64_t line, uint32_t unit);

/* Begins the assembly where `earlier` ends, with its repaired records. The two may be the same. */
void assembly_follow(struct assembly *assembly, const struct assembly *earlier,
                     const struct kernels *kernels);

static inline uint64_t assembly_end(const struct assembly *assembly) {
    return assembly->offset + assembly->text.count;
}

/* Adds marks at the assembly's end. */
void assembly_marks(struct assembly *assembly, const struct mark *marks, size_t count);

/* A stretch of a piece with its marks, which are those from one spot up to another. */
struct marked_stretch {
    const struct marked_piece *piece;
    size_t from, to;
    struct spot first, end;
};

/* Adds the stretch, or as much as there are actions left for, and moves its start past that. All
 * that is copied between two beginnings must be of one piece. */
void assembly_copy(struct assembly *assembly, struct marked_stretch *stretch);

/* Notes an edit at the assembly's end. */
static inline void assembly_edit(struct assembly *assembly) {
    assembly->first_edit = MIN(assembly->first_edit, assembly->text.count);
}

/* Notes a repaired record that ends at the assembly's end. */
void assembly_close_record(struct assembly *assembly, uint64_t start, unsigned distance);

/* Describes the assembly as a piece, which lasts until the assembly changes. */
bool assembly_finish(struct assembly *assembly, const struct kernels *kernels, struct piece *piece,
                     struct marked_piece *marked, struct reparse_error *error);

#endif
