/* The extractor that one would write around a regular expression library: search a mapped file
 * for one record after another, and print chosen groups as a line of tab-separated fields.
 * main.c is linked with one engine. */
#ifndef PEER_H
#define PEER_H

#include <stddef.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { MOST_GROUPS = 32, OUTPUT_SIZE = 1 << 21, OUTPUT_BATCH = 1 << 17 };

/* One thread's part of the text. */
struct job {
    const char *pattern;
    size_t groups[MOST_GROUPS], group_count;
    const char *text;
    size_t size;
    char *output;
    size_t used;
};

/* The engine. */
void extract(struct job *job);

void give_up(const char *reason) __attribute__((noreturn));
void write_output(struct job *job);

/* Output goes out in whole lines, so that two threads do not mix theirs. */
static inline void put_field(struct job *job, size_t index, const char *text, size_t size) {
    const size_t used = job->used + size + 1;
    const char end = index + 1 == job->group_count ? '\n' : '\t';
    if (used > OUTPUT_SIZE)
        give_up("a record is too long");
    memcpy(job->output + job->used, text, size);
    job->output[used - 1] = end;
    job->used = used;
    if (used > OUTPUT_BATCH && end == '\n')
        write_output(job);
}

#ifdef __cplusplus
}
#endif

#endif
