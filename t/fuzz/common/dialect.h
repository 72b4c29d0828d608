/* For the targets that try every way of giving a pattern. Their dials may end in a slash and five
 * more: the dialect, -F, -w, whether each line is a pattern, and whether it comes from a file. */
#ifndef FUZZ_DIALECT_H
#define FUZZ_DIALECT_H

#include "fuzz.h"

/* Takes those dials into the trial's options, and returns the rest of them as a text to be. */
struct pattern_text trial_dial_dialect(struct trial *trial);

/* As trial_compile, and insists that every warning is fit to show. */
bool trial_compile_text(struct trial *trial, struct pattern_text text);

#endif
