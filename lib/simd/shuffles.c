/* The byte shuffles of the vector kernels, which the preprocessor works out. */
#include "simd/kernels.h"

#define WORD(index) 2 * (index), 2 * (index) + 1

/* How many of the mask's lowest k bits are set. */
#define BIT(mask, i, k) ((i) < (k) && (mask) >> (i)&1)
#define BELOW(m, k)                                                                                \
    (BIT(m, 0, k) + BIT(m, 1, k) + BIT(m, 2, k) + BIT(m, 3, k) + BIT(m, 4, k) + BIT(m, 5, k) +     \
     BIT(m, 6, k))

/* Where the set bit of rank k lies among four. */
#define RANKED(m, k) ((BELOW(m, 1) <= (k)) + (BELOW(m, 2) <= (k)) + (BELOW(m, 3) <= (k)))

#define GATHER(m)                                                                                  \
    { WORD(RANKED(m, 0)), WORD(RANKED(m, 1)), WORD(RANKED(m, 2)), WORD(RANKED(m, 3)) }
#define SPREAD(m)                                                                                  \
    {                                                                                              \
        WORD(0), WORD(BELOW(m, 1)), WORD(BELOW(m, 2)), WORD(BELOW(m, 3)), WORD(BELOW(m, 4)),       \
            WORD(BELOW(m, 5)), WORD(BELOW(m, 6)), WORD(BELOW(m, 7))                                \
    }

#define FOUR(row, m) row(m), row((m) + 1), row((m) + 2), row((m) + 3)
#define SIXTEEN(row, m) FOUR(row, m), FOUR(row, (m) + 4), FOUR(row, (m) + 8), FOUR(row, (m) + 12)
#define SIXTY_FOUR(row, m)                                                                         \
    SIXTEEN(row, m), SIXTEEN(row, (m) + 16), SIXTEEN(row, (m) + 32), SIXTEEN(row, (m) + 48)

const uint8_t pack_shuffles[16][8] = {SIXTEEN(GATHER, 0)};
const uint8_t unpack_shuffles[128][16] = {SIXTY_FOUR(SPREAD, 0), SIXTY_FOUR(SPREAD, 64)};
