/* An abbreviation of a long option keeps the meaning that it had in version 1.0. */
#ifndef CMD_OPTIONS_ABBREVIATIONS_H
#define CMD_OPTIONS_ABBREVIATIONS_H

#include "entry.h"

/* The only option of that version's program that starts with the word, or NULL. */
const char *first_meaning(enum program_bit program, const char *word, size_t length);

#endif
