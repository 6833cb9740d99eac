#version 100
// What WebGL 1 has by extensions.
//= relief = "face4.ppm"
#extension GL_OES_standard_derivatives : enable
#extension GL_EXT_frag_depth : enable
#extension GL_EXT_draw_buffers : require
#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
#else
precision mediump float;
#endif
uniform sampler2D relief;
varying vec2 vUv;

void main() {
  vec2 grid = abs(fract(vUv * 4.0) - 0.5) / (fwidth(vUv * 4.0) + 0.01);
  gl_FragDepthEXT = gl_FragCoord.z - 0.05 * vUv.y;
  gl_FragData[0] = texture2D(relief, vUv) * smoothstep(0.0, 2.0, min(grid.x, grid.y));
  gl_FragData[1] = vec4(1);
}
