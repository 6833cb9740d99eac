#include "tools/exercises/plug_in.h"

#include "tools/exercises/apart.h"
#include "tools/exercises/conversions.h"
#include "tools/exercises/scene_stages.h"
#include "tools/exercises/trials/trial.h"

namespace scanlight::exercises {
namespace {

using core::Corners, core::Lit;

// Calls a student's function so that a crash or a loop is blamed on its task.
template <class Function>
struct Watched {
  Function* function;  // null if it is another task's, or not written
  int task;

  explicit operator bool() const { return function != nullptr; }

  template <class... Arguments>
  auto operator()(const Arguments&... arguments) const {
    const Calling calling(task);
    return function(arguments...);
  }
};

struct Plug {
  const Functions& theirs;
  const Task& task;

  template <class Function>
  Watched<Function> operator()(Function* Functions::*slot, std::string_view name) const {
    const bool is_theirs = std::ranges::count(task.functions, name) > 0 && theirs.*slot != nullptr;
    return {is_theirs && is_written(trial_of(name), theirs, task.number) ? theirs.*slot : nullptr,
            task.number};
  }
};

void plug_in_geometry(const Plug& plug, textbook::Stages& stages, Scene& scene) {
  if (const auto function = plug(&Functions::model_matrix, "model_matrix")) place_objects_by(function, scene);
  // The renderer measures from the eye, where a look-at that forgot to move the world would look right.
  if (const auto function = plug(&Functions::look_at, "look_at")) {
    stages.look_at = [function, origin = dvec3(scene.camera.position)](dvec3 eye, dvec3 target, dvec3 up) {
      return function(eye + origin, target + origin, up) * core::translation(origin);
    };
  }
  if (const auto function = plug(&Functions::perspective, "perspective")) stages.perspective = function;
  if (const auto function = plug(&Functions::viewport, "viewport")) stages.viewport = function;
  if (const auto function = plug(&Functions::is_back_face, "is_back_face")) stages.is_back_face = function;
  if (const auto function = plug(&Functions::clip, "clip")) {
    stages.clip = [function](const std::vector<core::ClipVertex>& polygon, dvec4 plane) {
      return as_polygon<core::ClipVertex>(function(as_polygon<kit::ClipVertex>(polygon), plane));
    };
  }
  if (const auto function = plug(&Functions::scan_line, "scan_line"))
    stages.scan_line = [function](dvec2 a, dvec2 b) { return as_spans<Span>(function(a, b)); };
  if (const auto function = plug(&Functions::scan_triangle, "scan_triangle"))
    stages.scan_triangle = [function](Corners<dvec2> corners) { return as_spans<Span>(function(corners)); };
  if (const auto function = plug(&Functions::depth_at, "depth_at")) {
    stages.depth_at = [function](const Corners<double>& depths, vec3 on_screen) {
      // As floats they add up to 1 only roughly, and far from the eye that is more than depths differ by.
      return function(depths, dvec3(1.0 - on_screen.y - on_screen.z, on_screen.y, on_screen.z));
    };
  }
  if (const auto function = plug(&Functions::is_nearer, "is_nearer")) stages.is_nearer = function;
  if (const auto function = plug(&Functions::barycentric, "barycentric")) {
    stages.barycentric = [function](const Corners<vec2>& corners, vec2 point) {
      return function(each_as<dvec2>(corners), point);
    };
  }
  if (const auto function = plug(&Functions::correct_perspective, "correct_perspective")) {
    stages.correct_perspective = [function](vec3 on_screen, const Corners<float>& w) {
      return function(on_screen, each_as<double>(w));
    };
  }
}

// The task knows only bulbs. A sun or a spot becomes the bulb that gives this site the same light.
kit::Lamp as_lamp(const core::LightSource& source, vec3 site, float share) {
  if (source.kind == core::LightSource::Kind::point)
    return {source.position, source.diffuse * share, source.specular * share, source.attenuation};
  const core::Beam beam = core::beam_of(source, site);
  share *= beam.reach;
  return {dvec3(site) + dvec3(beam.to_light), source.diffuse * share, source.specular * share, {1, 0, 0}};
}

void plug_in_lighting(const Plug& plug, textbook::Stages& stages) {
  const auto function = plug(&Functions::lighting, "lighting");
  if (!function) return;
  stages.light = [function](const core::Lighting& scene, const core::Finish& finish, const core::Site& site,
                            vec3 v, std::span<const float> visible) {
    const float falloff = scene.eye_falloff ? length(site.position) + *scene.eye_falloff : 1;
    vec3 ambient = scene.ambient;
    std::vector<kit::Lamp> lamps(scene.sources.size());
    for (std::size_t i = 0; i < lamps.size(); ++i) {
      lamps[i] = as_lamp(scene.sources[i], site.position, visible[i] / falloff);
      ambient += scene.sources[i].ambient * core::beam_of(scene.sources[i], site.position).reach;
    }
    // A texture darkens the matte part alone, so that is asked for apart.
    const auto lit = [&](const kit::Material& material) -> vec3 {
      return function(material, ambient, lamps, to_kit(site), v, scene.uses_halfway);
    };
    const dvec3 none(0);
    return Lit{finish.emission, lit({none, finish.ambient, finish.diffuse, none, finish.shininess}),
               lit({finish.emission, none, none, finish.specular, finish.shininess}) - finish.emission};
  };
}

// The renderer keeps a colour in three parts, so a function of whole colours is called once for each.
constexpr std::array parts{&Lit::emission, &Lit::matte, &Lit::gloss};

// One part of what an equation gives. The three calls mostly ask about the same site.
class PartLight {
 public:
  explicit PartLight(textbook::Equation equation) : equation_(equation) {}

