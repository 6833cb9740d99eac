#version 330 core
// Samplers in a struct, structs as arguments, prototypes, and a number of lamps that is a uniform.
//= viewPos = "eye_position"
//= surface = { albedo = "noise.ppm", gloss = "face1.ppm", power = 24 }
//= sun = { toward = [0.3, 1, 0.2], tint = 0.3 }
//= bulbs = [{ at = [2, 2, 1], tint = [1, 0.5, 0.2], fade = [1, 0.09, 0.03] }, { at = [-2, 1, 2], tint = [0.1, 0.4, 1], fade = [1, 0.2, 0] }]
//= bulbCount = 2
struct Surface { sampler2D albedo; sampler2D gloss; float power; };
struct Sun { vec3 toward, tint; };
struct Bulb { vec3 at, tint, fade; };
#define MAX_BULBS 16
in vec3 FragPos, Normal;
in vec2 TexCoords;
out vec4 FragColor;
uniform Surface surface;
uniform Sun sun;
uniform Bulb bulbs[MAX_BULBS];
uniform int bulbCount;
uniform vec3 viewPos;

vec3 shine(Surface, vec3, vec3);
vec3 shine(const in Bulb bulb, vec3 n);

void main() {
  vec3 n = normalize(Normal);
  vec3 sum = sun.tint * shine(surface, normalize(sun.toward), n);
  for (int i = 0; i < bulbCount; i++) sum += shine(bulbs[i], n);
  FragColor = vec4(sum, 1.0);
}

vec3 shine(Surface s, vec3 l, vec3 n) {
  float spark = pow(max(dot(normalize(viewPos - FragPos), reflect(-l, n)), 0.0), s.power);
  return vec3(texture(s.albedo, TexCoords)) * max(dot(n, l), 0.0) + spark * texture(s.gloss, TexCoords).rrr;
}

vec3 shine(const in Bulb bulb, vec3 n) {
  float distance = length(bulb.at - FragPos);
  return bulb.tint * shine(surface, (bulb.at - FragPos) / distance, n) / dot(bulb.fade, vec3(1, distance, distance * distance));
}
