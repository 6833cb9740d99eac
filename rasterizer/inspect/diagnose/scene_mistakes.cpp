#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "rasterizer/inspect/diagnose/mistakes.h"
#include "rasterizer/inspect/diff/difference.h"
#include "rasterizer/inspect/draw/html.h"
#include "rasterizer/scene/keys/settings_table.h"

namespace scanlight {
namespace {

// A setting's value. Drawing with it is a mistake if the scene asks for another of the same key.
struct Choice {
  std::string_view key, value;
  std::string_view sign;  // what a picture drawn so looks like
  std::string_view fix;   // how to draw so
};

constexpr std::array<Choice, 33> known_choices{{
    {"shading", "phong", "Each pixel was lit (Phong shading)", "interpolate the normal and light each pixel"},
    {"shading", "gouraud", "Only the vertices were lit (Gouraud shading)",
     "light each vertex and interpolate the colours"},
    {"shading", "flat", "Each polygon has one colour (flat shading)",
     "light each polygon once, at its centroid, with its face normal"},
    {"shading", "unlit", "Nothing was lit", "write the material's colour without lighting"},
    {"specular", "blinn", "Highlights come from the half vector (n·h)",
     "raise n·h to the shininess, with h = normalize(l + v)"},
    {"specular", "phong", "Highlights come from the reflected ray (r·v)",
     "raise r·v to the shininess, with r = 2 (n·l) n − l"},
    {"specular", "none", "There are no highlights", "leave the specular term out"},
    {"viewer", "local", "The direction to the eye changes from point to point",
     "find v from each point to the eye (GL_LIGHT_MODEL_LOCAL_VIEWER)"},
    {"viewer", "infinite", "One direction to the eye serves every point",
     "take the view axis for v everywhere"},
    {"interpolation", "perspective", "Interpolation is perspective-correct",
     "interpolate value/w and 1/w, and divide them at each pixel"},
    {"interpolation", "affine", "Values were interpolated along the screen, which warps textures",
     "interpolate along the screen, without dividing by w"},
    {"depth_test", "true", "The nearest surface wins",
     "keep a depth buffer, and write a pixel only if it is nearer (GL_DEPTH_TEST)"},
    {"depth_test", "false", "The last triangle drawn wins, however far away it is",
     "draw the triangles in order, with no depth test"},
    {"cull", "none", "Back faces were drawn",
     "draw both sides, or if you cull, keep the counter-clockwise faces"},
    {"cull", "back", "Back faces were culled",
     "keep the faces that are counter-clockwise with y up; flipping y reverses the sign of the area"},
    {"cull", "front", "Front faces were culled, so you see the inside",
     "drop the faces that are counter-clockwise on screen"},
    {"normal_matrix", "inverse-transpose", "Normals went through the inverse transpose",
     "transform normals by the inverse transpose of the model matrix"},
    {"normal_matrix", "model", "Normals went through the model matrix, which tilts them under uneven scaling",
     "transform normals by the model matrix"},
    {"renormalize", "true", "Normals were made unit",
     "normalise each normal after transforming it, and again after interpolating it"},
    {"renormalize", "false", "Normals are not of unit length when they are lit",
     "light with normals as they come"},
    {"normals", "file", "The model's own normals were used", "use the model's own normals"},
    {"normals", "crease", "Normals were made anew, keeping sharp edges",
     "average face normals, but not across a crease"},
    {"normals", "average", "Normals were averaged across every edge",
     "average the normals of all faces around a vertex"},
    {"aa", "none", "Edges are not anti-aliased", "take one sample, at the pixel's centre"},
    {"aa", "msaa4", "Edges are multisampled", "test coverage at four samples a pixel, and shade once"},
    {"aa", "ssaa4", "The picture is supersampled", "average four shaded samples a pixel"},
    {"filter", "nearest", "Textures were read at the nearest texel",
     "read the one nearest texel (GL_NEAREST)"},
    {"filter", "bilinear", "Textures were filtered without mipmaps",
     "blend the four nearest texels, with no mipmaps (GL_LINEAR)"},
    {"filter", "trilinear", "Textures were filtered with mipmaps",
     "blend four texels in each of two mipmap levels (GL_LINEAR_MIPMAP_LINEAR)"},
    {"flip_v", "false", "Textures are upside down",
     "put v = 0 at a texture's bottom row; files start at the top, so flip the image or use 1 − v"},
    {"flip_v", "true", "Textures are upside down", "put v = 0 at a texture's top row"},
    {"bump", "on", "Bump and normal maps were applied",
     "tilt the normal by the bump or normal map before lighting"},
    {"bump", "off", "Bump and normal maps were ignored", "ignore bump and normal maps"},
}};

PipelineStage stage_of_setting(std::string_view key) {
  if (key == "cull") return PipelineStage::clipping;
  if (key == "aa" || key == "supersample") return PipelineStage::coverage;
  if (key == "depth_test") return PipelineStage::depth;
  if (key == "interpolation") return PipelineStage::interpolation;
  return setting_named(key).group == "Textures" ? PipelineStage::texture : PipelineStage::lighting;
}

Mistake setting_mistake(std::string_view key, const std::string& value, std::string advice) {
  return {{fmt::format("{}={}", key, value), stage_of_setting(key), std::move(advice)},
          std::string(key),
          [&setting = setting_named(key), value](Scene& scene) { setting.set(scene.settings, value); }};
}

std::string advice_for(const Choice& made, const std::string& wanted) {
  for (const Choice& choice : known_choices) {
    if (choice.key == made.key && choice.value == wanted)
      return fmt::format("{}. To fix it, {}.", made.sign, choice.fix);
  }
  return fmt::format("{}, but the scene asks for {} = {}.", made.sign, made.key, wanted);
}

Mistake with_one_sided_lighting(Mistake mistake, const Scene& scene) {
  mistake.change_scene = [objects = with_reversed_normals(scene.objects),
                          cull = mistake.change_scene](Scene& changed) {
    cull(changed);
    changed.objects = objects;
  };
  return mistake;
}

void add_choices(std::vector<Mistake>& all, const Scene& scene) {
  const bool textured = has_maps(scene);
  for (const Choice& choice : known_choices) {
    const Setting& setting = setting_named(choice.key);
    const std::string wanted = setting.get(scene.settings);
    if (choice.value == wanted || (setting.group == "Textures" && !textured)) continue;
    all.push_back(setting_mistake(choice.key, std::string(choice.value), advice_for(choice, wanted)));
    if (all.back().cause.name == "cull=front") all.push_back(with_one_sided_lighting(all.back(), scene));
  }
}

void add_omissions(std::vector<Mistake>& all, const Scene& scene) {
  if (scene.settings.ambient != vec3(0)) {
    all.push_back(setting_mistake(
        "ambient", "0", "The ambient term is missing: add the scene's ambient light times the material's."));
  }
  if (scene.settings.supersample > 1) {
    all.push_back(setting_mistake("supersample", "1",
                                  "Edges are not anti-aliased: average a grid of samples in each pixel."));
  }
  if (scene.settings.shadows != Shadows::none) {
    all.push_back(setting_mistake(
        "shadows", "none",
        "There are no shadows: leave out a light's diffuse and specular terms where something blocks it."));
  }
  if (repeats_textures(scene)) {
    all.push_back({{"texture-clamped", PipelineStage::texture,
                    "Textures do not repeat: use the fractional part of u and v."},
                   "wrap",
                   clamp_textures});
  }
  if (scene.fog.mode != FogMode::none) {
    all.push_back({{"fog.mode=none", PipelineStage::lighting,
                    "There is no fog: blend each lit colour toward the fog's by its distance."},
                   "fog",
                   [](Scene& changed) { changed.fog.mode = FogMode::none; }});
  }
  if (std::ranges::count(scene.lights, vec3(1, 0, 0), &Light::attenuation) < std::ssize(scene.lights)) {
    all.push_back(
        {{"no-attenuation", PipelineStage::lighting,
          "Lights do not fade with distance: divide each by constant + linear · d + quadratic · d²."},
         "attenuation",
         [](Scene& changed) {
           for (Light& light : changed.lights) light.attenuation = {1, 0, 0};
         }});
  }
}

void add_fields_of_view(std::vector<Mistake>& all, const Scene& scene) {
  if (scene.camera.projection != Projection::perspective) return;
  // A negative tangent turns the picture half round.
  const auto add = [&](const char* name, const char* advice, float tangent) {
    const float fov = glm::degrees(2 * std::atan(std::abs(tangent)));
    if (fov < 1 || fov > 179) return;
    all.push_back({{name, PipelineStage::transform, advice}, "fov", [fov](Scene& changed) {
                     changed.camera.fov = fov;
                   }});
    if (tangent < 0)
      all.back().change_picture = [](Image& picture, const Scene&) { std::ranges::reverse(picture.pixels); };
  };
  const vec2 size = scene.settings.size;
  add("fov-horizontal", "The field of view was taken as horizontal: it is the vertical angle.",
      std::tan(glm::radians(scene.camera.fov) / 2) * size.y / size.x);
  add("fov-radians",
      "The field of view was taken as radians: convert it from degrees before tan() or glm::perspective.",
      std::tan(scene.camera.fov / 2));
}

Rgba8 commonest_on_border(const Image& picture) {
  std::map<std::array<std::uint8_t, 3>, int> counts;
  const auto count = [&](Rgba8 pixel) { ++counts[{pixel.r, pixel.g, pixel.b}]; };
  for (int x = 0; x < picture.width; ++x) count(picture.at(x, 0)), count(picture.at(x, picture.height - 1));
  for (int y = 0; y < picture.height; ++y) count(picture.at(0, y)), count(picture.at(picture.width - 1, y));
  const auto [r, g, b] =
      std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })->first;
  return {r, g, b};
}

