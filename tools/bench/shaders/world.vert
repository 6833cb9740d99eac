#version 330 core
layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec2 a_uv;
uniform mat4 model, view, projection;
out vec3 position;
out vec3 normal;
out vec2 uv;

void main() {
  vec4 placed = model * vec4(a_position, 1.0);
  position = placed.xyz;
  normal = transpose(inverse(mat3(model))) * a_normal;
  uv = a_uv;
  gl_Position = projection * view * placed;
}
