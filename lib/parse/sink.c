#include "parse/sink.h"

static bool ignore(void *self, struct ticket *ticket, const struct piece *piece,
                   struct reparse_error *error) {
    (void)self, (void)ticket, (void)piece, (void)error;
    return true;
}

struct sink sink_of_nothing(void) {
    return (struct sink){ignore, NULL, .detail = DETAIL_SKETCH};
}
