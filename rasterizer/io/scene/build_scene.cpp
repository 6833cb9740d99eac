#include <fmt/core.h>

#include <glm/ext/matrix_transform.hpp>

#include "rasterizer/base/limits.h"
#include "rasterizer/io/model/common/assembly.h"
#include "rasterizer/io/scene/loader.h"
#include "rasterizer/io/text/text_file.h"
#include "rasterizer/scene/framing.h"
#include "rasterizer/scene/geometry/displace.h"
#include "rasterizer/scene/keys/words.h"

namespace scanlight {
namespace {

// The object's transform, after the model is stood upright and put back where its file has it.
dmat4 placement_of(dmat4 matrix, const ObjectSpec& object, const Geometry& geometry, UpAxis up) {
  if (up == UpAxis::z && !object.mesh.empty()) matrix *= upright_turn(2);
  return glm::translate(matrix, geometry.origin);
}

// Zero, unless the box lies so far out that floats would blur it. Then a round number near it, which
// stays the same while things move a little.
dvec3 origin_near(dvec3 low, dvec3 high) {
  const dvec3 center = (low + high) / 2.0;
  const double size = glm::distance(low, high);
  if (!std::isfinite(size) || glm::length(center) <= 128 * size) return dvec3(0);
  if (size == 0) return center;
  const double step = std::exp2(std::ceil(std::log2(size)));
  return glm::round(center / step) * step;
}

class SceneBuilder {
 public:
  explicit SceneBuilder(const Loader& loader)
      : loader_(loader), description_(loader.description), tables_(description_) {}

  BuiltScene build() {
    scene_.settings = with_entries(Settings{}, description_.render);
    add_objects();
    count_displaced_triangles();
    place_objects();
    place_camera();
    for (const Section& light : description_.lights) scene_.lights.push_back(light_from(light));
    scene_.fog = fitted_fog();
    scene_.environment = load_environment(loader_);
    if (has_automatic_studio(description_) && !description_.render.has("ambient"))
      scene_.settings.ambient = vec3(0);  // its light takes that place
    warn_of_slips(loader_, tables_, scene_, origin_);
    warn_of_idle_keys(loader_);
    warn_of_idle_settings(loader_, scene_);
    if (description_.objects.empty())
      loader_.warn(0, path_to_utf8(description_.file) + ": the scene has no [[object]]");
    BuiltScene built{std::move(scene_), origin_, {}, {}};
    built.nodes = std::move(nodes_);
    list_animations(loader_, geometries_, built);
    return built;
  }

 private:
  // What is kept in double beside each of the scene's objects, until the origin is known.
  struct Placed {
    dmat4 local_to_world;
    const std::vector<vec3>* silhouette;  // null if a sweep stands in for it, or in clip space
    int line;
  };

  void add_objects() {
    const std::vector<ObjectSpec> specs = object_specs(description_);
    nodes_ = object_nodes(description_, specs);
    geometries_ = load_geometries(loader_, specs);
    for (std::size_t i = 0; i < specs.size(); ++i) {
      nodes_[i].first_object = scene_.objects.size();
      if (specs[i].visible) add_object(description_.objects[i], specs[i], nodes_[i].to_world, geometries_[i]);
      nodes_[i].object_count = scene_.objects.size() - nodes_[i].first_object;
    }
    warn_of_model_mismatches(loader_, tables_, specs, geometries_);
  }

  void add_object(const Section& section, const ObjectSpec& spec, const dmat4& transform,
                  const std::shared_ptr<const Geometry>& geometry) {
    const dmat4 placement = placement_of(transform, spec, *geometry, scene_.settings.up);
    const std::optional<PosedGeometry> posed = pose_geometry(loader_, geometry, scene_.settings);
    if (posed && !spec.clip_space) sweeps_.emplace_back(placement, posed->sweep);
    const std::vector<Object>& objects = posed ? *posed->objects : geometry->objects;
    for (std::size_t i = 0; i < objects.size(); ++i) {
      Object& object = scene_.objects.emplace_back(objects[i]);
      if (!spec.name.empty()) object.name = spec.name;
      object.decal = spec.decal;
      object.casts_shadow = spec.casts_shadow;
      if (spec.material.empty()) {
        for (auto& material : object.materials) material = adjusted(material);
      } else {
        object.materials = {named_material(spec.material, section.line_of("material"))};
      }
      if (object.local_to_clip && !spec.clip_space)
        description_.refuse(section.line_of("vertices"), "vertices with a w need clip_space = true");
      const dmat4 whole = placement * object.local_to_clip.value_or(dmat4(object.local_to_world));
      if (spec.clip_space) object.local_to_clip = whole;
      placed_.push_back(
          {whole, posed || spec.clip_space ? nullptr : &geometry->silhouettes[i], section.line});
    }
  }

