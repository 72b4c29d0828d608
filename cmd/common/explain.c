#include "explain.h"

#include "answer/answer.h"
#include "engine/explain.h"

static enum status print_plan(const struct options *options, const struct run_options *run,
                              const struct automaton *automaton, struct purpose purpose) {
    struct buffer out = {0};
    out.failed = !explain_plan(&out, run, automaton, purpose);
    return print_buffer(options, &out);
}

enum status explain_answer(const struct options *options, const struct run_options *run,
                           const struct automaton *automaton, bool reads_text) {
    struct reparse_error error;
    struct answer *const answer =
        answer_new(automaton, &options->request, run, (struct destination){0}, &error);
    if (!answer)
        return report(options, NULL, &error);
    struct purpose purpose = {answer_sink(answer).detail, reads_text, answer_paths(answer)};
    if (reads_text && (options->operand_count > 1 || options->files.recursive))
        purpose.suited |= path_bit(PATH_PARALLEL_FILES);
    answer_free(answer);
    return print_plan(options, run, automaton, purpose);
}

enum status explain_stream(const struct options *options, const struct run_options *run,
                           const struct automaton *automaton, bool reads_text,
                           enum encoding encoding) {
    return print_plan(
        options, run, automaton,
        (struct purpose){
            encoding < ENCODING_EDGES && !options->quiet ? DETAIL_COLUMNS : DETAIL_EDGES,
            reads_text, encoding == ENCODING_QUICKEST ? path_bit(PATH_EDGE_FRAMES) : 0});
}
