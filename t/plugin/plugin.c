/* A plug-in that uses the library, for t/plugin/host.c to load. */
#include <stdio.h>
#include <string.h>

#include <reparse.h>

int plugin_run(const char *pattern, const char *text);

static int print(const struct reparse_match *match, void *out) {
    char text[64];
    return fprintf(out, "%.*s\n", (int)reparse_text(match, 0, text, sizeof text), text) < 0;
}

/* Prints the occurrences, and returns 0 if all went well. */
int plugin_run(const char *pattern, const char *text) {
    struct reparse_pattern *const compiled =
        reparse_compile(pattern, strlen(pattern), REPARSE_SEARCH, NULL, NULL);
    struct reparse_parser *const parser =
        compiled ? reparse_parser_new(compiled, NULL, 0, NULL) : NULL;
    const int failed =
        !parser || reparse_parser_run(parser, text, strlen(text), print, stdout, NULL);
    reparse_parser_free(parser);
    reparse_free(compiled);
    return failed;
}
