#version 330 core
// The left shape becomes a sky, round the eye and at the far plane. The right one stays, and the floor goes.
layout (location = 0) in vec3 aPos;
out vec3 Direction;
uniform mat4 projection, view, model;

void main() {
  Direction = aPos;
  if (model[3].x > 0.5) gl_Position = projection * view * model * vec4(aPos, 1.0);
  else if (model[3].x < -0.5) gl_Position = (projection * mat4(mat3(view)) * vec4(aPos, 1.0)).xyww * vec4(1, 1, 0.99999, 1);
  else gl_Position = vec4(0);
}
