#version 300 es
// Image filters, with arrays as values.
//= u_image = "noise.ppm"
//= u_radius = 3
//= u_sigma = 1.5
precision highp float;
uniform sampler2D u_image;
uniform int u_radius;
uniform float u_sigma;
in vec2 v_uv;
flat in uint v_kind;
out vec4 outColor;
const float SHARPEN[9] = float[](0., -.25, 0., -.25, 2., -.25, 0., -.25, 0.);

float[9] box() { return float[9](.1, .1, .1, .1, .2, .1, .1, .1, .1); }

vec3 filtered(float weights[9], vec2 texel) {
  vec3 sum = vec3(0);
  for (int i = 0; i < 9; i++) sum += weights[i] * texture(u_image, v_uv + vec2(i % 3 - 1, i / 3 - 1) * texel).rgb;
  return sum;
}

void main() {
  vec2 texel = 1.0 / vec2(textureSize(u_image, 0));
  vec4 sum = vec4(0);
  switch (v_kind) {
    case 0u: sum = vec4(filtered(SHARPEN, texel), 1); break;
    case 1u: sum = vec4(filtered(box(), texel), 1); break;
    default:
      for (int y = -u_radius; y <= u_radius; ++y)
        for (int x = -u_radius; x <= u_radius; ++x)
          sum += exp(-float(x * x + y * y) / (2.0 * u_sigma * u_sigma)) * vec4(texture(u_image, v_uv + vec2(x, y) * texel).rgb, 1);
  }
  outColor = sum / sum.a;
}
