/* describe [-f FLAGS] [-s RECORD-START] [-q QUERY] [-g NAME] [-t TEXT] PATTERN...
 *
 * Prints what the public interface tells of a pattern: its warnings, groups and fields. With a text
 * it prints the matches instead, each as its pattern's number, its text, and the groups of that
 * NAME in it. Each of those is followed by its later siblings. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "reparse.h"

enum { NODES_TRIED = 64 };

static void print_text(const char *before, const struct reparse_match *match) {
    char text[64];
    printf("%s%.*s", before, (int)reparse_text(match, 0, text, sizeof text), text);
}

static int print_match(const struct reparse_match *match, void *name) {
    struct reparse_match found;
    printf("%" PRIu32, reparse_which(match));
    print_text(":", match);
    for (int more = reparse_find_group(match, name, &found); more;
         more = reparse_find_next(match, &found)) {
        print_text(" ", &found);
        for (struct reparse_match sibling = found; reparse_next_sibling(&sibling);)
            print_text("+", &sibling);
    }
    return putchar('\n') == EOF;
}

static void print_error(const char *kind, const struct reparse_error *error) {
    printf("%s at %s:%" PRIu64 ":%" PRIu64 ": %s\n", kind, error->source, error->line,
           error->column, error->message);
}

static void print_node(const struct reparse_pattern *pattern, uint32_t node) {
    const char *name;
    int repeats = 0;
    if (reparse_node_type(pattern, node) != REPARSE_TEXT)
        printf("type %d\n", (int)reparse_node_type(pattern, node));
    for (size_t i = 0; (name = reparse_field(pattern, node, i, &repeats)); i++)
        printf("%s%s%s", i ? " " : "fields ", name, repeats ? "[]" : "");
    if (reparse_field(pattern, node, 0, NULL))
        printf(" of node %" PRIu32 "\n", node);
}

static void print_pattern(const struct reparse_pattern *pattern) {
    const struct reparse_error *warning;
    for (size_t i = 0; (warning = reparse_warning(pattern, i)); i++)
        print_error("warning", warning);
    printf("%" PRIu32 " groups:", reparse_group_count(pattern));
    for (uint32_t group = 0; group <= reparse_group_count(pattern) + 1; group++) {
        const char *const name = reparse_group_name(pattern, group);
        printf(" %s", name ? name : "-");
    }
    putchar('\n');
    for (uint32_t node = 0; node < NODES_TRIED; node++)
        print_node(pattern, node);
}

int main(int argc, char **argv) {
    char *options[128] = {0};
    for (int letter; (letter = getopt(argc, argv, "f:s:q:g:t:")) != -1;)
        options[letter] = optarg;
    struct reparse_error error;
    struct reparse_pattern *const pattern = reparse_compile_all(
        (const char *const *)argv + optind, NULL, (size_t)(argc - optind),
        options['f'] ? (unsigned)strtoul(options['f'], NULL, 0) : 0, NULL, options['s'], &error);
    if (pattern && options['t'])
        (void)reparse_parse(pattern, options['t'], strlen(options['t']), options['q'], 1,
                            print_match, options['g'], &error);
    else if (pattern)
        print_pattern(pattern);
    reparse_free(pattern);
    if (error.code)
        print_error("error", &error);
    return fflush(stdout) ? REPARSE_SYSTEM : (int)error.code;
}
