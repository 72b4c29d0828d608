/* Searches many small files on all threads, with the output in the order of the files. */
#ifndef CMD_TEXTS_BATCHES_H
#define CMD_TEXTS_BATCHES_H

#include "search.h"

/* Searches the rest of the walk, starting with `first`, which came from it. The given search takes
 * the texts that are not small files, and gets the outcome of all. */
void search_in_batches(struct search *search, struct walk *walk, const struct walked *first);

#endif
