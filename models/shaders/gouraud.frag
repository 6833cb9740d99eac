#version 330 core
// gouraud.vert has done the lighting, and the rasterizer has blended it.
in vec3 lit;
out vec4 color;

void main() {
  color = vec4(lit, 1.0);
}
