#include "rasterizer/transport/common/sources.h"

#include "rasterizer/transport/common/map_reader.h"

namespace scanlight::transport {
namespace {

constexpr ivec2 sky_cells{192, 96};

// Archimedes: bands of a sphere that are equally high have equal areas.
vec3 toward_cell(vec2 place) {
  const float y = 2 * place.y / sky_cells.y - 1;
  const vec2 level = on_circle(place.x / sky_cells.x - 0.5F) * std::sqrt(std::max(1 - y * y, 0.0F));
  return {level.x, y, level.y};
}

bool glows(const Draw& draw) { return draw.has_area() && core::largest(glow_of(draw)) > 0; }

bool lies_in(vec3 point, const std::array<vec3, 3>& corners) {
  const vec3 across = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
  const float doubled_area = glm::length(across);
  for (int c = 0; c < 3; ++c) {
    const vec3 part = glm::cross(corners[c] - point, corners[(c + 1) % 3] - point);
    if (glm::dot(part, across) < -1e-4F * doubled_area * doubled_area) return false;
  }
  return std::abs(glm::dot(point - corners[0], across)) < 1e-3F * doubled_area * std::sqrt(doubled_area);
}

bool stands_in(const Lamp& lamp, const FramePlan& plan) {
  for (const Draw& draw : plan.draws) {
    if (lamp.is_directional() || !glows(draw)) continue;
    for (int triangle = draw.first_number(); triangle < draw.end_number(); ++triangle)
      if (lies_in(lamp.position, corners_of(draw, triangle))) return true;
  }
  return false;
}

}  // namespace

std::vector<Lamp> shining_lamps(const FramePlan& plan) {
  std::vector<Lamp> lamps = plan.lamps;
  std::erase_if(lamps, [&](const Lamp& lamp) {
    return lamp.diffuse + lamp.specular == vec3(0) || stands_in(lamp, plan);
  });
  return lamps;
}

Glows::Glows(const FramePlan& plan) : surfaces_(plan) {
  for (const Draw& draw : plan.draws) {
    for (int triangle = draw.first_number(); triangle < draw.end_number() && glows(draw); ++triangle) {
      const auto [a, b, c] = corners_of(draw, triangle);
      triangles_.emplace_back(&draw, triangle);
      lottery_.add(glm::length(glm::cross(dvec3(b - a), dvec3(c - a))) / 2 * core::largest(glow_of(draw)));
    }
  }
}

Surface Glows::choose(vec2 dice) const {
  const auto [entry, fresh] = lottery_.draw(dice.x);
  Surface surface =
      surfaces_.on(*triangles_[entry].first, triangles_[entry].second, in_triangle({fresh, dice.y}));
  surface.emission *= 1 - surface.sheer;
  return surface;
}

Sky::Sky(const FramePlan& plan) : plan_(plan) {
  if (!plan.environment) return;
  for (int cell = 0; cell < sky_cells.x * sky_cells.y; ++cell) {
    const ivec2 corner(cell % sky_cells.x, cell / sky_cells.x);
    float sum = 1e-6F;  // no direction may be out of reach
    for (const vec2 place : {vec2(1, 3), vec2(3, 7), vec2(5, 1), vec2(7, 5)})
      sum += core::largest(radiance(toward_cell(vec2(corner) + place / 8.0F)));
    lottery_.add(sum);
  }
}

vec3 Sky::radiance(vec3 direction) const {
  return plan_.environment ? environment_along(plan_, direction) : vec3(0);
}

vec3 Sky::choose(vec2 dice) const {
  const auto [cell, fresh] = lottery_.draw(dice.x);
  return toward_cell(vec2(ivec2(cell % sky_cells.x, cell / sky_cells.x)) + vec2(fresh, dice.y));
}

float Sky::density_of(vec3 direction) const {
  if (!*this) return 0;
  const vec2 place(core::saturate(std::atan2(direction.z, direction.x) / (2 * pi) + 0.5F),
                   core::saturate((direction.y + 1) / 2));
  const ivec2 cell = glm::min(ivec2(place * vec2(sky_cells)), sky_cells - 1);
  return lottery_.chance_of(cell.y * sky_cells.x + cell.x) * (sky_cells.x * sky_cells.y / (4 * pi));
}

}  // namespace scanlight::transport
