#include "parse/split.h"

struct parse_worker *parse_worker_new(const struct run_options *run) {
    const size_t front = tail_room(run);
    struct parse_worker *const worker = calloc(1, sizeof *worker);
    if (!worker || !(worker->buffer =
                         calloc(1, front + CACHE_LINE + run->chunk + CHUNK_SLACK + TEXT_PADDING))) {
        free(worker);
        return NULL;
    }
    worker->chunk.text = worker->buffer + front + bytes_to_line(worker->buffer + front);
    return worker;
}

void parse_worker_free(struct parse_worker *worker) {
    if (!worker)
        return;
    cache_free(worker->cache);
    free(worker->relations.at);
    stretch_free(&worker->stretch);
    free(worker->buffer);
    free(worker);
}

bool split_claim(struct source *source, const struct run_options *run, struct parse_worker *worker,
                 struct reparse_error *error) {
    worker->fresh = true;
    return source_next(source, run->chunk, &worker->chunk, error);
}

bool split_read(const struct source *source, struct parse_worker *worker,
                struct reparse_error *error) {
    return source_fetch(source, &worker->chunk, error);
}
