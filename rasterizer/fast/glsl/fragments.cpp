#include "rasterizer/fast/glsl/fragments.h"

#include "rasterizer/fast/glsl/machine.h"
#include "rasterizer/fast/glsl/precise.h"
#include "rasterizer/fast/glsl/vertices.h"
#include "rasterizer/fast/scan/fragment_list.h"

SCANLIGHT_LANES_BEGIN
namespace {

constexpr vec3 warning_color(1, 0, 1);

class PixelReader {
 public:
  PixelReader(const Job& job, const Batch& batch) : job_(job), batch_(batch) {}

  void run(Machine& machine) {
    machine.run([&](const glsl::Command& command, Machine&) { read(command, machine); },
                [&](int lane) {
                  const ivec2 pixel = unpack_pixel(batch_.pixels[lane]);
                  return "pixel " + std::to_string(pixel.x) + "," + std::to_string(pixel.y);
                });
  }

 private:
  void read(const glsl::Command& command, Machine& machine) {
    if (command.op == glsl::Op::visibility) return read_visibility(command, machine);
    if (command.op != glsl::Op::input) return read_corners(command, machine);
    Float* result = machine.out(command);
    const auto which = static_cast<glsl::Input>(command.number);
    const vec2 sample = which <= glsl::Input::y ? sample_place() : vec2(0.5F);
    for (int i = 0; i < batch_.count; ++i) result[i] = input(which, i, sample);
  }

  // Where this pass samples a pixel, from its top left. A mirrored ray has no such place, and gets some.
  vec2 sample_place() const {
    const PixelRays &rays = job_.rays, central = rays_of(job_.plan.lens, job_.plan.settings.size);
    const vec3 shift = rays.parallel ? rays.origin - central.origin : rays.direction - central.direction;
    const auto along = [&](vec3 step) { return glm::dot(shift, step) / glm::dot(step, step); };
    const vec2 steps(along(central.per_x), along(central.per_y));
    return 0.5F + glm::round(glm::clamp(steps, -1.0F, 1.0F) * 256.0F) / 256.0F;
  }

  SCANLIGHT_INLINE Float input(glsl::Input which, int i, vec2 sample) const {
    using glsl::Input;
    const Int x = batch_.pixel(i) & 0xffff, y = Int(job_.plan.settings.size.y - 1) - (batch_.pixel(i) >> 16);
    const Footprint& weights = batch_.place.weights[i];
    switch (which) {
      case Input::x: return to_float(x) + sample.x;
      case Input::y: return to_float(y) + (1 - sample.y);
      case Input::is_front: return bits_as_float((batch_.face(i) & 1) - 1);
      case Input::side_x: return 1.0F - 2.0F * to_float(x & 1);
      case Input::side_y: return 1.0F - 2.0F * to_float(y & 1);
      case Input::second: return weights.uv.x;
      case Input::third: return weights.uv.y;
      case Input::second_per_x: return weights.per_x.x;
      case Input::third_per_x: return weights.per_x.y;
      case Input::second_per_y: return weights.per_y.x;
      case Input::third_per_y: return weights.per_y.y;
      case Input::taper_x: return weights.taper.x;
      case Input::taper_y: break;
    }
    return weights.taper.y;
  }

  void find_corners() {
    const Draw& draw = job_.draw;
    for (int i = 0; i < batch_.count; ++i) {
      const Int face = batch_.face(i);
      is_one_[i] = all(face == first_of(face));
      const Vec4 corners = RowsOf(draw.mesh->triangles.data(), (face >> 1) - draw.number_offset).row();
      store(corners_[i][0].values, bits_as_int(corners.x));
      store(corners_[i][1].values, bits_as_int(corners.y));
      store(corners_[i][2].values, bits_as_int(corners.z));
    }
    has_corners_ = true;
  }

