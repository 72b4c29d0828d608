/* --explain. Both print the plan, read no text, and return the exit status. */
#ifndef CMD_EXPLAIN_H
#define CMD_EXPLAIN_H

#include "format/writer.h"
#include "report.h"

/* For a run that answers the options' request, from a text or else from a stream. */
enum status explain_answer(const struct options *options, const struct run_options *run,
                           const struct automaton *automaton, bool reads_text);

/* For one that writes a stream, or under -q only checks. */
enum status explain_stream(const struct options *options, const struct run_options *run,
                           const struct automaton *automaton, bool reads_text,
                           enum encoding encoding);

#endif
