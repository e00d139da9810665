#define SEEN
#include "ping.h"
