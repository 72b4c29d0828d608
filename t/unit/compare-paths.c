/* compare-paths SEED COUNT: random patterns on long texts give one answer, whichever fast paths are
 * off, as with all of them off. The oracle judges that plain answer, but only on texts too short
 * for most of the paths. Prints how many trials each path ran in. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "answer/answer.h"
#include "base/io.h"
#include "engine/parser.h"
#include "format/automaton_file.h"
#include "format/reader.h"
#include "format/writer.h"

struct trial {
    uint64_t seed;
    struct buffer pattern, text;
    struct settings settings;
    struct request request;
    unsigned groups;
    size_t ran[PATH_COUNT], answered;
};

static uint32_t draw(struct trial *trial, size_t bound) {
    trial->seed = trial->seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((trial->seed >> 33) % bound);
}

#define PICK(trial, ...)                                                                           \
    ((const char *const[]){__VA_ARGS__})[draw(trial, LENGTH(((const char *const[]){__VA_ARGS__})))]
#define RARE_WORDS "key", "K=", "@", "zéz", "語z", "Q\n", "xy"

static void add_expression(struct trial *trial, unsigned depth);

static void add_atom(struct trial *trial, unsigned depth) {
    struct buffer *const out = &trial->pattern;
    const uint32_t kind = draw(trial, depth ? 10 : 7);
    if (kind < 2) {
        buffer_string(out, PICK(trial, "(?:", "(?:", "(?i:"));
        buffer_format(out, "%s)", PICK(trial, RARE_WORDS));
    } else if (kind < 6) {
        buffer_string(out, PICK(trial, "a", "b", "[ab]", "\\w", "\\d", " ", "\\s", ".", "[^ ]", "é",
                                "\\n", "(?s:.)"));
    } else if (kind == 6) {
        buffer_string(out,
                      PICK(trial, "\\b", "^", "$", "\\B", "(?<!a)", "(?!1)", "(?!ab)", "(?<=b )",
                           "(?:)", "(?!.\\z)", "(?=[ab]* )", "(?<!a\\w+)", "(?!.*key)", "(?>a|ab)",
                           "(?<=(?<g1>\\w+) )", "(?=(?<g2>.*))", "\\w++"));
        return;
    } else {
        if (kind == 7)
            buffer_string(out, "(?:");
        else
            buffer_format(out, "(?<g%u>", trial->groups++ % 4);
        add_expression(trial, depth - 1);
        buffer_byte(out, ')');
    }
    if (draw(trial, kind < 2 ? 5 : 2) == 0)
        buffer_string(
            out, PICK(trial, "*", "+", "+", "?", "*?", "+?", "{2}", "{1,4}", "{0,9}?", "{2,}"));
}

static void add_expression(struct trial *trial, unsigned depth) {
    for (uint32_t branches = draw(trial, 4) ? 1 : 2 + draw(trial, 2); branches--;) {
        for (uint32_t atoms = 1 + draw(trial, 4); atoms--;)
            add_atom(trial, depth);
        buffer_string(&trial->pattern, branches ? "|" : "");
    }
}

static void make_pattern(struct trial *trial) {
    const uint32_t kind = draw(trial, 8);
    trial->settings =
        (struct settings){kind < 5   ? FRAMING_SEARCH
                          : kind < 7 ? FRAMING_LINES
                                     : FRAMING_WHOLE,
                          .strict = kind == 6 && !draw(trial, 4), .bytes = !draw(trial, 12)};
    trial->pattern.count = trial->groups = 0;
    buffer_string(&trial->pattern, kind < 5   ? "(?:"
                                   : kind < 7 ? PICK(trial, ".*?(?:", ".*(?:", "(?:")
                                              : "(?:(?:");
    add_expression(trial, 2);
    buffer_string(&trial->pattern, kind < 5   ? ")"
                                   : kind < 7 ? ").*"
                                              : PICK(trial, ")|(?s:.))*", ")|[^Q])*"));
}

/* The rare words come thick in some stretches and not at all in others. */
static void make_text(struct trial *trial) {
    const bool ascii = draw(trial, 2);
    const size_t length = draw(trial, 6) ? 17000 + draw(trial, 16000) : draw(trial, 300);
    trial->text.count = 0;
    for (uint32_t rarity = 1; trial->text.count < length;) {
        if (rarity == 1 || !draw(trial, 3000))
            rarity = 8U << draw(trial, 9);
        buffer_string(&trial->text, !draw(trial, rarity) ? PICK(trial, RARE_WORDS)
                                    : ascii || draw(trial, 12)
                                        ? PICK(trial, "a", "b", "ab", "ba", "1", " ", " ", "c", "d",
                                               "aab ", "c\n")
                                        : PICK(trial, "é", "語", "\r\n", "\r", "\xC3", "\x80"));
    }
}

