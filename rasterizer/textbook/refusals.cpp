#include "rasterizer/textbook/refusals.h"

#include "rasterizer/base/error.h"
#include "rasterizer/pipeline/buffers.h"
#include "rasterizer/scene/keys/settings_table.h"
#include "rasterizer/textbook/geometry.h"

namespace scanlight::textbook {

void refuse_the_rest(const FramePlan& plan) {
  const Settings& settings = plan.settings;
  std::string beyond;
  const auto refuse = [&](bool is_used, const std::string& what) {
    if (is_used) beyond += (beyond.empty() ? "" : ", ") + what;
  };
  const auto refuse_setting = [&](bool is_used, const std::string& name, const std::string& instead) {
    if (is_used) refuse(true, name + " = " + setting_named(name).get(settings) + " (it has " + instead + ")");
  };
  const auto some_draw = [&](auto holds) { return std::ranges::any_of(plan.draws, holds); };

  refuse_setting(settings.aa != Antialiasing::none, "aa", "none, and supersample");
  refuse_setting(settings.buffer != Buffer::color && settings.buffer != Buffer::depth &&
                     settings.buffer != Buffer::triangle && !is_color_split(settings.buffer),
                 "buffer", "color, depth and triangle");
  refuse_setting(settings.draw == DrawMode::edges, "draw", "solid, wireframe and points");
  refuse_setting(settings.line_width != 1 && has_lines_by(LineRule::diamond, plan), "line_width", "1");
  refuse_setting(settings.specular == Specular::ggx, "specular", "blinn, phong and none");
  refuse_setting(!settings.renormalize, "renormalize", "true");
  refuse_setting((settings.filter == Filter::anisotropic || settings.filter == Filter::area) &&
                     some_draw([](const Draw& draw) { return draw.maps.use_uv(); }),
                 "filter", "nearest, bilinear, nearest-mip and trilinear");
  refuse_setting(settings.occlusion != Occlusion::none, "occlusion", "none");
  refuse_setting(settings.bump == Bump::emboss, "bump", "on and off");
  refuse_setting(settings.shadows != Shadows::none && settings.shadows != Shadows::map &&
                     settings.shadows != Shadows::irregular,
                 "shadows", "none, map and irregular");

  refuse(plan.shows_environment() || some_draw([](const Draw& draw) { return draw.shows_environment; }),
         "an environment");
  refuse(some_draw([](const Draw& draw) { return draw.maps.normal && !draw.mesh->tangents.empty(); }),
         "a normal_map with a model's own tangents");
  refuse(some_draw([](const Draw& draw) { return draw.maps.use_position(); }), "a solid texture");
  refuse(some_draw([](const Draw& draw) { return draw.has_shader; }), "a fragment shader");
  refuse(some_draw([](const Draw& draw) { return draw.decal_layer > 0; }), "a decal");
  if (!beyond.empty()) throw Error("renderer = textbook covers a first course, and not " + beyond);
}

}  // namespace scanlight::textbook
