#include "piece/sink.h"

static bool ignore(void *self, struct task *task, const struct piece *piece,
                   struct reparse_error *error) {
    (void)self, (void)task, (void)piece, (void)error;
    return true;
}

struct sink sink_of_nothing(void) {
    return (struct sink){ignore, NULL, .detail = DETAIL_NODES};
}
