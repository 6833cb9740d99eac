// What books and other programs call our choices. These are only ever suggested, never accepted.
#pragma once

#include "rasterizer/scene/key.h"

namespace scanlight {

// "; did you mean 'box'?", to end the refusal of a value that is none of the key's choices. May be empty.
std::string advice_on_choice(const KeyInfo& key, std::string_view text);

}  // namespace scanlight
