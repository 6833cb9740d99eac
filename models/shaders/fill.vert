#version 330 core
// Spreads a mesh's texture coordinates over the whole picture, whatever the camera does.
layout(location = 2) in vec2 a_uv;
out vec2 uv;

void main() {
  uv = a_uv;
  gl_Position = vec4(a_uv * 2.0 - 1.0, 0.0, 1.0);
}
