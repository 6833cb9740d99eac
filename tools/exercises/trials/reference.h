#pragma once

#include "tools/exercises/functions.h"

namespace scanlight::exercises {

// What every function should give: the core's answer, in the kit's types.
const kit::table::Functions& reference();

}  // namespace scanlight::exercises
