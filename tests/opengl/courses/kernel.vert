#version 300 es
in vec4 a_position;
in vec2 a_uv;
uniform mat4 model_view_projection;
out vec2 v_uv;
flat out uint v_kind;

void main() {
  v_uv = a_uv;
  v_kind = uint(a_uv.x * 4.3);
  gl_Position = model_view_projection * a_position;
}
