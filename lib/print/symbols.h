/* The spelling of numbered symbols in linearized trees, columns and pictures. */
#ifndef PRINT_SYMBOLS_H
#define PRINT_SYMBOLS_H

#include "base/buffer.h"
#include "base/utf8.h"
#include "nfa/automaton.h"
#include "query/value.h"

/* "8", or "8.2.1" for a copy, outermost iteration first. */
void print_number(struct buffer *out, const struct automaton *automaton, uint32_t node,
                  uint32_t copy);

/* A node's name, else its group's number, else #n. */
void put_label(struct buffer *out, const struct syntax *syntax, uint32_t node);

/* Text as a terminal shows it: spaces, controls, backslashes and invalid bytes become \xHH. */
void print_letters(struct buffer *out, const struct automaton *automaton, const uint8_t *bytes,
                   size_t count);

static inline uint32_t last_code(const struct automaton *automaton) {
    return automaton->settings.bytes ? 0xFF : UTF8_INVALID;
}

enum { PRINTED_RANGES = 12 };

/* A set as one character if it has just one, else as [a-z] or, if it has the last code, [^a-z].
 * Ranges past PRINTED_RANGES become "...". */
void print_ranges(struct buffer *out, const struct automaton *automaton, const struct range *ranges,
                  size_t count);

/* A set as the pattern wrote it, but with spaces and controls as \xHH. */
void print_charset(struct buffer *out, const struct automaton *automaton, uint32_t index);

/* The character with this code, as print_letters shows it. UTF8_INVALID shows as \xFF. */
void print_code(struct buffer *out, const struct automaton *automaton, uint32_t code);

/* Whether print_symbol has anything to say: not for forks, START or the framing's parentheses. */
bool symbol_is_printed(const struct automaton *automaton, uint32_t vertex);

/* "2(", ")2", ":4" for an empty string or an assertion, "a:6", or the end-mark. A terminal shows
 * the character that it read, or its set if `bytes` is NULL. The framing's terminals have number 0.
 */
void print_symbol(struct buffer *out, const struct automaton *automaton, uint32_t vertex,
                  const uint8_t *bytes, size_t count);

/* Bytes of valid UTF-8 as they must stand between the double quotes of a DOT label. */
void print_dot_text(struct buffer *out, const uint8_t *bytes, size_t count);

/* The first characters of a text, with spaces as they are and the escapes of C for line ends, tabs
 * and backslashes, and for double quotes if it is `quoted`. False if there are more. */
bool print_excerpt(struct buffer *out, const struct automaton *automaton, struct value value,
                   bool quoted);

#endif
