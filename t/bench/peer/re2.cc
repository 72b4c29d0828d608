// RE2 on bytes, asked for no more groups than the last one that is printed.
#include "peer.h"

#include <algorithm>
#include <re2/re2.h>
#include <vector>

void extract(job *job) {
    const RE2 pattern(job->pattern, RE2::Latin1);
    if (!pattern.ok())
        give_up("RE2 cannot compile the pattern");
    const size_t last = *std::max_element(job->groups, job->groups + job->group_count);
    std::vector<re2::StringPiece> spans(last + 1);
    const re2::StringPiece text(job->text, job->size);
    size_t at = 0;
    while (at < job->size && pattern.Match(text, at, job->size, RE2::UNANCHORED, spans.data(),
                                           static_cast<int>(spans.size()))) {
        if (spans[0].empty())
            give_up("RE2 met an empty match");
        for (size_t i = 0; i < job->group_count; i++) {
            const re2::StringPiece field = spans[job->groups[i]];
            put_field(job, i, field.empty() ? job->text : field.data(), field.size());
        }
        at = static_cast<size_t>(spans[0].data() - job->text) + spans[0].size();
    }
}
