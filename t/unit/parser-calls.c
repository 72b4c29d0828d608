/* parser-calls CHECK: what a parser promises about the order of its calls, and about descriptors.
 */
#include <errno.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/io.h"
#include "trials.h"

/* Each check has a new parser of this. */
static const struct trial strict_pairs = {PAIRS, REPARSE_LINES | REPARSE_STRICT,
                                          .patterns = {PAIR}};

static enum reparse_code push(struct reparse_parser *parser, const char *piece,
                              struct outcome *outcome) {
    return reparse_parser_push(parser, piece, strlen(piece), digest, outcome, &outcome->error);
}

static enum reparse_code end(struct reparse_parser *parser, struct outcome *outcome) {
    return reparse_parser_end(parser, digest, outcome, &outcome->error);
}

static void check_prompt(struct reparse_parser *parser) {
    struct outcome outcome = {0};
    char piece[] = "a=1";
    need(!push(parser, piece, &outcome) && !outcome.visits, "an open line is not visited");
    memset(piece, '?', strlen(piece));
    need(!push(parser, "2\nb=", &outcome) && outcome.visits == 1, "a line is visited at its end");
    need(!push(parser, "3", &outcome) && !end(parser, &outcome) && outcome.visits == 2,
         "the end of the text ends a line");
    need(!end(parser, &outcome) && outcome.visits == 2, "an end alone is an empty text");
    need(push(parser, "c=?", &outcome) == REPARSE_REJECTED, "an error is found in its own piece");
}

static void check_lasting_failure(struct reparse_parser *parser) {
    struct outcome first = {0}, later = {0};
    need(push(parser, "a=1\nb?\n", &first) == REPARSE_REJECTED && first.error.line == 2,
         "a push is rejected");
    need(push(parser, "c=3\n", &later) == REPARSE_REJECTED &&
             end(parser, &later) == REPARSE_REJECTED && !later.visits &&
             !strcmp(later.error.message, first.error.message),
         "the error lasts up to the end");
    need(!push(parser, "c=3\n", &later) && !*later.error.message && !later.error.line &&
             later.visits == 1,
         "a new text begins after the end");
}

static void check_open_text(struct reparse_parser *parser) {
    struct outcome outcome = {0};
    need(!push(parser, "a=", &outcome), "a push");
    need(reparse_parser_run(parser, "b=2", 3, digest, &outcome, NULL) == REPARSE_BAD_REQUEST &&
             reparse_parser_run_fd(parser, -1, digest, &outcome, NULL) == REPARSE_BAD_REQUEST,
         "no other text is taken");
    need(!push(parser, "1\nb", &outcome) && outcome.visits == 1, "the pushed text goes on");
}

static int reenter(const struct reparse_match *match, void *parser) {
    struct reparse_error error;
    char first = 0;
    return reparse_parser_run(parser, "b=2", 3, NULL, NULL, &error) != REPARSE_BAD_REQUEST ||
           error.code != REPARSE_BAD_REQUEST ||
           reparse_parser_run_fd(parser, -1, NULL, NULL, NULL) != REPARSE_BAD_REQUEST ||
           reparse_parser_push(parser, "b", 1, NULL, NULL, NULL) != REPARSE_BAD_REQUEST ||
           reparse_parser_end(parser, NULL, NULL, NULL) != REPARSE_BAD_REQUEST ||
           !reparse_text(match, 0, &first, 1) || first != 'a';
}

static void check_reentry(struct reparse_parser *parser) {
    need(!reparse_parser_run(parser, "a=1\na=2", 7, reenter, parser, NULL) &&
             !reparse_parser_push(parser, "a=1\na=2", 7, reenter, parser, NULL) &&
             !reparse_parser_end(parser, reenter, parser, NULL),
         "a visitor's calls are refused, and disturb nothing");
}

/* The other end stays open, so only the timeout can end the call. It may expire before the first
 * byte, inside a byte-order mark, or after a line. */
static void check_timeout(struct reparse_parser *parser) {
    static const char *const texts[] = {"", "\xEF", "a=1\nb"};
    const struct timeval timeout = {.tv_usec = 10000};
    for (size_t i = 0; i < LENGTH(texts); i++) {
        struct outcome outcome = {0};
        int ends[2];
        need(!socketpair(AF_UNIX, SOCK_STREAM, 0, ends) &&
                 !setsockopt(ends[0], SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout) &&
                 io_write(ends[1], texts[i], strlen(texts[i])),
             "a socket");
        need(reparse_parser_run_fd(parser, ends[0], digest, &outcome, &outcome.error) ==
                     REPARSE_SYSTEM &&
                 outcome.error.system_error == EAGAIN && outcome.visits == i / 2,
             "the timeout is an error, after the lines that came");
        struct reparse_pattern *const pattern = trial_pattern(&strict_pairs);
        need(reparse_parse_fd(pattern, ends[0], NULL, 0, NULL, NULL, NULL) == REPARSE_SYSTEM,
             "the same with no parser");
        reparse_free(pattern);
        need(!close(ends[0]) && !close(ends[1]), "the socket is left open");
    }
}

static void check_pipe(struct reparse_parser *parser) {
    struct outcome outcome = {0};
    int ends[2];
    need(!pipe(ends) && io_write(ends[1], PAIRS, strlen(PAIRS)) && !close(ends[1]), "a pipe");
    const int size = fcntl(ends[0], F_GETPIPE_SZ), flags = fcntl(ends[0], F_GETFL);
    need(size > 0 && !reparse_parser_run_fd(parser, ends[0], digest, &outcome, NULL) &&
             outcome.visits == 2,
         "reading the pipe");
    need(fcntl(ends[0], F_GETPIPE_SZ) == size && fcntl(ends[0], F_GETFL) == flags &&
             !close(ends[0]),
         "the pipe is left as it was");
    need(reparse_parser_run_fd(parser, ends[0], digest, &outcome, &outcome.error) ==
                 REPARSE_SYSTEM &&
             outcome.error.system_error == EBADF,
         "a closed descriptor is an error");
    need(!reparse_parser_run(parser, "a=1", 3, digest, &outcome, NULL) && outcome.visits == 3,
         "the parser takes another text");
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(struct reparse_parser *parser);
    } checks[] = {{"prompt", check_prompt},       {"lasting-failure", check_lasting_failure},
                  {"open-text", check_open_text}, {"reentry", check_reentry},
                  {"timeout", check_timeout},     {"pipe", check_pipe}};
    size_t i = 0;
    while (argc == 2 && i < LENGTH(checks) && strcmp(argv[1], checks[i].name) != 0)
        i++;
    need(argc == 2 && i < LENGTH(checks), "usage: parser-calls CHECK");
    struct reparse_pattern *const pattern = trial_pattern(&strict_pairs);
    struct reparse_parser *const parser = trial_parser(&strict_pairs, pattern, 2);
    checks[i].run(parser);
    reparse_parser_free(parser);
    reparse_free(pattern);
    puts("passed");
    return 0;
}
