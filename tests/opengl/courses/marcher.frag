// Sphere tracing, with a soft shadow and two samples a side.
#define ZERO min(iFrame, 0)
#define TURN(a) mat2(cos(a + vec4(0, 11, 33, 0)))

vec2 nearer(vec2 a, vec2 b) { return a.x < b.x ? a : b; }

vec2 map(in vec3 p) {
  vec2 found = vec2(p.y + .6, 1);
  p.xz *= TURN(iTime);
  vec3 q = abs(p) - .35;
  float box = length(max(q, 0.)) + min(max(q.x, max(q.y, q.z)), 0.) - .05, ring = length(vec2(length(p.xz) - .8, p.y)) - .12;
  float h = clamp(.5 + (ring - box) / .6, 0., 1.);
  return nearer(found, vec2(mix(ring, box, h) - .3 * h * (1. - h), 2. + h));
}

vec3 normalAt(vec3 p) {
  vec3 n = vec3(0);
  for (int i = ZERO; i < 4; i++) {
    vec3 e = vec3((i + 3) >> 1 & 1, i >> 1 & 1, i & 1) * 2. - 1.;
    n += e * map(p + .005 * e).x;
  }
  return normalize(n);
}

float shade(vec3 p, vec3 l) {
  float open = 1., t = .05;
  for (int i = ZERO; i < 24; i++) {
    float h = map(p + l * t).x;
    open = min(open, 8. * h / t);
    if (open < .001) return 0.;
    t += clamp(h, .03, .2);
  }
  return open;
}

void mainImage(out vec4 fragColor, in vec2 fragCoord) {
  fragColor = vec4(0);
  for (int m = 0; m < 4; m++) {
    vec3 ro = vec3(0, .7, 2.5), rd = normalize(vec3((2. * fragCoord + vec2(m / 2, m % 2) - iResolution.xy) / iResolution.y - vec2(0, .6), -2));
    vec2 hit;
    float t = 0.;
    for (int i = 0; i < 90 && t < 9.; i++) {
      if ((hit = map(ro + rd * t)).x < 1e-4) break;
      t += hit.x;
    }
    vec3 p = ro + rd * t, l = normalize(vec3(1, 2, 1));
    vec3 lit = (.6 + .4 * cos(hit.y * 2. + vec3(0, 1, 2))) * (.2 + max(dot(normalAt(p), l), 0.) * shade(p, l));
    fragColor.rgb += sqrt(mix(lit, vec3(.6, .7, .9), smoothstep(3., 8., t))) / 4.;
  }
}
