#include "engine/parser.h"
