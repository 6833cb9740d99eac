#include "rasterizer/glsl/stage.h"

#include <glm/ext/matrix_transform.hpp>

#include "rasterizer/glsl/advice.h"
#include "rasterizer/glsl/moved_part.h"
#include "rasterizer/glsl/specialize.h"
#include "rasterizer/glsl/supplied.h"
#include "rasterizer/plan/cache.h"
#include "scanlight_targets.h"

namespace scanlight {

// fast/glsl/vertices.cpp is compiled once for each of these.
#define SCANLIGHT_FOR_TARGET(name)                                        \
  namespace name {                                                        \
  void run_vertex_shader(glsl::DrawShaders& shaders, int first, int end); \
  }
SCANLIGHT_TARGETS
#undef SCANLIGHT_FOR_TARGET

namespace glsl {
namespace {

constexpr int vertices_in_job = 4096;

void run_on_lanes(Simd simd, DrawShaders& shaders, int first, int end) {
#define SCANLIGHT_FOR_TARGET(name) \
  if (simd == Simd::name) name::run_vertex_shader(shaders, first, end);
  SCANLIGHT_TARGETS
#undef SCANLIGHT_FOR_TARGET
}

// A shader's alpha counts only where the material asks for it, as blending is off in OpenGL until it is
// enabled.
bool uses_alpha(const Material& material) {
  return material.alpha_mode == AlphaMode::automatic ? material.opacity < 1
                                                     : material.alpha_mode != AlphaMode::opaque;
}

void plan_holes(Draw& draw, const Shader& fragment) {
  const Material& material = *draw.material;
  const bool cuts = material.alpha_mode == AlphaMode::cutout, blends = uses_alpha(material) && !cuts;
  const bool has_holes = uses_alpha(material) || fragment.discards != never || fragment.depth != no_value;
  draw.alpha = blends ? AlphaMode::blend : has_holes ? AlphaMode::cutout : AlphaMode::opaque;
  draw.hole_below = cuts ? std::max(material.alpha_cutoff, 1e-6F) : has_holes ? 0.5F : 0;
}

}  // namespace

struct Stage::Memory {
  struct Uniforms {
    std::vector<Word> words;
    std::vector<BoundSampler> samplers;
  };

  struct ShadedDraw {
    Draw* draw = nullptr;
    std::unique_ptr<MovedPart> part;
    Uniforms vertex, fragment;
    bool has_numbers = true, has_depths = true;
  };

  std::vector<ShadedDraw> draws;
  dmat4 clip_to_world{1};
  std::vector<std::pair<DrawShaders*, int>> jobs;  // with the first vertex
  Cache<Program, Recipe, Code> codes;
  Cache<Image, TextureFormat, Texture> textures;
  Cache<FloatImage, Gamma, EnvironmentMap> cubes;

  const Code& code_for(const ShadedDraw& shaded, Recipe recipe, const Shader& shader,
                       const Uniforms& uniforms) {
    for (std::size_t i = 0; i < shader.loop_bounds.size(); ++i)
      recipe.loop_bounds[i] = uniforms.words[shader.loop_bounds[i]];
    const std::shared_ptr<const Program>& program = shaded.draw->material->glsl->program;
    return *codes.get(program, recipe, [&] { return specialize(*program, recipe); });
  }

  BoundSampler sampler_for(const UniformValue& value, Surroundings around) {
    const Settings& settings = around.plan.settings;
    if (value.cube && !*value.cube) return {.cube = around.plan.environment};
    if (value.cube) {
      const auto make = [&] { return EnvironmentMap(*value.cube, settings.gamma); };
      return {.cube = cubes.get(value.cube->image, settings.gamma, make).get()};
    }
    const auto own = value.materials_map;
    const Map& map = own ? around.material.*own : value.map;
    if (!map.image && !own) return {};
    if (!map.image) return {.plain = own == &Material::normal_map ? vec4(0.5F, 0.5F, 1, 1) : vec4(1)};

    const bool holds_light = !own || own == &Material::diffuse_map || own == &Material::specular_map ||
                             own == &Material::emission_map;
    const TextureFormat format{map.wrap_u, map.wrap_v, holds_light && settings.gamma == Gamma::srgb};
    Sampler sampler{
        .texture = textures.get(map.image, format, [&] { return Texture(*map.image, format); }).get(),
        .filter = settings.filter == Filter::area ? Filter::anisotropic : settings.filter};
    sampler.reads_alpha = sampler.texture->as_alpha[static_cast<int>(Channel::alpha)] != AlphaMode::opaque;
    sampler.uv_transform = uv_transform_of(map, settings.flip_v);
    return {sampler};
  }

