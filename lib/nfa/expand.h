/* VERTEX_FIRST is in automaton.h now. */
#include "nfa/automaton.h"