  std::shared_ptr<const Material> named_material(const std::string& name, int line) {
    const Section* table = tables_.find(name);
    if (table == nullptr) {
      std::vector<std::string_view> names;
      names.reserve(description_.materials.size());
      for (const Section& material : description_.materials) names.emplace_back(material.name);
      description_.refuse(line, fmt::format("there is no [material.{}]{}", name, did_you_mean(name, names)));
    }
    auto& material = materials_[table];
    if (!material) material = std::make_shared<const Material>(load_material(loader_, *table, nullptr));
    return material;
  }

  // A model's own material, with the changes of the table that has its name.
  std::shared_ptr<const Material> adjusted(const std::shared_ptr<const Material>& own) {
    auto& material = materials_[own.get()];
    if (material) return material;
    const Section* table = tables_.find_exactly(name_of(*own));
    const bool changed = table != nullptr && !tables_.is_named_by_object(*table);
    material = changed ? std::make_shared<const Material>(load_material(loader_, *table, own.get())) : own;
    return material;
  }

  // Displacement cuts a mesh finer only when it is drawn, which is too late to refuse.
  void count_displaced_triangles() const {
    std::size_t most = 0, triangles = 0;
    for (const Object& object : scene_.objects)
      most += is_displaced(object) ? most_triangles_once_displaced(object) : object.mesh->triangles.size();
    if (most <= limits::triangles) return;

    std::map<std::pair<const Mesh*, decltype(Object::materials)>, std::size_t> counts;
    for (std::size_t i = 0; i < placed_.size(); ++i) {
      const Object& object = scene_.objects[i];
      const auto [count, is_new] = counts.try_emplace({object.mesh.get(), object.materials});
      if (is_new)
        count->second =
            is_displaced(object) ? triangles_once_displaced(object) : object.mesh->triangles.size();
      triangles += count->second;
      if (triangles > limits::triangles)
        description_.refuse(placed_[i].line,
                            "once it is displaced, the scene passes the limit of 200 million triangles");
    }
  }

  void place_objects() {
    constexpr double farthest = 1e18;  // a float can still hold its square
    dvec3 low(infinity), high(-infinity);
    for (std::size_t i = 0; i < placed_.size(); ++i) {
      for (int corner = 0; corner < 8; ++corner) {
        const dvec3 point(placed_[i].local_to_world *
                          dvec4(scene_.objects[i].mesh->bounds.corner(corner), 1));
        if (!(glm::length(point) < farthest))
          description_.refuse(placed_[i].line,
                              "an object reaches past the limit of 1e18 units from the origin");
        if (scene_.objects[i].local_to_clip) continue;
        low = glm::min(low, point);
        high = glm::max(high, point);
      }
    }
    origin_ = origin_near(low, high);
    for (ObjectNode& node : nodes_) node.to_world[3] -= dvec4(origin_, 0);
    for (std::size_t i = 0; i < placed_.size(); ++i) {
      placed_[i].local_to_world[3] -= dvec4(origin_, 0);
      scene_.objects[i].local_to_world = placed_[i].local_to_world;
    }
  }

  std::vector<vec3> points_to_frame() const {
    std::size_t count = 0;
    for (const Placed& placed : placed_) count += placed.silhouette ? placed.silhouette->size() : 0;
    std::vector<vec3> points;
    for (const auto& [placement, sweep] : sweeps_) {
      for (const vec3 point : *sweep) points.emplace_back(dvec3(placement * dvec4(point, 1)) - origin_);
    }
    for (std::size_t i = 0; i < placed_.size(); ++i) {
      if (placed_[i].silhouette == nullptr) continue;
      const Object& object = scene_.objects[i];
      const auto add = [&](vec3 point) { points.emplace_back(object.local_to_world * vec4(point, 1)); };
      if (const std::vector<vec3> outline = outline_once_displaced(object); !outline.empty()) {
        std::ranges::for_each(outline, add);
      } else if (count > 200'000 || placed_[i].silhouette->empty()) {
        for (int corner = 0; corner < 8; ++corner) add(object.mesh->bounds.corner(corner));
      } else {
        std::ranges::for_each(*placed_[i].silhouette, add);
      }
    }
    return points;
  }

