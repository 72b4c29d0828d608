/* The suites want one match, perhaps empty, and one span for each group. regrep gives non-empty
 * matches and every iteration. So the pattern becomes group 1 of one that describes the whole text,
 * and the spans are picked from the answer. */
#include "conformance.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

struct group {
    size_t last; /* the highest number of a group inside it, or its own */
    long start, end;
};

struct groups {
    struct group items[GROUP_LIMIT + 1]; /* from 1 */
    size_t count;
};

/* Returns the closing bracket. */
static const char *skip_class(const char *at) {
    at += at[1] == '^' ? 2 : 1;
    do {
        const char *name_end = at[0] == '[' && at[1] == ':' ? strstr(at, ":]") : NULL;
        at = name_end ? name_end + 2 : at + (at[0] == '\\' && at[1] ? 2 : 1);
    } while (at[0] && at[0] != ']');
    return at[0] ? at : at - 1;
}

/* Returns the closing parenthesis, or the end of the pattern. */
static const char *find_groups(struct groups *groups, const char *at, bool captures) {
    size_t number = captures && groups->count < GROUP_LIMIT ? ++groups->count : 0;
    for (; *at && *at != ')'; at += *at != '\0') {
        if (at[0] == '\\' && at[1])
            at++;
        else if (at[0] == '[' && at[1])
            at = skip_class(at);
        else if (at[0] == '(')
            at = find_groups(groups, at + 1, at[1] != '?');
    }
    groups->items[number] = (struct group){groups->count, -1, -1};
    return at;
}

static void set_variable(const char *name, const char *value) {
    if (setenv(name, value, 1) != 0)
        die("setenv");
}

static FILE *start_regrep(const struct search *search, const char *prefix, size_t group_count) {
    char pattern[2 * FIELD_SIZE], query[4 * GROUP_LIMIT] = "1";
    snprintf(pattern, sizeof pattern, "(?-m)%s(%s)(?s:.*)", prefix, search->pattern);
    for (size_t number = 2; number <= group_count; number++)
        sprintf(query + strlen(query), "|%zu", number);
    set_variable("PATTERN", pattern);
    set_variable("QUERY", query);
    set_variable("TEXT", search->text);
    set_variable("PICK", search->posix ? "posix" : "greedy");
    set_variable("CASE", search->ignore_case ? "-i" : "");
    /* Rejections are expected, so standard error is sifted out with the spans. */
    FILE *output = popen("printf %s \"$TEXT\" | regrep --whole --exact --spans $CASE "
                         "--pick=\"$PICK\" -Q \"$QUERY\" -e \"$PATTERN\" 2>&1",
                         "r");
    if (!output)
        die("popen");
    return output;
}

/* A group keeps its last match. Under POSIX, a match also clears the groups inside it. */
static void take_span(struct groups *groups, char *line, bool posix) {
    size_t number = strtoul(line, &line, 10);
    if (number == 0 || number > groups->count || *line != '\t')
        return;
    struct group *group = &groups->items[number];
    group->start = strtol(line, &line, 10);
    group->end = strtol(line, &line, 10);
    for (size_t inner = number + 1; posix && inner <= group->last; inner++)
        groups->items[inner].start = -1;
}

/* Returns regrep's exit status. */
static int parse(const struct search *search, const char *prefix, struct groups *groups) {
    char line[2 * FIELD_SIZE];
    groups->count = 0;
    find_groups(groups, search->pattern, true);
    FILE *output = start_regrep(search, prefix, groups->count);
    while (fgets(line, sizeof line, output))
        take_span(groups, line, search->posix);
    int status = pclose(output);
    return status >= 0 && WIFEXITED(status) ? WEXITSTATUS(status) : 2;
}

/* POSIX would make a prefix of any length as long as it can be, so each length is tried in turn. */
static int parse_leftmost(const struct search *search, struct groups *groups) {
    if (!search->posix)
        return parse(search, search->anchored ? "" : "(?s:.*?)", groups);
    int status = 1;
    for (size_t start = 0; status == 1 && start <= strlen(search->text); start++) {
        char prefix[40];
        snprintf(prefix, sizeof prefix, "(?s:.{%zu})", start);
        status = parse(search, prefix, groups);
    }
    return status;
}

void run_search(const struct search *search, char answer[FIELD_SIZE]) {
    struct groups groups = {0};
    int status = parse_leftmost(search, &groups);
    snprintf(answer, FIELD_SIZE, "%s", status == 0 ? "" : status == 1 ? "NOMATCH" : "ERROR");
    for (size_t number = 1; status == 0 && number <= groups.count; number++) {
        const struct group *group = &groups.items[number];
        size_t length = strlen(answer);
        if (group->start < 0)
            snprintf(answer + length, FIELD_SIZE - length, "(?,?)");
        else
            snprintf(answer + length, FIELD_SIZE - length, "(%ld,%ld)", group->start, group->end);
    }
}
