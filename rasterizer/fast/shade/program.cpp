#include "rasterizer/fast/shade/program.h"

#include "rasterizer/fast/glsl/fragments.h"
#include "rasterizer/fast/shade/bump.h"
#include "rasterizer/fast/shade/finish.h"
#include "rasterizer/fast/shade/interpolate.h"
#include "rasterizer/fast/shade/maps.h"
#include "rasterizer/fast/shade/microfacets.h"
#include "rasterizer/fast/shade/own_shader.h"
#include "rasterizer/fast/shade/set_up.h"
#include "rasterizer/fast/shade/shading.h"
#include "rasterizer/scene/lit_where.h"

SCANLIGHT_LANES_BEGIN
namespace {

// The steps of one way to shade; see core/shading.h.
struct ShadingSteps {
  Step fetch;      // the normals that it lights
  Step keep;       // them in the table
  Step light;      // each triangle; null if it cannot
  Step spread;     // that light over the pixels
  Step at_pixels;  // in place of those two
  bool blends;     // if not, it needs no weights
  bool is_smooth;  // and a sum over the lamps, so that long spans may step it between knots
};

// By Shading.
constexpr ShadingSteps shadings[]{
    {set_up::fetch_normals, set_up::normals, nullptr, nullptr, light_pixels, true, true},
    {set_up::fetch_normals, set_up::normals, gouraud_steps::light_triangles, gouraud_steps::spread,
     gouraud_steps::light_at_pixels, true, true},
    {set_up::fetch_facets, set_up::facets, flat_steps::light_triangles, flat_steps::spread,
     flat_steps::light_at_pixels, false, true},
    {set_up::fetch_normals, set_up::normals, nullptr, nullptr, leave_unlit, false, true},
};

void add_varying(Program& program, Step for_triangle, Step for_pixel) {
  program.set_up.push_back(for_triangle);
  program.interpolate.push_back(for_pixel);
}

void add_weights(Program& program, Locating wanted) {
  program.set_up.push_back(wanted.affine ? set_up::affine_planes : set_up::planes);
  program.locate.push_back(locating_step(wanted));
}

// What the maps are read with.
void add_map_inputs(Program& program, const Draw& draw, bool with_uvs) {
  if (with_uvs) add_varying(program, set_up::uvs, interpolate::uvs);
  if (draw.maps.use_second_uvs()) add_varying(program, set_up::second_uvs, interpolate::second_uvs);
  if (draw.maps.use_position()) add_varying(program, set_up::local_positions, interpolate::local_positions);
  if (!draw.mesh->colors.empty()) add_varying(program, set_up::vertex_colors, interpolate::vertex_colors);
}

void add_tangents(Program& program, const Draw& draw) {
  if (draw.maps.bump.texture || draw.maps.normal)
    add_varying(program, set_up::uv_tangents, interpolate::uv_tangents);
  if (draw.maps.normal && !draw.mesh->tangents.empty())
    add_varying(program, set_up::vertex_tangents, interpolate::vertex_tangents);
}

void note_before_environment(const Job&, Batch& batch) {
  std::copy_n(batch.result.color.begin(), batch.count, batch.result.before_environment.begin());
}

void note_before_fog(const Job&, Batch& batch) {
  std::copy_n(batch.result.color.begin(), batch.count, batch.result.before_fog.begin());
}

class ProgramWriter {
 public:
  ProgramWriter(const Job& job, Detail detail)
      : plan_(job.plan),
        draw_(job.draw),
        shading_(shadings[static_cast<int>(draw_.shading)]),
        detail_(draw_.has_shader && !draw_.glsl ? Detail::everything : detail),
        is_lit_ahead_(shading_.light && plan_.shadow_count == 0 && !draw_.embosses &&
                      !draw_.has_microfacets() && !job.unoccluded) {}

