#include "format/automaton_file.h"

bool stream_begin_version(struct stream *stream, int fd, enum stream_kind kind,
                          unsigned least_version, const struct automaton *automaton,
                          const struct kernels *kernels, struct reparse_error *error) {
    const unsigned version = MAX(least_version, automaton_version(automaton));
    struct draft draft = {0};
    put_automaton(draft_begin(&draft, FRAME_AUTOMATON), automaton);
    bool written = stream_create_version(stream, fd, kind, version, kernels, error) &&
                   stream_put(stream, &draft, error);
    if (written && kind == STREAM_AUTOMATON) {
        put_tables(draft_begin(&draft, FRAME_TABLES), automaton);
        written = stream_put(stream, &draft, error);
    }
    free(draft.fields.at);
    return written;
}

bool stream_begin(struct stream *stream, int fd, enum stream_kind kind,
                  const struct automaton *automaton, const struct kernels *kernels,
                  struct reparse_error *error) {
    return stream_begin_version(stream, fd, kind, 1, automaton, kernels, error);
}

struct automaton *stream_start(struct stream *stream, int fd, const char *wanted,
                               const struct kernels *kernels, struct reparse_error *error) {
    struct frame frame = {0};
    struct wire wire;
    struct automaton *automaton = NULL;
    if (stream_open(stream, fd, wanted, kernels, error) &&
        stream_expect(stream, FRAME_AUTOMATON, &frame, &wire, error))
        automaton = get_automaton(&wire, error);
    if (automaton && stream->kind == STREAM_AUTOMATON &&
        !(stream_expect(stream, FRAME_TABLES, &frame, &wire, error) &&
          get_tables(&wire, automaton, error) && stream_close(stream, error))) {
        automaton_free(automaton);
        automaton = NULL;
    }
    free(frame.payload.at);
    return automaton;
}

bool check_same_automaton(const struct automaton *a, const struct automaton *b,
                          struct reparse_error *error) {
    struct buffer first = {0}, second = {0};
    put_automaton(&first, a);
    put_automaton(&second, b);
    const bool failed = first.failed || second.failed;
    const bool same =
        !failed && first.count == second.count && !memcmp(first.at, second.at, first.count);
    free(first.at);
    free(second.at);
    if (failed)
        return fail_memory(error);
    return same || fail(error, REPARSE_BAD_INPUT,
                        "this was made with a different automaton: another pattern, or other "
                        "options of recomp");
}
