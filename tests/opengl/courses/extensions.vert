#version 100
attribute vec3 position;
attribute vec2 uv;
uniform mat4 model_view_projection;
uniform sampler2D relief;
invariant gl_Position;
varying vec2 vUv;

void main() {
  vUv = uv;
  gl_Position = model_view_projection * vec4(position + vec3(0, texture2DLod(relief, vec2(0.375), 0.0).r * 0.1, 0), 1.0);
}
