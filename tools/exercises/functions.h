// Every function that the kit asks for. A task's library fills in its own, and leaves the others null.
#ifndef SCANLIGHT_KIT_FUNCTIONS_H
#define SCANLIGHT_KIT_FUNCTIONS_H

#ifndef SCANLIGHT_KIT_H  // a student's build has this text pasted after that one's
#include "tools/exercises/kit/kit.h"
#endif

namespace kit::table {

struct Functions {
  dmat4 (*model_matrix)(dvec3, dvec3, dvec3) = nullptr;
  dmat4 (*look_at)(dvec3, dvec3, dvec3) = nullptr;
  dmat4 (*perspective)(double, double, double, double) = nullptr;
  dmat4 (*viewport)(ivec2) = nullptr;
  bool (*is_back_face)(const std::vector<dvec2>&) = nullptr;
  std::vector<ClipVertex> (*clip)(const std::vector<ClipVertex>&, dvec4) = nullptr;
  std::vector<Span> (*scan_line)(dvec2, dvec2) = nullptr;
  std::vector<Span> (*scan_triangle)(Corners<dvec2>) = nullptr;
  double (*depth_at)(const Corners<double>&, dvec3) = nullptr;
  bool (*is_nearer)(double, double) = nullptr;
  dvec3 (*barycentric)(const Corners<dvec2>&, dvec2) = nullptr;
  dvec3 (*correct_perspective)(dvec3, const Corners<double>&) = nullptr;
  dvec3 (*vertex_normal)(const std::vector<Corners<dvec3>>&) = nullptr;
  dvec3 (*lighting)(const Material&, dvec3, const std::vector<Lamp>&, Site, dvec3, bool) = nullptr;
  dvec3 (*flat)(const Corners<dvec3>&, const Light&) = nullptr;
  Corners<dvec3> (*light_corners)(const Corners<Site>&, const Light&) = nullptr;
  dvec3 (*gouraud)(const Corners<dvec3>&, dvec3) = nullptr;
  dvec3 (*phong)(const Corners<Site>&, dvec3, const Light&) = nullptr;
  dvec4 (*bilinear)(const Texel&, dvec2, dvec2) = nullptr;
  double (*mip_level)(dvec2, dvec2, dvec2) = nullptr;
  dvec2 (*downhill)(const Height&) = nullptr;
  dvec3 (*bumped)(dvec3, const Tangents&, dvec2) = nullptr;
  dvec3 (*lifted)(dvec3, dvec3, double) = nullptr;
  double (*shadow_map_test)(double, double) = nullptr;
  bool (*hides)(const Corners<dvec3>&, dvec3) = nullptr;
};

// Through a call, so that a student may take by reference what the kit takes by value, or the other way.
template <class Result, class... Arguments, class Call>
void fill(Result (*&slot)(Arguments...), Call) {
  slot = [](Arguments... arguments) -> Result { return Call()(arguments...); };
}

}  // namespace kit::table

#endif
