// For the settings of shaders: a variable to watch, and no number on the upper side.
varying vec3 normal;

void main() {
  float downward = -normal.y;
  gl_FragColor = vec4(sqrt(downward), 0.5, 0.2, 1.0);
}
