// Value noise from a hash of integers, in octaves, and warped by itself.
float hash(ivec2 cell) {
  uvec2 n = uvec2(cell + 1000) * uvec2(0x9e3779b9U, 0x85ebca6bU);
  return float((n.x ^ n.y >> 7) * 0xc2b2ae35U >> 8) / float(0xffffff);
}

float noise(vec2 p) {
  ivec2 i = ivec2(floor(p));
  vec2 f = fract(p);
  f *= f * (3. - 2. * f);
  const ivec2 e = ivec2(0, 1);
  return mix(mix(hash(i), hash(i + e.yx), f.x), mix(hash(i + e), hash(i + e.yy), f.x), f.y);
}

float noise2(vec2 p, const int octaves) {
  float sum = 0., size = .5;
  int n = 0;
  do {
    sum += size * noise(p);
    p = mat2(1.6, 1.2, -1.2, 1.6) * p;
    size /= 2.;
  } while (++n < octaves);
  return sum;
}

// void main() is Shadertoy's.
void mainImage(out vec4 color, vec2 pixel) {
  vec2 p = 4. * pixel / iResolution.y;
  float cloud = noise2(p + 2. * vec2(noise2(p + iTime, 3), noise2(p.yx, 3)), 5);
  color = vec4(mix(vec3(.1, .3, .7), vec3(1), cloud), 1);
}
