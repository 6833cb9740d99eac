#version 330 core
// Blinn's highlights from an array of lamps.
in vec3 position;
in vec3 normal;
out vec4 color;

struct Lamp {
  vec3 place;
  vec3 tint;
};
uniform Lamp lamps[3] = Lamp[](Lamp(vec3(9, 12, 6), vec3(0.7, 0.5, 0.3)), Lamp(vec3(-9, 9, 9), vec3(0.2, 0.3, 0.6)),
                               Lamp(vec3(0, 15, -9), vec3(0.2, 0.4, 0.2)));
uniform float sharpness = 30.0;
uniform vec3 eye_position;

void main() {
  vec3 n = normalize(normal);
  vec3 to_eye = normalize(eye_position - position);
  color = vec4(0.1, 0.1, 0.1, 1.0);
  for (int i = 0; i < lamps.length(); i++) {
    vec3 to_lamp = normalize(lamps[i].place - position);
    float highlight = pow(max(0.0, dot(normalize(to_lamp + to_eye), n)), sharpness);
    color.rgb += max(0.0, dot(to_lamp, n)) * (0.8 + 0.4 * highlight) * lamps[i].tint;
  }
}