  Program write(bool affine, const PixelRays& rays) {
    add_geometry(affine, rays);
    add_map_inputs(program_, draw_, wants_uvs());
    add_tangents(program_, draw_);
    if (has_fog(FogPer::vertex)) add_varying(program_, set_up::fog, interpolate::fog);
    if (has_edges()) add_varying(program_, set_up::flags, interpolate::edges);
    add_normals();
    add_color();
    add_finish();
    return program_;
  }

  bool suits_spans(const PixelRays& rays) const {
    const bool has_plain_maps =
        !draw_.maps.bend_light() && !draw_.maps.use_second_uvs() && !draw_.maps.use_position() &&
        draw_.mesh->colors.empty() &&
        !draw_.maps.some([](const Sampler& map) { return map.filter == Filter::area; });
    const bool has_plain_light = shading_.is_smooth && !draw_.has_shader && !draw_.has_microfacets() &&
                                 !draw_.shows_environment && !plan_.unoccluded &&
                                 !plan_.lighting.eye_falloff && plan_.settings.renormalize;
    // Gouraud shading clamps its corners, so there a lamp's light cannot be added afterwards.
    const int most_shadows = draw_.shading == Shading::gouraud ? 0 : SpanProgram::most_shadows;
    return follows_rays(plan_.is_affine(), rays) && has_plain_maps && has_plain_light &&
           plan_.shadow_count <= most_shadows && !has_edges() && !has_fog(FogPer::vertex);
  }

  SpanProgram write_for_spans(const PixelRays& rays, bool wants_points) {
    SpanProgram spans{write(false, rays),     lighting_step(), {}, lights_each_pixel(draw_.shading),
                      has_fog(FogPer::pixel), wants_points};
    for (const Steps* steps : {&program_.color, &program_.finish}) {
      for (const Step step : *steps) {
        if (step != spans.light) spans.at_pixels.push_back(step);
      }
    }
    spans.at_knots.color = spans.at_knots.finish = {};
    return spans;
  }

 private:
  // A line or a point has pixels that are well off its triangle, and so is not where their rays meet it.
  bool follows_rays(bool affine, const PixelRays& rays) const {
    return !affine && !rays.parallel && !rays.whole_pixels &&
           draw_.shown_as(plan_.settings.draw) == Topology::triangles;
  }
  Step lighting_step() const { return is_lit_ahead_ ? shading_.spread : shading_.at_pixels; }
  bool wants_all() const { return detail_ == Detail::everything; }
  bool wants_uvs() const { return wants_all() || draw_.maps.use_uv(); }
  bool has_fog(FogPer per) const {
    return plan_.scene->fog.mode != FogMode::none && plan_.scene->fog.per == per;
  }
  bool has_edges() const { return plan_.settings.draw == DrawMode::edges; }
  bool wants_normals() const {
    return wants_all() || lights_each_pixel(draw_.shading) || draw_.maps.bend_light() ||
           draw_.shows_environment;
  }
  bool lights_corners_at_pixels() const { return shading_.light && (!is_lit_ahead_ || wants_all()); }

  void add_geometry(bool affine, const PixelRays& rays) {
    const bool wants_point = detail_ != Detail::none;
    const bool wants_position =
        wants_point || lights_each_pixel(draw_.shading) || draw_.shows_environment || has_fog(FogPer::pixel);
    const bool wants_footprint = wants_uvs() || has_edges() || draw_.glsl;
    const bool wants_weights = wants_position || wants_footprint || shading_.blends || wants_normals() ||
                               draw_.is_textured() || draw_.maps.use_position() || has_fog(FogPer::vertex);
    const bool follows_ray = follows_rays(affine, rays);
    // Under multisampling the centre may be off the triangle too, and its plane there under the surface.
    const bool wants_exact_point = wants_point && (!follows_ray || plan_.settings.aa == Antialiasing::msaa4 ||
                                                   plan_.settings.renderer == RendererKind::ray);
    if (!wants_weights && !lights_corners_at_pixels()) return;

    program_.set_up.push_back(set_up::fetch_positions);
    if ((wants_position && !follows_ray) || wants_exact_point || lights_corners_at_pixels())
      program_.set_up.push_back(set_up::positions);
    if (wants_point) program_.set_up.push_back(set_up::plane_normals);

    if (!affine || wants_point)
      add_weights(program_, {.footprint = wants_footprint, .position = wants_position && follows_ray});
    if (wants_point)
      program_.locate.push_back(wants_exact_point ? interpolate::exact_points
                                                  : interpolate::points_from_positions);
    if (affine) add_weights(program_, {.affine = true, .footprint = wants_footprint});
    if (wants_position && !follows_ray) program_.interpolate.push_back(interpolate::positions);
  }

