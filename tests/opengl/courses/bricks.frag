//= Clay = "#b5482c"
//= Size = [0.3, 0.15]
uniform vec3 Clay;
uniform vec2 Size;
varying vec3 Place;
varying float Brightness;
vec2 cell = Place.xz / Size + 0.123;
#define SOFT(edge, x) smoothstep(edge - 0.1, edge, x)

void main(void) {
  if (fract(cell.y * 0.5) > 0.5) cell.x += 0.5;
  vec2 mortar = SOFT(0.9, fract(cell));
  gl_FragColor.rgb = mix(Clay, vec3(0.85), max(mortar.s, mortar.t)) * Brightness;
  gl_FragColor.a = 1.0;
}
