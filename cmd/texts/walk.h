/* The texts that regrep's operands stand for, in order: under -r, with the files in their folders,
 * and less those that --include and --exclude leave out. */
#ifndef CMD_TEXTS_WALK_H
#define CMD_TEXTS_WALK_H

#include "../options/options.h"

/* All zeros but for the options is ready. */
struct walk {
    const struct options *options;
    size_t operands_done;
    VEC(struct folder) folders; /* those being walked, the innermost last */
    struct buffer path;
    bool gave_up; /* for want of memory, and has said so */
};

struct walked {
    const char *path; /* "-" is standard input; it lasts until the next call */
    bool in_folder;   /* it was met in a folder, as a regular file */
    int failure;      /* an errno if it is a folder that cannot be read, and else 0 */
};

/* False at the end. Running out of memory is a `failure` too. */
bool walk_next(struct walk *walk, struct walked *walked);
void walk_free(struct walk *walk);

#endif