static void make_request(struct trial *trial) {
    static const enum style styles[] = {STYLE_TEXT, STYLE_SPANS, STYLE_JSON, STYLE_TSV,
                                        STYLE_OUTLINE};
    static const enum question questions[] = {
        ASK_MATCHES, ASK_MATCHES,   ASK_MATCHES,   ASK_MATCHES,   ASK_MATCHES,     ASK_MATCHES,
        ASK_COUNT,   ASK_UNMATCHED, ASK_HIGHLIGHT, ASK_UNTOUCHED, ASK_COUNT_TREES, ASK_AMBIGUITIES};
    struct request *const request = &trial->request;
    *request = (struct request){questions[draw(trial, LENGTH(questions))],
                                .pick = draw(trial, 8) ? PICK_GREEDY : PICK_POSIX};
    request->print_count = request->question == ASK_COUNT;
    if (request->question != ASK_MATCHES)
        return;
    request->print.style = styles[draw(trial, LENGTH(styles))];
    request->print.line_numbers = !draw(trial, 4);
    request->query = trial->groups && draw(trial, 2) ? "g0" : NULL;
    /* Every reading of a long occurrence would be too many to print. */
    request->all = trial->settings.framing == FRAMING_LINES &&
                   request->print.style == STYLE_SPANS && request->pick == PICK_GREEDY;
}

static bool keep(void *self, const uint8_t *bytes, size_t count, struct reparse_error *error) {
    struct buffer *const out = self;
    buffer_add(out, bytes, count);
    return !out->failed || fail_memory(error);
}

static bool pour_text(const struct trial *trial, const struct automaton *automaton,
                      const struct run_options *run, const struct sink *sink,
                      struct reparse_error *error) {
    const struct origin origin = {-1, trial->text.count ? trial->text.at : (const uint8_t *)"",
                                  .size = trial->text.count};
    struct source source = {0};
    const bool poured = source_open(&source, &origin, automaton, error) &&
                        parse_text(automaton, &source, run, NULL, sink, error);
    source_free(&source);
    return poured;
}

static bool pour_through_file(const struct trial *trial, const struct automaton *automaton,
                              const struct run_options *run, enum encoding encoding,
                              const struct sink *sink, struct reparse_error *error) {
    const int fd = io_temporary();
    struct writer writer;
    struct stream stream;
    struct reader reader = {automaton, run, .sink = sink};
    struct automaton *stored = NULL;
    if (writer_open(&writer, fd, STREAM_FOREST, encoding, automaton, run, error)) {
        const struct sink into = writer_sink(&writer);
        writer_conclude(&writer, pour_text(trial, automaton, run, &into, error), error);
    }
    const bool poured = lseek(fd, 0, SEEK_SET) == 0 &&
                        (stored = stream_start(&stream, fd, "F", run->kernels, error)) &&
                        reader_run(&reader, &stream, error);
    reader_free(&reader);
    writer_free(&writer);
    automaton_free(stored);
    (void)close(fd);
    return poured;
}

