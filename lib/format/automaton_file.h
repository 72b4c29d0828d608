/* Automata in files: reparse-pa(5). Every other kind of stream starts with one too. */
#ifndef FORMAT_AUTOMATON_FILE_H
#define FORMAT_AUTOMATON_FILE_H

#include "format/stream.h"

/* The payload of FRAME_AUTOMATON, and back. What is read is as sound as what syntax_parse makes. */
void put_automaton(struct buffer *out, const struct automaton *automaton);
struct automaton *get_automaton(struct wire *wire, struct reparse_error *error);

/* The earliest version of the format that can hold it, so that older releases read what they can.
 */
unsigned automaton_version(const struct automaton *automaton);

/* The payload of FRAME_TABLES, and back. */
void put_tables(struct buffer *out, const struct automaton *automaton);
bool get_tables(struct wire *wire, struct automaton *automaton, struct reparse_error *error);

/* Writes a stream's header and its automaton. For an automaton file, that is all of it. */
bool stream_begin(struct stream *stream, int fd, enum stream_kind kind,
                  const struct automaton *automaton, const struct kernels *kernels,
                  struct reparse_error *error);

/* The same for a stream whose later frames need some version, whatever the automaton. */
bool stream_begin_version(struct stream *stream, int fd, enum stream_kind kind,
                          unsigned least_version, const struct automaton *automaton,
                          const struct kernels *kernels, struct reparse_error *error);

/* Reads what stream_begin wrote. The caller frees the automaton. */
struct automaton *stream_start(struct stream *stream, int fd, const char *wanted,
                               const struct kernels *kernels, struct reparse_error *error);

/* Fails unless the two come from one pattern and the same options. */
bool check_same_automaton(const struct automaton *a, const struct automaton *b,
                          struct reparse_error *error);

#endif
