/* Runs a text or a stream into an answer or a writer, as the programs do. */
#include "fuzz.h"

#include "engine/parser.h"

enum { OUTPUT_BOUND = 1 << 20 };

size_t answers_completed;

static bool keep(void *self, const uint8_t *bytes, size_t count, struct reparse_error *error) {
    struct outcome *const outcome = self;
    buffer_add(&outcome->out, bytes, count);
    return outcome->out.count < OUTPUT_BOUND || fail(error, REPARSE_STOPPED, "that is enough");
}

struct destination outcome_destination(struct outcome *outcome) {
    return (struct destination){keep, outcome};
}

void outcome_settle(struct outcome *outcome, bool worked, const struct reparse_error *error) {
    outcome->code = worked ? REPARSE_OK : error->code;
    answers_completed += worked;
    if (!worked)
        inspect_error(error);
}

static bool gave_up(const struct outcome *outcome) {
    return outcome->code == REPARSE_STOPPED || outcome->code == REPARSE_LIMIT;
}

void outcomes_agree(struct outcome a, struct outcome b) {
    insist(a.code == b.code || gave_up(&a) || gave_up(&b), "every route has the same verdict");
    insist(a.code || b.code ||
               (a.selected == b.selected && a.out.count == b.out.count &&
                (!a.out.count || !memcmp(a.out.at, b.out.at, a.out.count))),
           "every route has the same answer");
    free(a.out.at);
    free(b.out.at);
}

static bool pour(struct trial *trial, struct feed feed, const struct sink *sink) {
    const struct origin origin = {-1, feed.text.at, .size = feed.text.count};
    struct reader reader = {trial->automaton, &trial->run, .sink = sink};
    struct source source = {0};
    const bool poured =
        feed.stream
            ? reader_run(&reader, feed.stream, &trial->error)
            : source_open(&source, &origin, trial->automaton, &trial->error) &&
                  parse_text(trial->automaton, &source, &trial->run, NULL, sink, &trial->error);
    reader_free(&reader);
    source_free(&source);
    return poured;
}

struct outcome trial_answer(struct trial *trial, struct feed feed) {
    struct outcome outcome = {0};
    struct answer *const answer = answer_new(trial->automaton, &trial->request, &trial->run,
                                             outcome_destination(&outcome), &trial->error);
    const struct sink sink = answer ? answer_sink(answer) : sink_of_nothing();
    outcome_settle(&outcome, answer && pour(trial, feed, &sink), &trial->error);
    /* Whether a rejection or a later undecodable byte is met first depends on the chunks. */
    if (outcome.code == REPARSE_BAD_INPUT && is_converted(feed.text))
        outcome.code = REPARSE_REJECTED;
    outcome.selected = answer ? answer_findings(answer).selected : 0;
    answer_free(answer);
    return outcome;
}

int trial_record(struct trial *trial, struct feed feed, enum stream_kind kind,
                 enum encoding encoding) {
    const int fd = scratch_file();
    struct writer writer;
    insist(writer_open(&writer, fd, kind, encoding, trial->automaton, &trial->run, &trial->error),
           "a stream can be begun");
    const struct sink sink = writer_sink(&writer);
    const bool written = writer_conclude(&writer, pour(trial, feed, &sink), &trial->error);
    writer_free(&writer);
    if (written || trial->error.code == REPARSE_REJECTED)
        return rewound(fd);
    inspect_error(&trial->error);
    scratch_close(fd);
    return -1;
}

static struct feed reopen(struct trial *trial, struct stream *stream, int fd) {
    insist(trial_adopt(trial,
                       stream_start(stream, rewound(fd), "FE", trial->run.kernels, &trial->error)),
           "an automaton that was written can be read");
    return (struct feed){.stream = stream};
}

struct outcome trial_answer_file(struct trial *trial, int fd) {
    struct stream stream;
    const struct outcome outcome = trial_answer(trial, reopen(trial, &stream, fd));
    scratch_close(fd);
    return outcome;
}

/* Forged columns need not fit their text, so the two answers may differ. */
void trial_forged_stream(struct trial *trial, enum stream_kind kind) {
    const enum encoding encoding =
        sample_dial(&trial->sample, 2) ? ENCODING_ARCHIVE : ENCODING_RUNS;
    const int forged = trial_forge(trial, kind);
    struct stream stream;
    const int copy = trial_record(trial, reopen(trial, &stream, forged), STREAM_FOREST, encoding);
    free(trial_answer_file(trial, forged).out.at);
    if (copy >= 0)
        free(trial_answer_file(trial, copy).out.at);
}