  void set_uniforms(const Shader& shader, std::span<const UniformValue> values, Surroundings around,
                    Uniforms& uniforms) {
    uniforms.words.assign(shader.uniform_words, 0);
    uniforms.samplers.clear();
    for (std::size_t i = 0; i < values.size(); ++i) {
      const UniformValue& value = values[i];
      const Type& type = shader.uniforms[i].type;
      Word* words = &uniforms.words[shader.uniforms[i].first_word];
      std::ranges::copy(value.words, words);
      if (value.supplier) {
        around.lamp = value.lamp;
        const dmat4 given = value.supplier->give(around);
        for (int k = 0; k < type.size(); ++k) words[k] = type.word_for(given[k / type.rows][k % type.rows]);
      }
      if (!type.is_sampler()) continue;
      uniforms.samplers.resize(i + 1);
      const BoundSampler& bound = uniforms.samplers[i] = sampler_for(value, around);
      const ivec2 size = bound.map.texture ? bound.map.texture->size
                         : bound.cube      ? bound.cube->size
                                           : ivec2(1);
      words[0] = size.x;
      words[1] = size.y;
    }
  }

  void prepare_vertices(ShadedDraw& shaded, const Object& object, const Surroundings& around) {
    const Binding& binding = *around.material.glsl;
    const Program& program = *binding.program;
    if (!shaded.part || !shaded.part->is_of(shaded.draw->mesh, shaded.draw->part))
      shaded.part = std::make_unique<MovedPart>(object.mesh, shaded.draw->part);
    if (program.vertex->reads_tangents) shaded.part->make_tangents();
    set_uniforms(*program.vertex, binding.vertex_uniforms, around, shaded.vertex);
    set_uniforms(*program.fragment, binding.fragment_uniforms, around, shaded.fragment);
    for (int i = 0; i < added_vertex_words; ++i)
      shaded.vertex.words.push_back(Type{}.word_for(clip_to_world[i / 4][i % 4]));

    DrawShaders& shaders = shaded.part->shaders;
    const Code& code = code_for(
        shaded,
        {.purpose = Recipe::Purpose::vertices, .uses_mip_maps = true, .watch = around.plan.settings.watch},
        *program.vertex, shaded.vertex);
    shaders.vertices.prepare(*program.vertex, code, shaded.vertex.words, shaded.vertex.samplers);
    shaders.rows.resize(code.outputs / 4 * shaders.originals.size());
    for (int first = 0; first < std::ssize(shaders.originals); first += vertices_in_job)
      jobs.emplace_back(&shaders, first);
  }

  void prepare_fragments(ShadedDraw& shaded, const FramePlan& plan, bool traces) {
    const Settings& settings = plan.settings;
    Draw& draw = *shaded.draw;
    const Program& program = *draw.material->glsl->program;
    DrawShaders& shaders = shaded.part->shaders;
    const auto is_rescaled = [](const vec4& row) { return row[weight_scale] != 1; };
    Recipe recipe{.purpose = Recipe::Purpose::color,
                  .uses_mip_maps = settings.filter != Filter::nearest && settings.filter != Filter::bilinear,
                  .uses_alpha = uses_alpha(*draw.material),
                  .rescales_weights = std::any_of(shaders.row(0), shaders.row(1), is_rescaled),
                  .watch = settings.watch};
    const auto prepare = [&](Routine& routine, Recipe::Purpose purpose, const Shader& shader,
                             const Uniforms& uniforms) {
      recipe.purpose = purpose;
      routine.prepare(shader, code_for(shaded, recipe, shader, uniforms), uniforms.words, uniforms.samplers);
    };
    plan_holes(draw, *program.fragment);
    prepare(shaders.color, Recipe::Purpose::color, *program.fragment, shaded.fragment);
    if (draw.hole_below > 0)
      prepare(shaders.holes, Recipe::Purpose::holes, *program.fragment, shaded.fragment);
    if (traces) {
      prepare(shaders.fragment_notes, Recipe::Purpose::fragment_notes, *program.fragment, shaded.fragment);
      recipe.uses_mip_maps = true;
      prepare(shaders.vertex_notes, Recipe::Purpose::vertex_notes, *program.vertex, shaded.vertex);
    }
    draw.glsl = &shaders;
    draw.writes_depth = program.fragment->depth != no_value;
    draw.has_shader = true;
    draw.shading = Shading::unlit;
    draw.maps = {};
    draw.embosses = false;
    draw.refracts = plan.environment && draw.material->ior != 1 && draw.alpha == AlphaMode::blend &&
                    program.fragment->discards == never;
    draw.shows_environment = draw.refracts || (plan.environment && draw.material->reflectivity > 0);
  }

