// The one table of settings. Each is a key of [render], a flag, a key for --vary and a control.
#pragma once

#include <span>

#include "rasterizer/scene/key.h"
#include "rasterizer/scene/settings.h"

namespace scanlight {

// Has name, type, choices, range, default_value, help and group, with set() and get() as text.
using Setting = Key<Settings>;

// Every field of Settings, group by group.
std::span<const Setting> settings_table();

// Names match in any case, with - or _. The first gives null for an unknown name; the second throws
// Error, naming the nearest valid one.
const Setting* find_setting(std::string_view name);
const Setting& setting_named(std::string_view name);

// "--shadow-size"
std::string flag_of(const Setting& setting);

// A buffer by its name ("shadow-map"), which throws Error for an unknown one, and back.
Buffer buffer_named(std::string_view name);
std::string_view name_of(Buffer buffer);
std::string_view name_of(Simd simd);

}  // namespace scanlight
