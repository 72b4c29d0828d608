#include "base/error.h"

#include <errno.h>
#include <locale.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"

enum { EXCERPT_BEFORE = 60, EXCERPT_AFTER = 30 };

static bool is_printable(uint32_t code) {
    const bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return code >= 0x20 && (code < 0x7F || code > 0x9F) && !reorders && code != 0xFEFF &&
           code != UTF8_INVALID;
}

/* Close enough to place a caret: combining marks take no cell, East Asian text takes two. */
static unsigned cells(uint32_t code) {
    static const uint32_t wide[][2] = {{0x1100, 0x115F},  {0x2E80, 0xA4CF}, {0xAC00, 0xD7A3},
                                       {0xF900, 0xFAFF},  {0xFF00, 0xFF60}, {0x1F300, 0x1FAFF},
                                       {0x20000, 0x3FFFD}};
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++)
        if (code >= wide[i][0] && code <= wide[i][1])
            return 2;
    return code >= 0x300 && code <= 0x36F ? 0 : 1;
}

/* Appends as much of the text as fits, made safe to print. Returns its width in cells. */
static unsigned append_safely(char *to, size_t room, const uint8_t *text, size_t length) {
    size_t used = strlen(to);
    unsigned width = 0;
    for (size_t at = 0; at < length && used + 5 <= room;) {
        const struct character c = utf8_decode(text + at, length - at);
        if (is_printable(c.code)) {
            memcpy(to + used, text + at, c.length);
            used += c.length, at += c.length, width += cells(c.code);
        } else {
            const int size = text[at] == '\t' ? snprintf(to + used, 5, "\\t")
                                              : snprintf(to + used, 5, "\\x%02X", text[at]);
            used += (size_t)size, at++, width += (unsigned)size;
        }
    }
    to[used] = '\0';
    return width;
}

void error_set(struct reparse_error *error, enum reparse_code code, const char *format, ...) {
    char raw[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(raw, sizeof raw, format, arguments) < 0)
        raw[0] = '\0';
    va_end(arguments);
    *error = (struct reparse_error){.code = code};
    append_safely(error->message, sizeof error->message, (const uint8_t *)raw, strlen(raw));
}

void error_set_system(struct reparse_error *error, int number, const char *action) {
    /* strerror may share a buffer among threads, and strerror_r has two rival signatures. */
    const locale_t locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    error_set(error, number == ENOMEM ? REPARSE_NO_MEMORY : REPARSE_SYSTEM, "cannot %s: %s", action,
              locale ? strerror_l(number, locale) : "system error");
    if (locale)
        freelocale(locale);
    error->system_error = number;
}

static void quote_line(struct reparse_error *error, const uint8_t *line, size_t length, size_t at) {
    size_t from = at > EXCERPT_BEFORE ? at - EXCERPT_BEFORE : 0, to = at;
    while (from > 0 && from < at && utf8_is_continuation(line[from]))
        from++;
    while (to < length && to < at + EXCERPT_AFTER && line[to] != '\n')
        to += utf8_decode(line + to, length - to).length;
    const bool cut = to < length && line[to] != '\n';
    if (!cut && to < length && to > at && line[to - 1] == '\r')
        to--;
    const size_t room = sizeof error->excerpt;
    const uint8_t *const dots = (const uint8_t *)"...";
    error->excerpt[0] = '\0';
    error->caret = append_safely(error->excerpt, room, dots, from ? 3 : 0);
    error->caret += append_safely(error->excerpt, room, line + from, at - from);
    append_safely(error->excerpt, room, line + at, to - at);
    append_safely(error->excerpt, room, dots, cut ? 3 : 0);
}

void error_locate(struct reparse_error *error, const uint8_t *text, size_t length, size_t at) {
    size_t start = 0;
    error->offset = at;
    error->line = 1;
    for (size_t i = 0; i < at; i++)
        if (text[i] == '\n')
            error->line++, start = i + 1;
    error->column = 1 + utf8_count(text + start, at - start);
    quote_line(error, text + start, length - start, at - start);
}
