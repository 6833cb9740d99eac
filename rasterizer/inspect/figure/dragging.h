// What handles are made of.
#pragma once

#include "rasterizer/inspect/figure/handles.h"

namespace scanlight {

// "arm", or "object 2" for one with no name.
std::string name_of_node(const ObjectNode& node, std::size_t index);

// As a scene file has it, with no more decimals than the move deserves.
std::string moved_point_text(dvec3 point, dvec3 by);

Override lamp_moved(std::size_t index, const Light& light, dvec3 origin, dvec3 by);

// One that moves parallel to the picture, unless it is behind the eye. change() gets the move in the world.
void add_handle(std::vector<Handle>& handles, Handle::Kind kind, std::string label, dvec3 position,
                const dmat4& world_to_picture, const std::function<Override(dvec3 by)>& change);

}  // namespace scanlight
