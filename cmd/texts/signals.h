/* Under --idle, SIGINT and SIGTERM end a live text before they end the program. */
#ifndef CMD_TEXTS_SIGNALS_H
#define CMD_TEXTS_SIGNALS_H

#include <stdatomic.h>

/* Returns where the number of such a signal will appear. A second one acts at once, and one that
 * was ignored stays so. */
const atomic_int *signals_defer(void);

/* Ends that, and dies of the signal if one came. */
void signals_release(void);

#endif
