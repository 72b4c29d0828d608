/* The settings of the environment, on which no answer may depend. */
#include "oracle.h"

#include <stdlib.h>
#include <string.h>

static void set_variable(struct string *command, const char *name, const char *value) {
    if (*value ? setenv(name, value, 1) : unsetenv(name))
        die("setenv");
    say(command, *value ? "export %s=%s\n" : "unset %s%s\n", name, value);
}

/* The programs list the fast paths when they are given a wrong name, so this list is never stale.
 * Each name in it ends in a comma and a space. */
static const char *path_names(void) {
    static const char before[] = "the names are ";
    static struct outcome refusal;
    if (!refusal.messages.bytes) {
        char program[] = "regrep", option[] = "-ea", file[] = "/dev/null";
        struct string command = {0};
        set_variable(&command, "REPARSE_DISABLE", "?");
        run_pipeline(&(struct pipeline){{{program, option, file}}, 1, .output = "answer"}, &refusal,
                     &command);
        free(command.bytes);
    }
    const char *list = refusal.messages.bytes ? strstr(refusal.messages.bytes, before) : NULL;
    if (!list)
        die("regrep did not list its fast paths");
    return list + strlen(before);
}

/* Trials have none off, a few, about half, or all. */
static void choose_paths(struct string *off) {
    static const size_t shares[] = {0, 0, 0, 10, 10, 25, 50, 100};
    size_t share = shares[below(COUNT(shares))];
    for (const char *name = path_names(), *end; (end = strstr(name, ", ")); name = end + 2)
        if (chance(share))
            say(off, "%s%.*s", off->length ? "," : "", (int)(end - name), name);
}

void choose_switches(struct string *command) {
    struct string off = {0};
    append(&off, "", 0);
    set_variable(command, "REPARSE_KERNEL", chance(30) ? "portable" : "");
    choose_paths(&off);
    set_variable(command, "REPARSE_DISABLE", off.bytes);
    free(off.bytes);
}
