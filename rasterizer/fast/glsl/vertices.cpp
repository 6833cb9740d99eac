#include "rasterizer/fast/glsl/vertices.h"

#include "rasterizer/fast/glsl/machine.h"

SCANLIGHT_LANES_BEGIN
namespace {

Vec4 attribute_of(const glsl::DrawShaders& shaders, glsl::Attribute which, Int vertex) {
  using glsl::Attribute;
  const Mesh& mesh = *shaders.source;
  if (which == Attribute::number) return {Vec3(bits_as_float(vertex)), 0.0F};
  if (which <= Attribute::normal_v) return RowsOf(mesh.vertices.data(), vertex).row(static_cast<int>(which));
  const std::vector<vec4>& rows = which == Attribute::color ? mesh.colors
                                  : mesh.tangents.empty()   ? shaders.tangents
                                                            : mesh.tangents;
  return rows.empty() ? Vec4(Vec3(1.0F), 1.0F) : RowsOf(rows.data(), vertex).row();
}

void run_on_vertices(const glsl::DrawShaders& shaders, int first, Machine& machine) {
  const std::int32_t* vertices = &shaders.originals[first];
  machine.run(
      [&](const glsl::Command& command, Machine&) {
        const auto which = static_cast<glsl::Attribute>(command.number);
        for (int i = 0; i < machine.count; ++i)
          machine.put(command, i, attribute_of(shaders, which, load(vertices + i * lanes)));
      },
      [&](int lane) { return "vertex " + std::to_string(vertices[lane]); });
}

}  // namespace

void run_vertex_shader(glsl::DrawShaders& shaders, int first, int end) {
  for (; first < end; first += batch_size * lanes) {
    Machine machine(shaders.vertices, std::min(batch_size, (end - first) / lanes));
    run_on_vertices(shaders, first, machine);
    for (int word = 0; word < shaders.vertices.code->outputs; word += 4) {
      vec4* rows = &shaders.rows[word / 4 * shaders.originals.size() + first];
      const auto output = [&](int part, int i) { return machine.output(word + part)[i]; };
      for (int i = 0; i < machine.count; ++i)
        store_rows(rows + i * lanes, {output(0, i), output(1, i), output(2, i), output(3, i)});
    }
  }
}

ShaderRun trace_vertex_shader(const glsl::DrawShaders& shaders, int vertex) {
  ShaderRun log{.vertex = shaders.originals[vertex]};
  Machine machine(shaders.vertex_notes, 1);
  machine.listen(vertex % lanes, log);
  run_on_vertices(shaders, vertex - vertex % lanes, machine);
  return log;
}

SCANLIGHT_LANES_END
