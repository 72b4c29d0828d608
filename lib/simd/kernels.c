#include "simd/kernels.h"

#include <string.h>

#include "base/vec.h"

const struct kernels *kernels_ranked(size_t rank) {
    static const struct kernels *const ranking[] = {
#if defined(__x86_64__)
        &avx512_kernels,
        &avx2_kernels,
#elif defined(__AARCH64EL__)
        &neon_kernels,
#endif
        &portable_kernels
    };
    return rank < sizeof ranking / sizeof(const struct kernels *) ? ranking[rank] : NULL;
}

const struct kernels *kernels_choose(struct reparse_error *error) {
    const char *const wanted = getenv("REPARSE_KERNEL");
    const struct kernels *kernels;
    for (size_t rank = 0; (kernels = kernels_ranked(rank)); rank++)
        if ((!wanted || !*wanted || !strcmp(wanted, kernels->name)) && kernels->usable())
            return kernels;
    error_set(
        error, REPARSE_BAD_REQUEST,
        "REPARSE_KERNEL is '%s', which this machine does not run; unset it, or use 'portable'",
        wanted);
    return NULL;
}
