/* Arranges the C library's heap for a run. Only a program may do that, since it is the process's.
 */
#ifndef CMD_HEAP_H
#define CMD_HEAP_H

#include "pool/run_options.h"

/* Prepares this thread's heap, and has the run prepare those of its own threads. The caller frees
 * the result, which may be NULL, when the run is over. */
void *heap_start(struct run_options *run);

#endif
