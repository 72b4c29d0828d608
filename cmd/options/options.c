#include "options.h"

#include <stdarg.h>
#include <stdio.h>

#include "../common/report.h"

void usage_error(const struct options *options, const char *format, ...) {
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    warn(options, NULL, "%s", text);
    (void)fprintf(stderr, "Try '%s --help'.\n", options->program->name);
    exit(STATUS_ERROR);
}

void require(const struct options *options, bool condition, const char *complaint) {
    if (!condition)
        usage_error(options, "%s", complaint);
}

void choose_one(struct given given, const char **chosen) {
    if (*chosen && strcmp(*chosen, given.entry->name) != 0)
        usage_error(given.options, "--%s and --%s exclude each other", *chosen, given.entry->name);
    *chosen = given.entry->name;
}

const char *operand(const struct options *options, size_t index) {
    return index < options->operand_count ? options->operands[index] : "-";
}

void expect_operands(const struct options *options, size_t least, size_t most,
                     const char *missing) {
    if (options->operand_count < least)
        usage_error(options, "%s is missing", missing);
    if (options->operand_count > most)
        usage_error(options, "one operand too many: '%s'", options->operands[most]);
}
