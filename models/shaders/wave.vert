#version 330 core
// A moving surface: ripples run down the mesh, and push each vertex along its normal.
layout(location = 0) in vec3 a_position;
layout(location = 1) in vec3 a_normal;
layout(location = 2) in vec2 a_uv;
layout(location = 3) in vec3 a_color;
out vec3 position;
out vec3 normal;
out vec2 uv;
out vec3 vertex_color;

uniform mat4 model, view, projection;
uniform mat3 world_normal_matrix;
uniform float time;
uniform float height = 0.05;
uniform vec3 ripples = vec3(4.0, 9.0, 0.0);  // radians to a unit, along each axis

void main() {
  float phase = dot(ripples, a_position) + 2.0 * time;
  vec3 moved = a_position + a_normal * height * sin(phase);

  // The normal leans away from where the ripple rises, or the light would not show it.
  vec3 slope = ripples * height * cos(phase);
  vec3 leaning = a_normal - (slope - a_normal * dot(slope, a_normal));

  position = vec3(model * vec4(moved, 1.0));
  normal = normalize(world_normal_matrix * leaning);
  uv = a_uv;
  vertex_color = a_color;
  gl_Position = projection * view * vec4(position, 1.0);
}
