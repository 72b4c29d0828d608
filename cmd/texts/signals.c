#include "signals.h"

#include <signal.h>

#include "base/vec.h"

static const int deferred[] = {SIGINT, SIGTERM};
static atomic_int caught;

static void replace_handlers(void (*from)(int), void (*to)(int)) {
    struct sigaction wanted = {.sa_handler = to, .sa_flags = SA_RESTART}, present;
    sigemptyset(&wanted.sa_mask);
    for (size_t i = 0; i < LENGTH(deferred); i++)
        if (!sigaction(deferred[i], NULL, &present) && present.sa_handler == from)
            (void)sigaction(deferred[i], &wanted, NULL);
}

static void note_signal(int number) {
    caught = number;
    replace_handlers(note_signal, SIG_DFL);
}

const atomic_int *signals_defer(void) {
    replace_handlers(SIG_DFL, note_signal);
    return &caught;
}

void signals_release(void) {
    replace_handlers(note_signal, SIG_DFL);
    if (caught)
        (void)raise(caught);
}
