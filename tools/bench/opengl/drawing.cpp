#include "tools/bench/opengl/drawing.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include "rasterizer/base/error.h"
#include "rasterizer/color/srgb.h"
#include "tools/bench/opengl/batch.h"
#include "tools/bench/opengl/context.h"
#include "tools/bench/opengl/fixed_function.h"
#include "tools/bench/opengl/glsl.h"
#include "tools/bench/opengl/own_shaders.h"
#include "tools/bench/opengl/program.h"

namespace scanlight::opengl {
namespace {

void set_enabled(GLenum capability, bool on) { (on ? glEnable : glDisable)(capability); }

}  // namespace

struct Drawing::State {
  Scene scene;
  Pipeline pipeline;
  View view{scene};
  Context context{scene.settings.size};
  std::vector<Batch> batches = upload(scene);
  std::vector<ShadowMap> shadow_maps = make_shadow_maps(scene, view);
  std::map<const Material*, Program> programs;
  Program depth_program;
  std::optional<OwnShaders> own_shaders;

  State(Scene drawn, Pipeline chosen) : scene(std::move(drawn)), pipeline(chosen) {
    if (pipeline == Pipeline::fixed_function) {
      set_fixed_function_scene(scene, view);
      return;
    }
    if (!batches.empty() && batches[0].material->glsl) {
      set_fixed_function_scene(scene, view);  // for gl_LightSource and its like
      own_shaders.emplace(scene, batches);
      return;
    }
    depth_program = Program(depth_source());
    for (const Batch& batch : batches) {
      Program& program = programs[batch.material];
      if (!program) program = Program(surface_source(scene, view, shadow_maps, *batch.material));
    }
  }

  void draw_depth(const Batch& batch, const dmat4& world_to_clip) const {
    if (own_shaders) return own_shaders->draw(batch, true);
    depth_program.use(world_to_clip, batch.object->local_to_world);
    batch.draw();
  }

  void draw_shadow_maps() const {
    glEnable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);  // a triangle casts a shadow whichever way it faces
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1.5F, 64);  // the bias: a texel and a half of slope, and some rounding
    glViewport(0, 0, scene.settings.shadow_size, scene.settings.shadow_size);
    for (const ShadowMap& map : shadow_maps) {
      for (const ShadowMap::Face& face : map.faces) {
        glBindFramebuffer(GL_FRAMEBUFFER, face.framebuffer);
        glClear(GL_DEPTH_BUFFER_BIT);
        for (const Batch& batch : batches) {
          if (batch.object->casts_shadow) draw_depth(batch, face.world_to_clip);
        }
      }
    }
    glDisable(GL_POLYGON_OFFSET_FILL);
  }

  void begin_picture() const {
    const Settings& settings = scene.settings;
    context.bind_framebuffer();
    const vec3 given(settings.background);
    const vec3 stored =
        settings.gamma == Gamma::srgb ? linear_to_srgb(given) : given;  // as GL_FRAMEBUFFER_SRGB would
    glClearColor(stored.r, stored.g, stored.b, settings.background.a);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    set_enabled(GL_DEPTH_TEST, settings.depth_test);
    set_enabled(GL_CULL_FACE, settings.cull != Cull::none);
    glCullFace(settings.cull == Cull::front ? GL_FRONT : GL_BACK);
  }

  void draw_surfaces() const {
    for (const Batch& batch : batches) {
      if (own_shaders) {
        if (own_shaders->reads_material()) set_fixed_function_batch(batch, view, scene.settings);
        own_shaders->draw(batch, false);
        continue;
      }
      glBindTexture(GL_TEXTURE_2D, batch.texture);
      if (pipeline == Pipeline::fixed_function) {
        set_fixed_function_batch(batch, view, scene.settings);
      } else {
        programs.at(batch.material).use(view.world_to_clip(), batch.object->local_to_world);
      }
      batch.draw();
    }
  }

  void draw_surfaces_after_depth() const {
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    for (const Batch& batch : batches) draw_depth(batch, view.world_to_clip());
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(GL_FALSE);
    draw_surfaces();
    glDepthFunc(GL_LESS);
    glDepthMask(GL_TRUE);
  }
};

// With no rasterizer threads, llvmpipe does everything on the calling one.
void use_threads(int count) { setenv("LP_NUM_THREADS", std::to_string(count > 1 ? count : 0).c_str(), 1); }

Drawing::Drawing(const Scene& scene, Pipeline pipeline) {
  if (const std::vector<std::string> gaps = unsupported(scene, pipeline); !gaps.empty()) {
    const char* name = pipeline == Pipeline::glsl ? "the OpenGL reference" : "fixed-function OpenGL";
    throw Error(fmt::format("{} cannot draw: {}", name, fmt::join(gaps, "; ")));
  }
  state_ = std::make_unique<State>(scene, pipeline);
  check_errors();
}

Drawing::~Drawing() = default;

void Drawing::draw(bool depth_prepass) {
  state_->context.make_current();
  if (!state_->shadow_maps.empty()) state_->draw_shadow_maps();
  state_->begin_picture();
  if (depth_prepass && state_->pipeline == Pipeline::glsl) {
    state_->draw_surfaces_after_depth();
  } else {
    state_->draw_surfaces();
  }
  glFinish();
  check_errors();
}

Image Drawing::picture() {
  state_->context.make_current();
  Image picture = state_->context.read_pixels();
  for (int y = 0; y < picture.height / 2 && state_->own_shaders; ++y)
    std::swap_ranges(&picture.at(0, y), &picture.at(0, y + 1), &picture.at(0, picture.height - 1 - y));
  // As on a screen, a shader's alpha does not show.
  for (Rgba8& pixel : picture.pixels) pixel.a = state_->own_shaders ? 255 : pixel.a;
  return picture;
}

std::string Drawing::driver() {
  state_->context.make_current();
  const auto text = [](GLenum name) { return reinterpret_cast<const char*>(glGetString(name)); };
  const std::string version = text(GL_VERSION);  // "4.5 (Compatibility Profile) Mesa 22.3.6"
  const std::size_t mesa = version.find("Mesa");
  return fmt::format("{}, {}", text(GL_RENDERER), version.substr(mesa == std::string::npos ? 0 : mesa));
}

Image draw(const Scene& scene, Pipeline pipeline) {
  Drawing drawing(scene, pipeline);
  drawing.draw();
  return drawing.picture();
}

}  // namespace scanlight::opengl
