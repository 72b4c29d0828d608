/* What the programs say about an answer. */
#ifndef CMD_FINDINGS_H
#define CMD_FINDINGS_H

#include "report.h"

/* Gives the warnings that cannot wait for the answer's end. */
struct observer observer_for(const struct options *options);

/* Gives the other warnings that an answer calls for, and returns its status. */
enum status report_findings(const struct options *options, const char *file,
                            const struct findings *findings);

#endif