void add_backgrounds(std::vector<Mistake>& all, const Scene& scene, const Image& picture, int tolerance) {
  const Rgba8 seen = commonest_on_border(picture), wanted = stored_background(scene.settings);
  const std::string advice = fmt::format("The background has another colour: clear the picture to {}.",
                                         wanted.a == 0 ? "transparent" : css_color(wanted));
  for (const Rgba8 guess : {seen, Rgba8{seen.b, seen.g, seen.r}}) {
    if (pixel_error(guess, wanted) <= tolerance) return;
    all.push_back({{"background=" + css_color(guess), PipelineStage::output, advice},
                   "background",
                   [guess](Scene& changed) { set_stored_background(changed.settings, guess); }});
  }
}

}  // namespace

std::vector<Mistake> scene_mistakes(const Scene& scene, const Image& picture, Compression compression) {
  const bool jpeg = compression == Compression::jpeg;
  std::vector<Mistake> all;
  add_choices(all, scene);
  add_omissions(all, scene);
  add_fields_of_view(all, scene);
  add_backgrounds(all, scene, picture, jpeg ? 8 : default_tolerance);
  // JPEG softens edges much as anti-aliasing does, and an enlargement softens texels too.
  std::erase_if(all, [&](const Mistake& mistake) {
    if (compression == Compression::resampled) return mistake.kind == "aa" || mistake.kind == "filter";
    return jpeg && mistake.kind == "aa" && mistake.cause.name != "aa=none";
  });
  return all;
}

}  // namespace scanlight
