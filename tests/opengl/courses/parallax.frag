#version 330 core
// A march through a height map, in a tangent frame that comes from derivatives.
//= viewPos = "eye_position"
//= heights = "face2.ppm"
//= paint = "face3.ppm"
//= depthScale = 0.04
in vec3 FragPos, Normal;
in vec2 TexCoords;
out vec4 FragColor;
uniform sampler2D heights, paint;
uniform vec3 viewPos;
uniform float depthScale;

vec2 sunken(sampler2D map, vec2 uv, vec3 toEye) {
  float layer = 1.0 / mix(24, 8, abs(toEye.z)), reached = 0.0, below = texture(map, uv).r, above = 0.0;
  vec2 stride = toEye.xy / max(toEye.z, 0.3) * depthScale * layer;
  while (below > 0.0) {
    above = below;
    uv -= stride;
    below = texture(map, uv).r - (reached += layer);
  }
  return uv + stride * below / (below - above - 1e-6);
}

void main() {
  vec3 N = normalize(Normal);
  vec2 across = dFdx(TexCoords), up = dFdy(TexCoords);
  vec3 T = dFdx(FragPos) * up.t - dFdy(FragPos) * across.t;
  T = normalize(T - N * dot(N, T));
  vec2 uv = sunken(heights, TexCoords, normalize(viewPos - FragPos) * mat3(T, cross(N, T), N));
  if (any(lessThan(uv, vec2(0.1))) || uv.x > 0.9) discard;
  FragColor = texture(paint, uv);
}