/* What a rejected text prints first depends on the chunks, so only the rejection's place counts. */
static void answer_into(struct buffer *out, const struct trial *trial,
                        const struct automaton *automaton, const struct run_options *run,
                        uint32_t route) {
    struct reparse_error error = {0};
    struct answer *const answer =
        answer_new(automaton, &trial->request, run, (struct destination){keep, out}, &error);
    const struct sink sink = answer ? answer_sink(answer) : sink_of_nothing();
    out->count = 0;
    if (answer &&
        (route > 1 ? pour_text(trial, automaton, run, &sink, &error)
                   : pour_through_file(trial, automaton, run,
                                       route ? ENCODING_EDGES : ENCODING_RUNS, &sink, &error))) {
        const struct findings findings = answer_findings(answer);
        buffer_format(out, "%llu %llu %llu", (unsigned long long)findings.selected,
                      (unsigned long long)findings.skipped,
                      (unsigned long long)findings.first_skipped);
    } else {
        out->count = 0;
        buffer_format(out, "error %d at %llu", (int)error.code, (unsigned long long)error.offset);
    }
    answer_free(answer);
}

static bool agrees(struct trial *trial, const struct automaton *automaton,
                   const struct buffer *plain, struct buffer *fast) {
    static const size_t chunks[] = {700, 3000, 9000, 20000, CHUNK_DEFAULT};
    struct meter meter = {0};
    struct reparse_error error;
    const uint32_t route = draw(trial, 6);
    path_set off = draw(trial, 2) ? 0 : draw(trial, path_bit(PATH_COUNT));
    off &= draw(trial, path_bit(PATH_COUNT));
    const struct run_options run = {1 + draw(trial, 5), chunks[draw(trial, LENGTH(chunks))],
                                    kernels_choose(&error), &meter, .disabled = off};
    answer_into(fast, trial, automaton, &run, route);
    for (enum path path = 0; path < PATH_COUNT; path++)
        trial->ran[path] += meter.paths[path] > 0;
    if (fast->count == plain->count && !memcmp(fast->at, plain->at, plain->count))
        return true;
    printf("pattern %s\nframing %d, strict %d, bytes %d, question %d, style %d, pick %d; -j%u "
           "--chunk %zu, route %u, off:",
           buffer_text(&trial->pattern), (int)trial->settings.framing, trial->settings.strict,
           trial->settings.bytes, (int)trial->request.question, (int)trial->request.print.style,
           (int)trial->request.pick, run.jobs, run.chunk, route);
    for (enum path path = 0; path < PATH_COUNT; path++)
        if (paths_have(off, path))
            printf(" %s", path_name(path));
    printf("\n%zu bytes of answer in place of %zu, ending in: %s\n", fast->count, plain->count,
           buffer_text(fast) + fast->count - MIN(fast->count, 40));
    return false;
}

static bool run_trial(struct trial *trial, struct buffer *plain, struct buffer *fast) {
    const struct run_options run = {1, 5000, &portable_kernels,
                                    .disabled = path_bit(PATH_COUNT) - 1};
    struct reparse_error error;
    make_pattern(trial);
    make_text(trial);
    make_request(trial);
    const struct syntax_options options = {.bytes = trial->settings.bytes};
    struct automaton *const automaton = automaton_compile(trial->pattern.at, trial->pattern.count,
                                                          &options, &trial->settings, &error);
    bool agreed = true;
    if (automaton) {
        answer_into(plain, trial, automaton, &run, 2);
        trial->answered += plain->count > 40;
    }
    for (int i = 0; automaton && agreed && i < 3; i++)
        agreed = agrees(trial, automaton, plain, fast);
    automaton_free(automaton);
    return agreed;
}

int main(int argc, char **argv) {
    struct trial trial = {0};
    struct buffer plain = {0}, fast = {0};
    const uint64_t first = argc == 3 ? strtoull(argv[1], NULL, 10) : 0,
                   count = argc == 3 ? strtoull(argv[2], NULL, 10) : 0;
    bool agreed = count;
    for (uint64_t seed = first; agreed && seed < first + count; seed++) {
        trial.seed = seed * 0x9E3779B97F4A7C15U;
        if (!(agreed = run_trial(&trial, &plain, &fast)))
            printf("seed %llu differs\n", (unsigned long long)seed);
    }
    printf("answered: %zu\n", trial.answered);
    for (enum path path = 0; path < PATH_COUNT; path++)
        printf("%s: %zu\n", path_name(path), trial.ran[path]);
    free(trial.pattern.at);
    free(trial.text.at);
    free(plain.at);
    free(fast.at);
    return !agreed;
}
