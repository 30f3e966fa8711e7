#pragma once

// Everything in popmatch::core, which needs only the C++20 standard library.
#include "popmatch/aims.h"
#include "popmatch/compare.h"
#include "popmatch/error.h"
#include "popmatch/generate.h"
#include "popmatch/market.h"
#include "popmatch/matching.h"
#include "popmatch/matrices.h"
#include "popmatch/pairs.h"
#include "popmatch/solve.h"
#include "popmatch/verify.h"
#include "popmatch/version.h"