  SCANLIGHT_FLATTEN void read_corners(const glsl::Command& command, Machine& machine) {
    if (!has_corners_) find_corners();
    const bool blends = command.op == glsl::Op::blend;
    const auto number = static_cast<int>(command.number);
    const vec4* rows = job_.draw.glsl->row(blends ? number : number / 3);
    const auto gathered = [&](int i, int corner) { return load_rows<16>(rows, corners_[i][corner]); };
    if (!blends) {
      for (int i = 0; i < batch_.count; ++i) machine.put(command, i, gathered(i, number % 3));
      return;
    }
    const Operand second = machine.in(command, 0), third = machine.in(command, 1);
    const auto spread = [&](int i, int corner) {
      const vec4& row = rows[corners_[i][corner][0]];
      return Vec4(row.x, row.y, row.z, row.w);
    };
    const auto blend = [&](int i, auto corner) {
      const Vec4 first = corner(i, 0);
      machine.put(command, i, first + (corner(i, 1) - first) * second[i] + (corner(i, 2) - first) * third[i]);
    };
    for (int i = 0; i < batch_.count; ++i) is_one_[i] ? blend(i, spread) : blend(i, gathered);
  }

  void read_visibility(const glsl::Command& command, Machine& machine) const {
    const Operand asked = machine.in(command, 0);
    Each<Float> result, visible;
    result.fill(1.0F);
    for (int k = 0; k < std::ssize(job_.plan.lamps) && job_.find_visibility; ++k) {
      Mask is_asked = first_lanes(0);
      for (int i = 0; i < batch_.count; ++i) is_asked = is_asked || bits_as_int(asked[i]) == k;
      if (job_.plan.lamps[k].shadow < 0 || !any(is_asked)) continue;
      (*job_.find_visibility)(job_.plan.lamps[k], batch_, visible);
      for (int i = 0; i < batch_.count; ++i)
        result[i] = select(bits_as_int(asked[i]) == k, visible[i], result[i]);
    }
    std::copy_n(result.begin(), batch_.count, machine.out(command));
  }

  const Job& job_;
  const Batch& batch_;
  bool has_corners_ = false;
  Each<bool> is_one_;
  Each<Corners<Unpacked<std::int32_t>>> corners_;
};

}  // namespace

void run_glsl_shader(const Job& job, Batch& batch) {
  Machine machine(job.draw.glsl->color, batch.count);
  PixelReader(job, batch).run(machine);
  const bool blends = job.draw.alpha == AlphaMode::blend;
  for (int i = 0; i < batch.count; ++i) {
    const Vec3 color(machine.output(0)[i], machine.output(1)[i], machine.output(2)[i]);
    const Mask is_number =
        precise::is_number(color.x) && precise::is_number(color.y) && precise::is_number(color.z);
    batch.result.color[i] =
        saturate(job.plan.settings.show_nan ? select(is_number, color, warning_color) : color);
    batch.result.alpha[i] = blends ? saturate(machine.output(3)[i]) * job.draw.material->opacity : 1.0F;
    batch.sites.gloss[i] = Vec3(0.0F);
  }
}

void find_glsl_holes(const Job& job, Batch& batch) {
  Machine machine(job.draw.glsl->holes, batch.count);
  PixelReader(job, batch).run(machine);
  const Lens& lens = job.plan.lens;
  const auto span = static_cast<float>(lens.parallel ? 1 : 1 - lens.range.near_plane / lens.range.far_plane);
  for (int i = 0; i < batch.count; ++i) {
    batch.maps.texture[i].w = machine.output(3)[i];
    if (job.draw.writes_depth) batch.maps.texture[i].x = 1.0F - machine.output(0)[i] * span;
  }
}

ShaderTrace trace_glsl_shaders(const Job& job, const Batch& batch, int pixel) {
  const Draw& draw = job.draw;
  ShaderTrace trace;
  const Triangle& triangle = draw.triangle(batch.faces[pixel] >> 1);
  for (int i = 0; i < 3; ++i)
    trace.vertices[i] = trace_vertex_shader(*draw.glsl, static_cast<int>(triangle.corners[i]));
  Machine machine(draw.glsl->fragment_notes, batch.count);
  machine.listen(pixel, trace.fragment);
  PixelReader(job, batch).run(machine);
  return trace;
}

SCANLIGHT_LANES_END
