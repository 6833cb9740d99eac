#version 330 core
// A cartoon: a few flat tones, a hard highlight, and ink where the surface turns away from the eye.
in vec3 position;
in vec3 normal;
out vec4 color;

uniform vec3 eye_position, light_position, material_diffuse;
uniform int tones = 3;
uniform float outline = 0.3;
uniform vec3 ink_color = vec3(0.08, 0.06, 0.1);

// 0 below the edge and 1 above it, with one pixel in between.
float past(float edge, float x) {
  return clamp((x - edge) / max(fwidth(x), 1e-6) + 0.5, 0.0, 1.0);
}

void main() {
  vec3 n = normalize(gl_FrontFacing ? normal : -normal);
  vec3 l = normalize(light_position - position);
  vec3 v = normalize(eye_position - position);
  float seen = light_visibility(0);
  float facing = max(dot(n, l), 0.0) * seen;
  float tone = floor(facing * float(tones) + 0.5) / float(tones);
  float highlight = past(0.985, dot(n, normalize(l + v))) * seen;
  vec3 paint = mix(material_diffuse * (0.4 + 0.6 * tone), vec3(1.0), 0.8 * highlight);
  color = vec4(mix(ink_color, paint, past(outline, dot(n, v))), 1.0);
}
