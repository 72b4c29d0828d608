/* Errors and warnings, with their places in the pattern or in a file of definitions. */
#include "syntax/parser.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/utf8.h"

enum { WARNING_LIMIT = 10 };

void locate_in_file(struct reparse_error *error, const char *source, struct phrase file,
                    const uint8_t *at) {
    struct reparse_error printable;
    error_set(&printable, REPARSE_OK, "%s", source ? source : "");
    const size_t length = utf8_whole((const uint8_t *)printable.message,
                                     strnlen(printable.message, sizeof error->source - 1));
    snprintf(error->source, sizeof error->source, "%.*s", (int)length, printable.message);
    error_locate(error, file.at, file.length, (size_t)(at - file.at));
}

/* A built-in definition has no file to show, so the place is where the user asked for it. */
static void locate(const struct parser *parser, const uint8_t *at, struct reparse_error *error) {
    for (size_t i = parser->scopes.count; i-- > 0;) {
        const struct scope *const scope = &parser->scopes.at[i];
        if (scope->kind != SCOPE_DEFINITION)
            continue;
        const struct definition definition = pattern_definition(parser, scope);
        if (definition.source) {
            locate_in_file(error, definition.source, definition.file, at);
            return;
        }
        at = scope->opening;
    }
    const struct pattern_text *const text = &parser->text;
    locate_in_file(error, text->source, (struct phrase){text->at, text->length}, at);
}

__attribute__((format(printf, 3, 0))) static void compose(struct reparse_error *error,
                                                          enum reparse_code code,
                                                          const char *format, va_list arguments) {
    char message[sizeof error->message];
    if (vsnprintf(message, sizeof message, format, arguments) < 0)
        message[0] = '\0';
    error_set(error, code, "%s", message);
}

void pattern_error(struct parser *parser, enum reparse_code code, const uint8_t *at,
                   const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    compose(parser->error, code, format, arguments);
    va_end(arguments);
    locate(parser, at, parser->error);
}

static bool is_new(const warning_vec *warnings, const struct warning *warning) {
    for (size_t i = 0; i < warnings->count; i++)
        if ((warnings->at[i].if_nothing_found && warning->if_nothing_found) ||
            !strcmp(warnings->at[i].report.message, warning->report.message))
            return false;
    return true;
}

bool pattern_warning(struct parser *parser, bool if_nothing_found, const uint8_t *at,
                     const char *format, ...) {
    warning_vec *const warnings = parser->options->warnings;
    if (!warnings || warnings->count >= WARNING_LIMIT)
        return true;
    struct warning warning = {.if_nothing_found = if_nothing_found};
    va_list arguments;
    va_start(arguments, format);
    compose(&warning.report, REPARSE_OK, format, arguments);
    va_end(arguments);
    if (!is_new(warnings, &warning))
        return true;
    locate(parser, at, &warning.report);
    return vec_push(warnings, warning) || fail_memory(parser->error);
}
