#include "popmatch/version.h"

namespace popmatch {

std::string_view version() { return POPMATCH_VERSION; }

}  // namespace popmatch
