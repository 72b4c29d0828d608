/* DIALS~~PATTERN~~FRAME~~FRAME...: an edge stream. */
#include "common/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct trial trial = trial_open(data, size);
    if (trial_compile(&trial))
        trial_forged_stream(&trial, STREAM_EDGES);
    trial_close(&trial);
    return 0;
}
