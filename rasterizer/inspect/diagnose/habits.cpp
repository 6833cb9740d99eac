// Ways in which courses and renderers differ without being wrong.
#include <fmt/core.h>

#include <algorithm>

#include "rasterizer/inspect/diagnose/mistakes.h"
#include "rasterizer/scene/key.h"

namespace scanlight {
namespace {

void add_grids(std::vector<Mistake>& all, const Settings& wanted) {
  const auto add = [&](Cause cause, VertexSnap snap, vec2 center) {
    if (snap == wanted.vertex_snap && center == wanted.pixel_center) return;
    all.push_back({std::move(cause), "grid", [=](Scene& scene) {
                     scene.settings.vertex_snap = snap;
                     scene.settings.pixel_center = center;
                   }});
  };
  for (const float y : {0.5F, 0.0F, 1.0F}) {
    for (const float x : {0.5F, 0.0F, 1.0F}) {
      if (vec2(x, y) == wanted.pixel_center) {
        add({"subpixel-vertices"}, VertexSnap::subpixel, {x, y});
        continue;
      }
      add({"pixel_center=" + (x == y ? to_text(x) : to_text(x) + "," + to_text(y)), PipelineStage::coverage,
           fmt::format("The picture is shifted by part of a pixel. To match, sample pixel (x, y) at (x + {}, "
                       "y + {}), and map −1..1 to 0..width and 0..height.",
                       wanted.pixel_center.x, wanted.pixel_center.y)},
          VertexSnap::subpixel, {x, y});
    }
  }
  // Pixels are sampled at their corners or their centres, and y may have pointed up or down.
  for (const vec2 center : {vec2(0, 1), vec2(0.5F), vec2(0.5F, 1.5F), vec2(0)})
    add({"whole-pixel-vertices"}, VertexSnap::truncate, center);
  for (const vec2 center : {vec2(0), vec2(0.5F), vec2(0, 1)})
    add({"whole-pixel-vertices"}, VertexSnap::round, center);
}

// The texel's place is uv · (size − shrink) + shift.
struct TexelRule {
  float shrink;
  vec2 shift;
};

// The rule starts afresh in each tile, which no matrix can do. So it is painted into a finer image.
std::shared_ptr<const Image> repainted(const Image& image, TexelRule rule, int fineness) {
  const ivec2 size(image.width, image.height);
  auto fine = std::make_shared<Image>(size.x * fineness, size.y * fineness);
  for (int y = 0; y < fine->height; ++y) {
    for (int x = 0; x < fine->width; ++x) {
      const vec2 uv = (vec2(x, y) + 0.5F) / vec2(size * fineness);
      const ivec2 texel = ivec2(uv * (vec2(size) - rule.shrink) + rule.shift) % size;
      fine->at(x, fine->height - 1 - y) = image.at(texel.x, size.y - 1 - texel.y);
    }
  }
  return fine;
}

void add_texel_rules(std::vector<Mistake>& all, const Scene& scene) {
  const bool repaints = scene.settings.filter == Filter::nearest && repeats_textures(scene);
  for (const TexelRule rule :
       {TexelRule{1, {0.5F, 0.5F}}, {1, {0, 0}}, {1, {0, 1}}, {0, {0.5F, 0.5F}}, {0, {0.5F, -0.5F}}}) {
    const auto made = std::make_shared<std::map<const Image*, std::shared_ptr<const Image>>>();
    const auto change_map = [=](Map& map) {
      const vec2 size(map.image->width, map.image->height);
      const int fineness = std::min(16, 512 / std::max(map.image->width, map.image->height));
      if (repaints && fineness >= 4) {
        std::shared_ptr<const Image>& fine = (*made)[map.image.get()];
        if (!fine) fine = repainted(*map.image, {rule.shrink, rule.shift + size}, fineness);
        map.image = fine;
        return;
      }
      for (int column = 0; column < 3; ++column) map.uv_transform[column] *= (size - rule.shrink) / size;
      map.uv_transform[2] += rule.shift / size;
    };
    all.push_back(
        {{"texel-centers"}, "texels", [=](Scene& changed) { change_color_maps(changed, change_map); }});
  }
}

}  // namespace

std::vector<Mistake> habits_for(const Scene& scene) {
  std::vector<Mistake> all;
  add_grids(all, scene.settings);
  all.push_back({{"gouraud-clamp"}, "clamp", [](Scene& changed) {
                   changed.settings.gouraud_clamp = !changed.settings.gouraud_clamp;
                 }});
  if (!has_maps(scene)) return all;
  add_texel_rules(all, scene);
  // Where nothing repeats, this shows only in the outer half of the last texel.
  if (!repeats_textures(scene)) all.push_back({{"clamped-texels"}, "wrap", clamp_textures});
  return all;
}

}  // namespace scanlight