  // After all else that reads the corners, since flat shading puts its own site in the first one's place.
  void add_normals() {
    if (wants_normals() || shading_.light) program_.set_up.push_back(shading_.fetch);
    if (wants_normals() || lights_corners_at_pixels()) program_.set_up.push_back(shading_.keep);
    if (wants_normals())
      program_.interpolate.push_back(plan_.settings.renormalize ? interpolate::unit_normals
                                                                : interpolate::normals);
  }

  void add_color() {
    Steps& steps = program_.color;
    const bool wants_alpha = wants_all() || draw_.alpha == AlphaMode::blend || draw_.shows_environment;
    if (wants_alpha || draw_.is_textured()) steps.push_back(apply_texture);
    if (wants_alpha) steps.push_back(find_alpha);
    if (draw_.maps.bend_light()) steps.push_back(apply_bump);
    if (draw_.has_shader) return steps.push_back(draw_.glsl ? run_glsl_shader : run_fragment_shader);

    if (draw_.has_microfacets()) steps.push_back(read_microsurface);
    if (is_lit_ahead_) program_.set_up.push_back(shading_.light);
    steps.push_back(lighting_step());
    if (draw_.maps.specular) steps.push_back(apply_specular_map);
    steps.push_back(composing_step(draw_));
  }

  void add_finish() {
    Steps& steps = program_.finish;
    if (has_fog(FogPer::pixel)) program_.color.push_back(find_fog);
    if (wants_all()) steps.push_back(note_before_environment);
    if (draw_.shows_environment) steps.push_back(reflect_environment);
    if (wants_all()) steps.push_back(note_before_fog);
    if (plan_.scene->fog.mode != FogMode::none) steps.push_back(apply_fog);
    if (has_edges()) steps.push_back(darken_edges);
  }

  const FramePlan& plan_;
  const Draw& draw_;
  const ShadingSteps& shading_;
  Detail detail_;
  bool is_lit_ahead_;  // nothing in its lighting differs from pixel to pixel
  Program program_;
};

}  // namespace

Program shading_program(const Job& job, Detail detail, bool affine) {
  return ProgramWriter(job, detail).write(affine, job.rays);
}

std::optional<SpanProgram> span_program(const Job& job, Detail detail) {
  ProgramWriter writer(job, Detail::points);
  if (!writer.suits_spans(job.rays)) return std::nullopt;
  return writer.write_for_spans(job.rays, detail == Detail::points);
}

Program alpha_program(const Draw& draw, bool affine) {
  Program program;
  program.set_up.push_back(set_up::fetch_positions);
  add_weights(program, {.affine = affine, .footprint = true});
  add_map_inputs(program, draw, draw.maps.use_uv());
  program.color.push_back(draw.glsl ? find_glsl_holes : apply_texture);
  return program;
}

Program point_program() {
  Program program;
  for (const Step step : {set_up::fetch_positions, set_up::positions, set_up::plane_normals})
    program.set_up.push_back(step);
  program.set_up.push_back(set_up::planes);
  program.locate.push_back(interpolate::exact_points);
  return program;
}

SCANLIGHT_LANES_END
