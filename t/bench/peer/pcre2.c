/* The baseline: PCRE2's JIT on bytes, through its fast path, which skips all checks. */
#include "peer.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

static void put_match(struct job *job, const PCRE2_SIZE *spans) {
    for (size_t i = 0; i < job->group_count; i++) {
        const size_t start = spans[2 * job->groups[i]], end = spans[2 * job->groups[i] + 1];
        put_field(job, i, job->text + (start == PCRE2_UNSET ? 0 : start), end - start);
    }
}

void extract(struct job *job) {
    int status;
    PCRE2_SIZE place;
    pcre2_code *const code =
        pcre2_compile((PCRE2_SPTR)job->pattern, PCRE2_ZERO_TERMINATED, 0, &status, &place, NULL);
    if (!code || pcre2_jit_compile(code, PCRE2_JIT_COMPLETE))
        give_up("PCRE2 cannot compile the pattern for its JIT");
    pcre2_match_data *const match = pcre2_match_data_create_from_pattern(code, NULL);
    if (!match)
        give_up("out of memory");
    const PCRE2_SIZE *const spans = pcre2_get_ovector_pointer(match);
    for (size_t at = 0; at < job->size; at = spans[1]) {
        status = pcre2_jit_match(code, (PCRE2_SPTR)job->text, job->size, at, 0, match, NULL);
        if (status == PCRE2_ERROR_NOMATCH)
            break;
        if (status <= 0 || spans[1] == at)
            give_up("PCRE2 met a limit or an empty match");
        put_match(job, spans);
    }
    pcre2_match_data_free(match);
    pcre2_code_free(code);
}
