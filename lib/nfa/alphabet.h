/* The paper's partition of the characters: two share a class if no set in the pattern tells them
 * apart, and a context if no assertion does. */
#ifndef NFA_ALPHABET_H
#define NFA_ALPHABET_H

#include "syntax/syntax.h"

enum { CLASS_LIMIT = 60000 };

/* The context of both ends of the text. Any other is the lowest class that has it. */
enum { CONTEXT_EDGE = 0xFFFF };

struct alphabet {
    uint32_t class_count;
    u32_vec starts;     /* the first codes of ascending intervals, from 0 */
    uint32_t *classes;  /* of each interval */
    uint32_t *examples; /* the lowest code of each class */
    uint32_t *contexts; /* of each class */
    uint32_t newline;   /* the class of \n, which has no other member */
};

/* Covers the codes from 0 to `last`. The sets of the other syntax, which may be all zeros, split
 * classes but not contexts. The caller frees the alphabet whether or not this fails. */
bool alphabet_build(struct alphabet *alphabet, const struct syntax *syntax,
                    const struct syntax *other, uint32_t last, struct reparse_error *error);
void alphabet_free(struct alphabet *alphabet);

/* Gives the line end the context of the text's ends: to its assertions, a line is the whole text.
 */
void alphabet_end_lines(struct alphabet *alphabet);

uint32_t alphabet_class(const struct alphabet *alphabet, uint32_t code);

/* Whether this code and all above it are in one class. */
bool alphabet_is_alike_from(const struct alphabet *alphabet, uint32_t code);

#endif
