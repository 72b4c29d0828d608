/* The lines of a list of patterns or definitions, however an editor saved it. */
#ifndef SYNTAX_LINES_H
#define SYNTAX_LINES_H

#include "syntax/phrase.h"

struct lines {
    const uint8_t *at, *end;
    uint8_t line_end;
};

/* A CR ends lines only in a file that has no LF before its last byte. */
static inline struct lines lines_of_file(struct phrase file) {
    const bool has_lf = file.length && memchr(file.at, '\n', file.length - 1);
    return (struct lines){file.at, file.at + file.length, has_lf ? '\n' : '\r'};
}

/* Takes the next line as it stands, or is false at the end. */
static inline bool lines_next(struct lines *lines, struct phrase *line) {
    if (lines->at == lines->end)
        return false;
    const uint8_t *const stop =
        memchr(lines->at, lines->line_end, (size_t)(lines->end - lines->at));
    *line = phrase_between(lines->at, stop ? stop : lines->end);
    lines->at = stop ? stop + 1 : lines->end;
    return true;
}

/* The line without what saving left on it: a byte-order mark, where files were joined, and the rest
 * of its line end, which is several CRs if the file was converted twice. */
static inline struct phrase line_as_typed(struct phrase line) {
    if (phrase_starts(line, "\xEF\xBB\xBF"))
        line.at += 3, line.length -= 3;
    while (phrase_ends(line, "\r") || phrase_ends(line, "\n"))
        line.length--;
    return line;
}

#endif
