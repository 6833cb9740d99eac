#include "rasterizer/plan/advice.h"

#include "rasterizer/scene/lit_where.h"
#include "rasterizer/scene/renderer_kinds.h"

namespace scanlight {
namespace {

void warn_of_unused_by_transport(const FramePlan& plan, Warnings& warnings) {
  const Settings& settings = plan.settings;
  const auto warn_if_some = [&](auto holds, const char* text) {
    if (std::ranges::any_of(plan.draws, holds)) warnings.emplace_back(text);
  };
  warn_if_some([](const Draw& draw) { return !draw.has_area(); },
               "light transport leaves out lines and points; add renderer = raster to see them");
  warn_if_some([](const Draw& draw) { return draw.has_shader || draw.material->glsl; },
               "light transport runs no GLSL and no fragment shader, and takes the material's own colours");
  if (settings.renderer == RendererKind::radiosity) {
    warn_if_some([](const Draw& draw) { return draw.material->reflectivity > 0 || draw.shows_through(); },
                 "radiosity knows only matte surfaces, so nothing is mirrored or refracted; add renderer = "
                 "path or photon");
  } else if (settings.draw != DrawMode::solid &&
             (settings.draw != DrawMode::points || settings.renderer == RendererKind::path)) {
    warnings.emplace_back(
        "draw: paths meet surfaces only; photon can draw its photons as points, and radiosity its patches in "
        "any way");
  }
}

}  // namespace

void warn_of_unused(const FramePlan& plan, Warnings& warnings) {
  const Settings& settings = plan.settings;
  const auto warn_if = [&](bool condition, const char* text) {
    if (condition) warnings.emplace_back(text);
  };
  const auto some_draw = [&](auto holds) { return std::any_of(plan.draws.begin(), plan.draws.end(), holds); };
  const bool is_lit = settings.shading != Shading::unlit;
  const bool has_shadows = settings.shadows != Shadows::none;

  warn_if(settings.bump == Bump::on && lights_triangles(settings.shading) && some_draw([](const Draw& draw) {
            return draw.material->bump_map || draw.material->normal_map;
          }),
          "bump = on needs shading = phong; flat and Gouraud shading can show bump = emboss");
  warn_if(some_draw([](const Draw& draw) { return draw.maps.use_uv() && !draw.mesh->has_uv; }),
          "a mesh with no texture coordinates has an image map, and shows only one texel of it");
  if (solves_transport(settings.renderer) && settings.buffer == Buffer::color)
    return warn_of_unused_by_transport(plan, warnings);
  warn_if(has_shadows && plan.shadow_count == 0, "shadows: no light casts one");
  warn_if(has_shadows && !is_lit && !some_draw([](const Draw& draw) { return draw.glsl; }),
          "shadows: unlit shading shows none; add shading = phong");
  warn_if(settings.occlusion != Occlusion::none && !plan.draws.empty() &&
              !some_draw([](const Draw& draw) { return !draw.glsl && !draw.is_blended(); }),
          "occlusion: it darkens neither translucent surfaces nor those with GLSL shaders");

  const bool uses_stencil = settings.shadows == Shadows::volume || settings.shadows == Shadows::projected;
  warn_if(settings.buffer == Buffer::shadow && !has_shadows,
          "buffer = shadow is all white, since shadows = none");
  warn_if(
      settings.buffer == Buffer::shadow_map &&
          (!has_shadows || uses_stencil || settings.renderer == RendererKind::ray),
      "buffer = shadow-map is empty: it needs the rasterizer, with shadows = map, pcf, pcss or irregular");

  if (settings.renderer == RendererKind::ray) {
    warn_if(settings.draw == DrawMode::wireframe || settings.draw == DrawMode::points,
            "draw: the ray tracer draws surfaces only; add renderer = raster");
    warn_if(settings.draw == DrawMode::edges &&
                some_draw([](const Draw& draw) { return draw.mesh->is_unit_sphere; }),
            "the ray tracer's exact spheres have no edges; add renderer = raster to see their mesh");
    warn_if(some_draw([](const Draw& draw) { return !draw.has_area(); }),
            "the ray tracer draws no lines or points; add renderer = raster to see them");
    warn_if(!settings.depth_test,
            "depth_test: the ray tracer always finds the nearest surface; add renderer = raster");
    warn_if(settings.aa == Antialiasing::msaa4,
            "aa = msaa4 is ssaa4 in the ray tracer, which shades every sample");
    return;
  }

  warn_if(
      uses_stencil && some_draw([](const Draw& draw) { return draw.casts_shadow && draw.hole_below > 0; }),
      "volume and projected shadows know only geometry, so cut-outs cast whole shadows");
  warn_if(uses_stencil && plan.has_blending,
          "volume and projected shadows do not fall on translucent surfaces");
  warn_if(settings.shadows == Shadows::pcss && plan.shadow_count > 0 &&
              std::none_of(plan.lamps.begin(), plan.lamps.end(),
                           [](const Lamp& lamp) { return lamp.shadow >= 0 && lamp.radius > 0; }),
          "shadows = pcss gives no penumbra until a light has a radius");
}

}  // namespace scanlight
