#include "dfa/scanner.h"
#define cache scanner
#define cache_new(a, k, m, e) (fail_memory(e), scanner_new(a))
#define cache_free scanner_free
#define forward_walk(c, ...) set_dfa_walk(&(c)->dfa, __VA_ARGS__)
