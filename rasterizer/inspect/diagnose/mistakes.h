// The mistakes that students make, each as a way of making the same wrong picture on purpose.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "rasterizer/inspect/diagnose/cause.h"
#include "rasterizer/inspect/diagnose/likeness.h"
#include "rasterizer/scene/scene.h"

namespace scanlight {

// A mistake that can be made in several ways has an entry for each, under one name.
struct Mistake {
  Cause cause{};
  std::string kind{};  // two of one kind are never made together
  std::function<void(Scene&)> change_scene{};
  std::function<void(Image&, const Scene&)> change_picture{};  // once the scene is drawn
};

// Those made while drawing: another value of a setting, the wrong field of view, and so on. Mistakes that
// cannot show in this scene are left out. `picture` is the student's, from which a background is guessed.
std::vector<Mistake> scene_mistakes(const Scene& scene, const Image& picture, Compression compression);

// Those made while writing the picture out, in the order in which they would happen.
std::vector<Mistake> output_mistakes(const Scene& scene);

// Vertical, then horizontal. Each undoes itself.
std::array<Mistake, 2> flip_mistakes();

// What may differ without being a mistake. The kinds are "grid", "clamp", "texels" and "wrap".
std::vector<Mistake> habits_for(const Scene& scene);

bool has_maps(const Scene& scene);
bool repeats_textures(const Scene& scene);
void change_color_maps(Scene& scene, const std::function<void(Map&)>& change);  // those that have an image
void clamp_textures(Scene& scene);

// Most renderers do not turn a back face's normal round, as ours does. Reversed normals undo that.
std::vector<Object> with_reversed_normals(std::vector<Object> objects);

// Where the scene is opaque, alpha is ignored: students' programs leave all sorts of values in it.
void make_opaque(Image& picture, const Scene& scene);

// The background as a picture holds it, that is, after gamma.
Rgba8 stored_background(const Settings& settings);
void set_stored_background(Settings& settings, Rgba8 color);

}  // namespace scanlight
