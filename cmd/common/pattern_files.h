/* Files of patterns and of definitions. Each function here reports its own failure. */
#ifndef CMD_PATTERN_FILES_H
#define CMD_PATTERN_FILES_H

#include "files.h"
#include "syntax/definitions.h"

/* Reads a file as an editor may have saved it, into UTF-8. The caller frees the text either way. */
bool read_pattern_file(const struct options *options, const char *operand, struct buffer *text,
                       struct input *input);

/* Those of the -d options, or NULL. */
struct definitions *load_definitions(const struct options *options);

/* Exits if standard input would have to serve for more than one file. */
void expect_stdin_once(const struct options *options, bool reads_patterns, bool reads_texts);

#endif
