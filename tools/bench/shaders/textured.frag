#version 330 core
// The material's picture under one lamp.
in vec3 position;
in vec3 normal;
in vec2 uv;
out vec4 color;

uniform sampler2D diffuse_map;
uniform vec3 light_position;

void main() {
  float facing = dot(normalize(light_position - position), normalize(normal));
  color = vec4(texture(diffuse_map, 3.0 * uv).rgb * mix(0.25, 1.0, clamp(facing, 0.0, 1.0)), 1.0);
}
