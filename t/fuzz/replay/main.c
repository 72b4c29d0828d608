/* fuzz-NAME FILE...: runs a fuzz target on stored inputs, with any compiler. It prints each name
 * first, and then whether an answer ran to its end. */
#include "../common/fuzz.h"

#include <fcntl.h>
#include <stdio.h>

#include "base/io.h"

static void replay(const char *name) {
    const size_t before = answers_completed;
    const int fd = open(name, O_RDONLY);
    struct buffer input = {0};
    insist(printf("%s: ", name) > 0 && !fflush(stdout), "the report can be written");
    insist(fd >= 0 && io_read_rest(fd, &input, SIZE_MAX), "the input can be read");
    /* No spare room, so that a sanitizer sees a read past the end. */
    uint8_t *const exact = realloc(input.at, MAX(input.count, 1));
    insist(exact, "there is memory");
    LLVMFuzzerTestOneInput(exact, input.count);
    puts(answers_completed > before ? "answered" : "refused");
    free(exact);
    scratch_close(fd);
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++)
        replay(argv[i]);
    return 0;
}
