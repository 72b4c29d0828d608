/* What the start of a text suggests about an answer that may surprise. */
#ifndef CMD_TEXTS_HINTS_H
#define CMD_TEXTS_HINTS_H

#include "nfa/automaton.h"
#include "simd/kernels.h"

/* So much of a text is looked at. */
enum { SAMPLE_BYTES = 64 << 10 };

/* All zeros to start. */
struct census {
    size_t done;          /* bytes looked at */
    size_t valid;         /* characters of several bytes */
    size_t invalid;       /* bytes that are no UTF-8 */
    size_t letters;       /* those of them that would be letters of a word in a code page */
    size_t first_invalid; /* its offset */
};

/* Goes on over a sample that has grown. Unless it is `complete`, a last character may be cut. */
void census_extend(struct census *census, const struct kernels *kernels, const uint8_t *sample,
                   size_t count, bool complete);

/* Binary data and UTF-8 with a few stray bytes are not. */
bool census_is_legacy(const struct census *census, const uint8_t *sample);

bool census_is_utf8(const struct census *census);

/* Whether the pattern treats some letter outside ASCII otherwise than an invalid byte. If not, it
 * finds the same in Latin-1 as in UTF-8. */
bool pattern_heeds_letters(const struct automaton *automaton);

bool has_colour_codes(const uint8_t *sample, size_t count);

#endif
