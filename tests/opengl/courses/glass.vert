// WebGL 1, with no version and no default precision.
attribute vec4 a_position;
attribute vec3 a_normal;
uniform mat4 uWorld, uAll;
uniform highp vec3 uEye;
varying highp vec3 vMirrored, vBent[3];
varying lowp float vShare;

void main(void) {
  highp vec3 n = normalize((uWorld * vec4(a_normal, 0.)).xyz), ray = normalize((uWorld * a_position).xyz - uEye);
  for (int i = 0; i < 3; i++) vBent[i] = refract(ray, n, .65 + .02 * float(i));
  vMirrored = reflect(ray, n);
  vShare = .1 + .9 * pow(1. - abs(dot(ray, n)), 3.);
  gl_Position = uAll * a_position;
  gl_PointSize = 1.;
}
