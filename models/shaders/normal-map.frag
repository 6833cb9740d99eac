#version 330 core
// Normal mapping: each texel of the material's normal_map is a direction in the surface's own frame.
in vec3 position;
in vec3 normal;
in vec3 tangent;    // the way that u rises
in vec3 bitangent;  // and v
in vec2 uv;
out vec4 color;

uniform sampler2D diffuse_map, normal_map;
uniform vec3 eye_position, light_position, light_color, scene_ambient;
uniform vec3 material_ambient, material_diffuse, material_specular;
uniform float material_shininess;
uniform float strength = 1.0;

void main() {
  vec3 tilted = texture(normal_map, uv).xyz * 2.0 - 1.0;
  mat3 to_world = mat3(normalize(tangent), normalize(bitangent), normalize(normal));
  vec3 n = normalize(to_world * vec3(tilted.xy * strength, tilted.z));
  vec3 l = normalize(light_position - position);
  vec3 h = normalize(l + normalize(eye_position - position));
  vec3 light = light_color * light_visibility(0);
  float facing = max(dot(n, l), 0.0);
  float highlight = facing > 0.0 ? pow(max(dot(n, h), 0.0), material_shininess) : 0.0;
  vec3 matte = scene_ambient * material_ambient + light * facing * material_diffuse;
  color = vec4(texture(diffuse_map, uv).rgb * matte + light * highlight * material_specular, 1.0);
}
