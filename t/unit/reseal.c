/* reseal VERSION < FILE: copies a file with another format version and a sound header checksum. */
#include <unistd.h>

#include "base/io.h"
#include "simd/kernels.h"

enum { VERSION_AT = 8, SUM_AT = 12, HEADER_BYTES = 16 };

int main(int argc, char **argv) {
    struct buffer file = {0};
    bool copied =
        argc == 2 && io_read_rest(STDIN_FILENO, &file, SIZE_MAX) && file.count >= HEADER_BYTES;
    if (copied) {
        file.at[VERSION_AT] = (uint8_t)strtoul(argv[1], NULL, 10);
        const uint32_t sum = portable_kernels.checksum(0, file.at, SUM_AT);
        for (int i = 0; i < 4; i++)
            file.at[SUM_AT + i] = (uint8_t)(sum >> 8 * i);
        copied = io_write(STDOUT_FILENO, file.at, file.count);
    }
    free(file.at);
    return copied ? 0 : 2;
}
