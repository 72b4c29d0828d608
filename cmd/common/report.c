#include "report.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

#include "base/io.h"

static _Thread_local const struct diversion *diversion;

const struct diversion *divert_messages(const struct diversion *wanted) {
    const struct diversion *const former = diversion;
    diversion = wanted;
    return former;
}

static void say(const struct options *options, const char *file,
                const struct reparse_error *error) {
    struct reparse_error name; /* for its way with unprintable text */
    char place[48] = "", text[4 * sizeof *error];
    error_set(&name, REPARSE_OK, "%s", *error->source ? error->source : file ? file : "");
    if (error->line)
        (void)snprintf(place, sizeof place, ":%" PRIu64 ":%" PRIu64, error->line, error->column);
    int length = snprintf(text, sizeof text, "%s: %s%s%s%s\n", options->program->name, name.message,
                          *name.message ? place : "", *name.message ? ": " : "", error->message);
    if (*error->excerpt)
        length += snprintf(text + length, sizeof text - (size_t)length, "  %s\n  %*s^\n",
                           error->excerpt, (int)error->caret, "");
    if (diversion)
        diversion->take(diversion->self, text, MIN((size_t)length, sizeof text - 1));
    else
        (void)fputs(text, stderr);
}

void warn(const struct options *options, const char *file, const char *format, ...) {
    struct reparse_error warning;
    char text[sizeof warning.message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    error_set(&warning, REPARSE_OK, "%s", text);
    say(options, file, &warning);
}

bool concerns_output(const struct reparse_error *error) {
    return error->system_error && strstr(error->message, WRITE_ACTION);
}

enum status report(const struct options *options, const char *file,
                   const struct reparse_error *error) {
    const bool rejected = error->code == REPARSE_REJECTED;
    if (error->code == REPARSE_BAD_REQUEST)
        file = error->line ? "query" : NULL;
    /* A reader that has had enough is no news, even where SIGPIPE is ignored. */
    if (error->system_error != EPIPE && !(rejected && options->quiet))
        say(options, concerns_output(error) || error->code == REPARSE_NO_MEMORY ? NULL : file,
            error);
    return rejected ? STATUS_NO : STATUS_ERROR;
}

bool write_stdout(void *written, const uint8_t *bytes, size_t count, struct reparse_error *error) {
    if (written)
        *(bool *)written = true;
    return io_write(STDOUT_FILENO, bytes, count) || fail_system(error, errno, WRITE_ACTION);
}

struct destination destination_for(const struct options *options, bool *written) {
    return (struct destination){options->quiet ? NULL : write_stdout, written};
}

enum status print_buffer(const struct options *options, struct buffer *out) {
    struct reparse_error error;
    const bool written = out->failed
                             ? fail_memory(&error)
                             : options->quiet || write_stdout(NULL, out->at, out->count, &error);
    free(out->at);
    *out = (struct buffer){0};
    return written ? STATUS_YES : report(options, NULL, &error);
}

int finish(struct options *options, enum status status) {
    struct reparse_error error;
    free(options->patterns.definition_files.at);
    free(options->patterns.given.at);
    free(options->answer.conversions.at);
    free(options->files.file_rules.at);
    free(options->files.folder_rules.at);
    if (!close(STDOUT_FILENO) || errno == EINTR)
        return (int)status;
    fail_system(&error, errno, WRITE_ACTION);
    return (int)report(options, NULL, &error);
}