  void prepare_draws(FramePlan& plan) {
    const Camera& camera = plan.scene->camera;
    const dvec2 size = plan.settings.size;
    const dmat4 view = world_to_view(camera),
                projection = view_to_clip(camera, plan.lens.range, size.x / size.y);
    clip_to_world = glm::inverse(glm::translate(view, plan.eye)) * glm::inverse(projection);
    std::size_t count = 0;
    auto draw = plan.draws.begin();
    for (const Object& object : plan.scene->objects) {
      for (const MeshPart& part : object.mesh->parts) {
        if (part.count == 0) continue;
        if (draw->material->glsl) {
          ShadedDraw& shaded = count < draws.size() ? draws[count] : draws.emplace_back();
          ++count;
          shaded.draw = &*draw;
          prepare_vertices(shaded, object, {plan, *draw->material, object.local_to_world, view, projection});
        }
        ++draw;
      }
    }
    draws.resize(count);
  }
};

Stage::Stage() : memory_(std::make_unique<Memory>()) {}
Stage::~Stage() = default;

void Stage::run(FramePlan& plan, const FrameRequest& request, Simd simd, Workers& workers,
                Warnings& warnings) {
  if (!plan.settings.watch.empty()) check_watched(plan);
  Memory& memory = *memory_;
  memory.codes.next_frame();
  memory.textures.next_frame();
  memory.cubes.next_frame();
  memory.jobs.clear();
  if (std::ranges::none_of(plan.draws, [](const Draw& draw) { return draw.material->glsl != nullptr; }))
    return memory.draws.clear();

  warn_of_unshown(plan, warnings);
  memory.prepare_draws(plan);
  workers.for_each(static_cast<int>(memory.jobs.size()), [&](int job, int) {
    const auto [shaders, first] = memory.jobs[job];
    run_on_lanes(simd, *shaders, first,
                 std::min(first + vertices_in_job, static_cast<int>(shaders->originals.size())));
  });
  workers.for_each(static_cast<int>(memory.draws.size()), [&](int job, int) {
    Memory::ShadedDraw& shaded = memory.draws[job];
    shaded.has_numbers = shaded.part->move(*shaded.draw);
    const bool leaves_world = shaded.part->leaves_world();
    shaded.has_depths = !leaves_world || (!plan.lens.parallel && plan.settings.renderer != RendererKind::ray);
    if (leaves_world && shaded.has_depths)
      shaded.part->cut(*shaded.draw, memory.clip_to_world, plan.lens.range.far_plane);
  });
  if (workers.cancelled()) return;

  for (Memory::ShadedDraw& shaded : memory.draws) {
    memory.prepare_fragments(shaded, plan, request.trace_pixel.has_value());
    const auto warn = [&](const char* cause) {
      const std::string warning =
          shaded.draw->material->glsl->program->vertex->message(0, "gl_Position", cause);
      if (std::ranges::count(warnings, warning) == 0) warnings.push_back(warning);
    };
    if (!shaded.has_numbers) warn("gl_Position is not a finite number at some vertices");
    if (!shaded.has_depths)
      warn(
          "some vertices lie past the far plane or behind the eye, so their triangles may be wrong; add "
          "renderer = raster and camera.projection = perspective");
  }
  plan.bounds = {};
  for (const Draw& draw : plan.draws) plan.bounds.add(draw.bounds);
  plan.has_blending = std::ranges::any_of(plan.draws, &Draw::is_blended);
}

}  // namespace glsl
}  // namespace scanlight
