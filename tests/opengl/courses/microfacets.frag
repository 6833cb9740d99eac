#version 330 core
// Cook and Torrance's model, with a sky that is sampled at Hammersley's points.
//= camPos = "eye_position"
//= sky = ["face0.ppm", "face1.ppm", "face2.ppm", "face3.ppm", "face4.ppm", "face5.ppm"]
//= lampPlaces = [[3, 3, 3], [-3, 2, 2]]
//= roughness = 0.35
in vec3 FragPos, Normal;
in vec2 TexCoords;
layout (location = 0) out vec4 FragColor;
layout (location = 1) out vec4 BrightColor;
uniform vec3 camPos, lampPlaces[2];
uniform float roughness;
uniform samplerCube sky;
const float PI = 3.14159265359;

float mirroredDigits(uint n) {
  float sum = 0.0;
  for (float place = 0.5; n > 0u; n >>= 1u, place *= 0.5) sum += place * float(n & 1u);
  return sum;
}

vec3 skyLight(vec3 n) {
  const uint COUNT = 48u;
  vec3 side = normalize(cross(abs(n.x) < 0.999 ? vec3(1, 0, 0) : vec3(0, 1, 0), n)), sum = vec3(0);
  mat3 frame = mat3(side, cross(n, side), n);
  for (uint i = 0u; i < COUNT; ++i) {
    float turn = 2.0 * PI * float(i) / float(COUNT), r = sqrt(mirroredDigits(i)) * roughness;
    sum += textureLod(sky, frame * vec3(r * cos(turn), r * sin(turn), sqrt(1.0 - r * r)), 0.0).rgb;
  }
  return sum / float(COUNT);
}

void main() {
  vec3 N = normalize(Normal), V = normalize(camPos - FragPos), albedo = pow(vec3(TexCoords, 0.4), vec3(2.2));
  float a2 = pow(roughness, 4.0), k = (roughness + 1.0) * (roughness + 1.0) / 8.0, nv = max(dot(N, V), 0.0);
  vec3 Lo = 0.2 * skyLight(N);
  for (int i = 0; i < lampPlaces.length(); ++i) {
    vec3 L = normalize(lampPlaces[i] - FragPos), H = normalize(L + V);
    float nl = max(dot(N, L), 0.0), nh = max(dot(N, H), 0.0), d = nh * nh * (a2 - 1.0) + 1.0;
    vec3 F = mix(vec3(0.04), albedo, 0.5);
    F += (1.0 - F) * pow(clamp(1.0 - dot(H, V), 0.0, 1.0), 5.0);
    float G = nl / mix(nl, 1.0, k) * nv / mix(nv, 1.0, k);
    Lo += ((1.0 - F) * albedo / PI + a2 / (PI * d * d) * G * F / (4.0 * nl * nv + 1e-4)) * 3.0 * nl;
  }
  BrightColor = vec4(step(1.0, Lo), 1.0);
  FragColor = vec4(pow(Lo / (Lo + 1.0), vec3(1.0 / 2.2)), 1.0);
}
