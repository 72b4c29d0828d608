/* Decides where a target finds a field: in which enclosing node, and from which of its groups. */
#ifndef PRINT_SUPPLY_H
#define PRINT_SUPPLY_H

#include "print/plan.h"

/* `count` nodes from `first` in the supplier's list. */
struct supply {
    uint32_t holder; /* NONE if the field never occurs together with the target */
    size_t first, count;
};

struct supplier {
    struct printer *printer;
    const struct syntax *syntax;
    struct reparse_error *error;
    uint32_t target;
    uint32_t *first_named, *next_named; /* each name's nodes, ascending */
    struct kin *kin;                    /* by node */
    uint32_t stamp, stamped_name;
    VEC(struct meeting) meetings;
    u32_vec nodes;
};

/* The caller frees the supplier either way. */
bool supplier_init(struct supplier *supplier, struct printer *printer, struct reparse_error *error);
void supplier_free(struct supplier *supplier);

/* Turns to another target, and empties the list. */
void supplier_aim(struct supplier *supplier, uint32_t target);

bool supplier_find(struct supplier *supplier, struct label label, struct supply *supply);

/* The same for a label with a position. That counts within the target, or else within the nearest
 * named group or record around it that has the label inside. */
bool supplier_find_counted(struct supplier *supplier, struct label label, struct supply *supply);

#endif
