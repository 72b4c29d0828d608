/* For watch.h, until it includes this itself. */
#include "../options/options.h"
