/* Compiles the deepest patterns on a thread with a stack of 128 KiB, musl's default. Each must give
 * the expected code; an overflow ends the process at the guard page. */
#include <pthread.h>
#include <stdio.h>

#include "base/buffer.h"
#include "syntax/syntax.h"

enum { STACK_BYTES = 128 << 10 };

/* The pattern is `middle` inside `depth` of `opening` and `closing`. */
static const struct nest {
    const char *opening, *middle, *closing;
    unsigned depth;
    enum reparse_code code;
} nests[] = {{"(", "a", ")", 999, REPARSE_OK},
             {"(", "a", ")", NESTING_LIMIT, REPARSE_OK},
             {"(", "a", ")", NESTING_LIMIT + 1, REPARSE_LIMIT},
             {"(?<n>x|y(?i:", "a", "))*", NESTING_LIMIT / 2, REPARSE_OK},
             {"(x|y", "a", ")?", NESTING_LIMIT, REPARSE_OK},
             {"(?>", "a", "b)", NESTING_LIMIT, REPARSE_OK},
             {"(?=", "ab", ")", NESTING_LIMIT, REPARSE_OK},
             {"(?<!", "ab", ")", NESTING_LIMIT, REPARSE_OK},
             {"(", "[z-a]", ")", NESTING_LIMIT, REPARSE_BAD_PATTERN},
             {"(", "", "", 100000, REPARSE_LIMIT},
             {"", "a", "{1}", DEPTH_LIMIT - 2, REPARSE_OK},
             {"", "a", "*", DEPTH_LIMIT - 2, REPARSE_OK},
             {"", "a", "*", DEPTH_LIMIT, REPARSE_LIMIT}};

static void write_nest(struct buffer *out, const struct nest *nest) {
    for (unsigned i = 0; i < nest->depth; i++)
        buffer_string(out, nest->opening);
    buffer_string(out, nest->middle);
    for (unsigned i = 0; i < nest->depth; i++)
        buffer_string(out, nest->closing);
}

static bool expect(const char *pattern, const struct reparse_error *error, enum reparse_code code) {
    if (error->code != code)
        printf("%.40s: code %d instead of %d: %s\n", pattern, error->code, code, error->message);
    return error->code == code;
}

static bool compiles(const char *pattern, const char *definitions, enum reparse_code code) {
    static const unsigned framings[] = {0, REPARSE_SEARCH, REPARSE_LINES};
    bool passed = true;
    for (size_t i = 0; i < LENGTH(framings); i++) {
        struct reparse_error error;
        reparse_free(reparse_compile(pattern, strlen(pattern), framings[i], definitions, &error));
        passed &= expect(pattern, &error, code);
    }
    return passed;
}

static bool check_nest(const struct nest *nest) {
    struct buffer pattern = {0};
    write_nest(&pattern, nest);
    const bool passed = compiles(buffer_text(&pattern), NULL, nest->code) && !pattern.failed;
    free(pattern.at);
    return passed;
}

/* D0 inserts D1, and so on up to the last, which is `innermost`. */
static bool check_chain(unsigned count, const char *innermost, enum reparse_code code) {
    struct buffer file = {0};
    for (unsigned i = 1; i < count; i++)
        buffer_format(&file, "D%u x%%{D%u:field}?\n", i - 1, i);
    buffer_format(&file, "D%u %s\n", count - 1, innermost);
    const bool passed = compiles("%{D0}", buffer_text(&file), code) && !file.failed;
    free(file.at);
    return passed;
}

static bool check_classes(unsigned depth, enum reparse_code code) {
    struct buffer pattern = {0};
    struct syntax syntax;
    struct reparse_error error = {.code = REPARSE_OK};
    write_nest(&pattern, &(struct nest){"[\\w&&", "a", "]", depth, code});
    (void)syntax_parse(&syntax, pattern.at, pattern.count,
                       &(struct syntax_options){.dialect = DIALECT_GROK}, &error);
    const bool passed = expect(buffer_text(&pattern), &error, code) && !pattern.failed;
    syntax_free(&syntax);
    free(pattern.at);
    return passed;
}

static void *check_all(void *result) {
    bool *const passed = result;
    for (size_t i = 0; i < LENGTH(nests); i++)
        *passed &= check_nest(&nests[i]);
    *passed &= check_chain(NESTING_LIMIT, "a", REPARSE_OK);
    *passed &= check_chain(NESTING_LIMIT + 1, "a", REPARSE_LIMIT);
    *passed &= check_chain(NESTING_LIMIT, "%{D0}", REPARSE_BAD_PATTERN);
    *passed &= check_classes(CLASS_NESTING_LIMIT, REPARSE_OK);
    *passed &= check_classes(100000, REPARSE_LIMIT);
    return NULL;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    bool passed = true;
    if (pthread_attr_init(&attributes) || pthread_attr_setstacksize(&attributes, STACK_BYTES) ||
        pthread_create(&thread, &attributes, check_all, &passed) || pthread_join(thread, NULL)) {
        fputs("stack: cannot run a thread\n", stderr);
        return 2;
    }
    pthread_attr_destroy(&attributes);
    puts(passed ? "passed" : "failed");
    return !passed;
}
