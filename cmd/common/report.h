/* What the programs say on standard error, and how they end. */
#ifndef CMD_REPORT_H
#define CMD_REPORT_H

#include "../options/options.h"

/* As in grep. */
enum status { STATUS_YES, STATUS_NO, STATUS_ERROR };

/* `file` may be NULL. Users' text in it or in the arguments is made safe to print. */
void warn(const struct options *options, const char *file, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Prints the error, which concerns the file, and returns the status that it calls for. */
enum status report(const struct options *options, const char *file,
                   const struct reparse_error *error);

struct diversion {
    void (*take)(void *self, const char *message, size_t length);
    void *self;
};

/* Sends this thread's messages there, or with NULL to standard error. Returns where they went. */
const struct diversion *divert_messages(const struct diversion *diversion);

bool concerns_output(const struct reparse_error *error);

/* Standard output, or nowhere under -q. If `written` is not NULL, a write sets it. */
struct destination destination_for(const struct options *options, bool *written);
bool write_stdout(void *written, const uint8_t *bytes, size_t count, struct reparse_error *error);

/* Writes a buffer there, and frees it. */
enum status print_buffer(const struct options *options, struct buffer *out);

/* Closes standard output, which may be where a failed write shows, and frees the options. */
int finish(struct options *options, enum status status);

#endif