  kit::Light operator()(vec3 Lit::*part) {
    part_ = part;
    return [this](kit::Site site) -> dvec3 {
      if (site.position != last_.position || site.normal != last_.normal)
        lit_ = equation_({site.position, site.normal});
      last_ = site;
      return part_ ? lit_.*part_ : lit_.emission + lit_.matte + lit_.gloss;
    };
  }

 private:
  textbook::Equation equation_;
  vec3 Lit::*part_ = nullptr;  // null for their sum
  kit::Site last_{dvec3(infinity), dvec3(0)};
  Lit lit_{};
};

// The table gives only the middle of a polygon. This triangle has the same middle and the same normal.
Corners<dvec3> triangle_around(const kit::Site& middle) {
  const auto& [place, n] = middle;
  const dvec3 one = normalize(cross(n, std::abs(n.x) < 0.5 ? dvec3(1, 0, 0) : dvec3(0, 1, 0)));
  const dvec3 other = cross(n, one);
  return {place + 0.02 * one, place + 0.01 * (other - one), place - 0.01 * (other + one)};
}

void plug_in_shading(const Plug& plug, textbook::Stages& stages) {
  if (const auto function = plug(&Functions::flat, "flat")) {
    stages.flat = [function](const core::Site& middle, textbook::Equation equation) {
      core::Flat face{};
      PartLight light(equation);
      for (const auto part : parts) face.color.*part = function(triangle_around(to_kit(middle)), light(part));
      return face;
    };
  }
  if (const auto function = plug(&Functions::light_corners, "light_corners")) {
    stages.gouraud = [function](const Corners<core::Site>& sites, textbook::Equation equation,
                                bool keeps_parts) {
      core::Gouraud corners{};
      PartLight light(equation);
      for (const auto part : parts) {
        if (!keeps_parts && part != &Lit::matte) continue;
        const Corners<dvec3> colors =
            function(as_sites<kit::Site>(sites), light(keeps_parts ? part : nullptr));
        for (int i = 0; i < 3; ++i) corners.colors[i].*part = colors[i];
      }
      return corners;
    };
  }
  if (const auto function = plug(&Functions::gouraud, "gouraud")) {
    stages.shade_gouraud = [function](const core::Gouraud& corners, vec3 weights) {
      const auto& [a, b, c] = corners.colors;
      Lit lit{};
      for (const auto part : parts) lit.*part = function(Corners<dvec3>{a.*part, b.*part, c.*part}, weights);
      return lit;
    };
  }
  if (const auto function = plug(&Functions::phong, "phong")) {
    stages.shade_phong = [function](const core::Phong& corners, vec3 weights, textbook::Equation equation) {
      Corners<kit::Site> sites{};
      for (int i = 0; i < 3; ++i) sites[i] = {corners.positions[i], corners.normals[i]};
      Lit lit{};
      PartLight light(equation);
      for (const auto part : parts) lit.*part = function(sites, weights, light(part));
      return lit;
    };
  }
}

void plug_in_maps(const Plug& plug, textbook::Stages& stages) {
  if (const auto function = plug(&Functions::bilinear, "bilinear")) {
    stages.bilinear = [function](textbook::Texel texel, vec2 size, vec2 uv) {
      return function(kit::Texel(texel), size, uv);
    };
  }
  if (const auto function = plug(&Functions::mip_level, "mip_level")) stages.mip_level = function;
  if (const auto function = plug(&Functions::downhill, "downhill"))
    stages.downhill = [function](textbook::Height height) { return function(kit::Height(height)); };
  if (const auto function = plug(&Functions::bumped, "bumped")) {
    stages.bumped = [function](vec3 normal, const core::Tangents& along, vec2 slope) {
      // Where a model's texture is pinched to a point, there is no direction to tilt in.
      const bool is_pinched = cross(normal, along.u) == vec3(0) || cross(normal, along.v) == vec3(0);
      return is_pinched ? core::bumped(normal, along, slope)
                        : vec3(function(normal, kit::Tangents{along.u, along.v}, slope));
    };
  }
}

void plug_in_shadows(const Plug& plug, textbook::Stages& stages) {
  if (const auto function = plug(&Functions::lifted, "lifted")) {
    stages.lifted = [function](vec3 point, vec3 lit_side, float texel_width, float depth) {
      return core::lifted(function(point, lit_side, texel_width), lit_side, 0, depth);  // for the rounding
    };
  }
  if (const auto function = plug(&Functions::shadow_map_test, "shadow_map_test"))
    stages.shadow_map_test = function;
  if (const auto function = plug(&Functions::hides, "hides")) {
    // The task knows only parallel rays. Measured sideways from a bulb's ray, a triangle is the same to it.
    stages.hides = [function](const core::Occluder& triangle, const core::LightSample& sample,
                              bool parallel) {
      const dvec2 lean = parallel ? vec2(0) : sample.place, place = parallel ? sample.place : vec2(0);
      const double climb = dot(dvec3(triangle.normal), dvec3(lean, 1));
      if (!(climb > 0)) return false;  // the ray never reaches its plane
      Corners<dvec3> corners = each_as<dvec3>(triangle.corners);
      for (dvec3& corner : corners) corner -= dvec3(lean * corner.z, 0);
      const double rounding = triangle.offset - dot(triangle.normal, triangle.corners[0]);
      return function(corners, dvec3(place, sample.depth - rounding / climb));
    };
  }
}

}  // namespace

void plug_in(const Functions& theirs, const Task& task, textbook::Stages& stages, Scene& scene) {
  const Plug plug{theirs, task};
  plug_in_geometry(plug, stages, scene);
  if (const auto function = plug(&Functions::vertex_normal, "vertex_normal"))
    make_normals_by(function, scene);
  plug_in_lighting(plug, stages);
  plug_in_shading(plug, stages);
  plug_in_maps(plug, stages);
  plug_in_shadows(plug, stages);
}

}  // namespace scanlight::exercises
