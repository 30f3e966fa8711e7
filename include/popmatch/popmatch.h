#pragma once

// Everything in popmatch::popmatch: the core, the readers and the writers.
#include "popmatch/core.h"
#include "popmatch/inspect.h"
#include "popmatch/read.h"
#include "popmatch/write.h"