  void place_camera() {
    const Section& section = description_.camera;
    CameraSpec spec = with_entries(CameraSpec{}, section);
    spec.position = spec.from - origin_;
    spec.target = spec.toward - origin_;
    scene_.camera = static_cast<const Camera&>(spec);

    if (spec.view_matrix && !section.has("position") && !section.has("target")) aim_into_scene(spec);

    const Kept kept{spec.view_matrix || section.has("position"), spec.view_matrix || section.has("target"),
                    spec.projection_matrix || section.has("height")};
    if (kept.position && kept.target && (kept.height || spec.projection == Projection::perspective)) return;
    const dvec2 size = scene_.settings.size;
    scene_.camera = description_.at_line(
        section.line, [&] { return framed(scene_.camera, points_to_frame(), size.x / size.y, kept); });
  }

  // A matrix gives no distance to the target, about which the window orbits.
  void aim_into_scene(const CameraSpec& spec) {
    const Bounds bounds = scene_.bounds();
    const dvec3 eye = spec.from - origin_,
                ahead = -glm::normalize(dvec3(glm::transpose(*spec.view_matrix)[2]));
    const double depth = bounds.empty() ? 0 : glm::dot(dvec3(bounds.center()) - eye, ahead);
    if (depth > 0.01 * glm::length(eye) && depth > 0.01 * bounds.radius())
      scene_.camera.target = eye + ahead * depth;
  }

  Light light_from(const Section& section) const {
    LightSpec spec = with_entries(LightSpec{}, section);
    const bool aimed = spec.type == LightType::directional || spec.type == LightType::spot;
    const bool fades = spec.type == LightType::point || spec.type == LightType::spot;

    // A sun has only a direction, which a far origin would round away.
    const bool sun_elsewhere = spec.type == LightType::directional && origin_ != dvec3(0) &&
                               glm::distance(spec.toward, origin_) > glm::length(origin_) / 2;
    const dvec3 origin = sun_elsewhere ? spec.toward : origin_;
    spec.position = spec.from - origin;
    spec.target = spec.toward - origin;

    if (aimed && spec.position == spec.target)
      description_.refuse(section.line_of("position"),
                          "a light's position and target are the same point, so it has no direction");
    if (fades && spec.attenuation == vec3(0))
      description_.refuse(section.line_of("attenuation"),
                          "attenuation must not be all 0, since the light is divided by it");
    if (!spec.enabled)
      return {.type = LightType::ambient,
              .position = spec.position,
              .target = spec.target,
              .intensity = 0,
              .shadow = false};
    return static_cast<const Light&>(spec);
  }

  // Distances that are left out follow the camera's distance from its target, so they suit any scale.
  Fog fitted_fog() const {
    const Section& section = description_.fog;
    const auto reach =
        static_cast<float>(glm::distance(dvec3(scene_.camera.position), dvec3(scene_.camera.target)));
    Fog fog = with_entries(Fog{}, section);
    if (reach > 0) {
      if (!section.has("start")) fog.start = section.has("end") ? 0 : 0.6F * reach;
      if (!section.has("end")) fog.end = fog.start + 1.2F * reach;
      if (!section.has("density")) fog.density = 0.7F / reach;
    }
    if (fog.mode == FogMode::linear && !(fog.end > fog.start))
      description_.refuse(section.line_of("end"), "the fog's end must lie beyond its start");
    return fog;
  }

  const Loader& loader_;
  const Description& description_;
  MaterialTables tables_;
  Scene scene_;
  dvec3 origin_{0};
  std::vector<std::shared_ptr<const Geometry>> geometries_;
  std::vector<ObjectNode> nodes_;
  std::vector<Placed> placed_;
  std::vector<std::pair<dmat4, std::shared_ptr<const std::vector<vec3>>>> sweeps_;  // of the models that move
  std::map<const void*, std::shared_ptr<const Material>>
      materials_;  // by the table or material they came from
};

}  // namespace

BuiltScene build_scene(const Loader& loader) {
  if (!works_in_linear_light(loader.description)) return SceneBuilder(loader).build();
  return SceneBuilder({with_linear_colors(loader.description), loader.assets, loader.log}).build();
}

}  // namespace scanlight
