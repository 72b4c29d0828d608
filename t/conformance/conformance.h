/* Runs two published suites of submatch cases against regrep. */
#ifndef CONFORMANCE_H
#define CONFORMANCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

enum { FIELD_SIZE = 1024, GROUP_LIMIT = 60 };

/* A search for the leftmost match, which may be empty. */
struct search {
    char name[FIELD_SIZE], pattern[FIELD_SIZE], text[FIELD_SIZE];
    char spans[FIELD_SIZE]; /* such as "(0,2)(?,?)", from group 0 on, or "NOMATCH" */
    bool posix, anchored, ignore_case;
    bool forbidden; /* the spans are an answer that must not be given */
};

/* Each reads its file's next case, or returns false at the end. `search` holds the case before. */
bool read_fowler(FILE *file, struct search *search);
bool read_posix(FILE *file, struct search *search);

/* Writes regrep's answer in the form of `spans`, or "ERROR". */
void run_search(const struct search *search, char answer[FIELD_SIZE]);

_Noreturn void die(const char *what);

#endif
