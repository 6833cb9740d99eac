#include "tests/pipeline/ray_cast.h"

#include "rasterizer/renderer.h"

namespace scanlight::test {
namespace {

struct Facet {
  dvec3 corner, side_b, side_c;
  bool casts_shadow;

  // Möller and Trumbore: how far along the ray it is met, or NaN.
  double meet(dvec3 origin, dvec3 direction) const {
    const dvec3 p = glm::cross(direction, side_c), q = glm::cross(origin - corner, side_b);
    const dvec3 found = dvec3(glm::dot(origin - corner, p), glm::dot(direction, q), glm::dot(side_c, q)) /
                        glm::dot(side_b, p);
    return found.x >= 0 && found.y >= 0 && found.x + found.y <= 1 ? found.z : std::nan("");
  }
};

std::vector<Facet> all_facets(const Scene& scene) {
  std::vector<Facet> facets;
  for (const Object& object : scene.objects) {
    for (const Triangle& triangle : object.mesh->triangles) {
      const auto corner = [&](int i) {
        return dvec3(dmat4(object.local_to_world) *
                     dvec4(object.mesh->vertices[triangle.corners[i]].position, 1));
      };
      facets.push_back({corner(0), corner(1) - corner(0), corner(2) - corner(0), object.casts_shadow});
    }
  }
  return facets;
}

}  // namespace

Truth cast_rays(const Scene& scene) {
  const std::vector<Facet> facets = all_facets(scene);
  const Camera& camera = scene.camera;
  const ivec2 size = scene.settings.size;
  const bool parallel = camera.projection == Projection::orthographic;
  const dvec3 eye = camera.position, forward = glm::normalize(dvec3(camera.target) - eye);
  const dvec3 right = glm::normalize(glm::cross(forward, dvec3(camera.up))), up = glm::cross(right, forward);
  const double pixel = (parallel ? camera.height : 2 * std::tan(glm::radians(camera.fov / 2.0))) / size.y;
  const double near_plane = camera.near_plane.value_or(parallel ? -infinity : 0);

  Truth truth{
      {size.x, size.y, 1, -1}, {size.x, size.y, 1, infinity}, {size.x, size.y, 1, 1}, {size.x, size.y, 1}};
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      const dvec3 aside = (right * (x + 0.5 - size.x / 2.0) - up * (y + 0.5 - size.y / 2.0)) * pixel;
      const dvec3 origin = parallel ? eye + aside : eye, direction = parallel ? forward : forward + aside;
      const Facet* seen = nullptr;
      double depth = camera.far_plane.value_or(infinity);
      for (const Facet& facet : facets) {
        if (const double along = facet.meet(origin, direction); along > near_plane && along < depth) {
          depth = along;
          seen = &facet;
        }
      }
      if (!seen) continue;
      truth.triangle.at(x, y) = static_cast<float>(seen - facets.data());
      truth.depth.at(x, y) = static_cast<float>(depth);
      if (scene.lights.empty()) continue;

      const Light& light = scene.lights[0];
      const bool is_sun = light.type == LightType::directional;
      const dvec3 point = origin + direction * depth, axis = dvec3(light.target) - dvec3(light.position);
      const dvec3 to_light = is_sun ? -axis : dvec3(light.position) - point;
      const dvec3 normal = glm::normalize(glm::cross(seen->side_b, seen->side_c));
      const bool is_reached =
          light.type != LightType::spot ||
          glm::dot(glm::normalize(axis), -glm::normalize(to_light)) > std::cos(glm::radians(light.cutoff));
      if (is_reached)
        truth.facing.at(x, y) =
            glm::dot(glm::faceforward(normal, direction, normal), glm::normalize(to_light));
      for (const Facet& facet : facets) {
        const double along = facet.meet(point, to_light);
        if (&facet != seen && facet.casts_shadow && along > 1e-9 && (is_sun || along < 1))
          truth.shadow.at(x, y) = 0;
      }
    }
  }
  return truth;
}

double ShadowErrors::share_left_out() const {
  return static_cast<double>(other_triangle + grazing + faint) / (judged + other_triangle + grazing);
}

ShadowErrors& ShadowErrors::operator+=(const ShadowErrors& more) {
  judged += more.judged;
  shadowed += more.shadowed;
  other_triangle += more.other_triangle;
  grazing += more.grazing;
  at_an_edge += more.at_an_edge;
  faint += more.faint;
  plainly_wrong += more.plainly_wrong;
  return *this;
}

ShadowErrors shadow_errors(const Scene& scene, const Truth& truth, float least_facing) {
  static Renderer renderer;
  const Frame frame = renderer.render(scene, {.buffers = {Buffer::shadow, Buffer::triangle}});
  const FloatImage &shadow = frame.buffers.at(Buffer::shadow), &triangle = frame.buffers.at(Buffer::triangle);
  const auto is_judged = [&](int x, int y) {
    return x >= 0 && y >= 0 && x < shadow.width && y < shadow.height &&
           triangle.at(x, y) == truth.triangle.at(x, y) && truth.facing.at(x, y) > least_facing;
  };

  ShadowErrors errors;
  for (int y = 0; y < shadow.height; ++y) {
    for (int x = 0; x < shadow.width; ++x) {
      if (truth.facing.at(x, y) <= 0) continue;  // no shadow can show where no light falls
      if (!is_judged(x, y)) {
        ++(triangle.at(x, y) == truth.triangle.at(x, y) ? errors.grazing : errors.other_triangle);
        continue;
      }
      const float right = truth.shadow.at(x, y);
      ++errors.judged;
      errors.shadowed += right == 0;
      const float error = std::abs(shadow.at(x, y) - right);
      if (error < 0.01F) continue;
      bool is_inside = true;
      for (int i = 0; i < 9; ++i) {
        const ivec2 beside(x + i % 3 - 1, y + i / 3 - 1);
        is_inside =
            is_inside && is_judged(beside.x, beside.y) && truth.shadow.at(beside.x, beside.y) == right;
      }
      ++(!is_inside ? errors.at_an_edge : error <= 0.05F ? errors.faint : errors.plainly_wrong);
    }
  }
  return errors;
}

}  // namespace scanlight::test
