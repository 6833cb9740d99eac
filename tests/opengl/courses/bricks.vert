// GLSL 1.10, which needs no version.
varying vec3 Place;
varying float Brightness;
const float Matte = 1.0 - 0.3;

void main(void) {
  vec3 toLamp = normalize(gl_LightSource[0].position.xyz - vec3(gl_ModelViewMatrix * gl_Vertex));
  Brightness = 0.3 + Matte * max(dot(toLamp, normalize(gl_NormalMatrix * gl_Normal)), 0.0);
  Place = gl_Vertex.xyz;
  gl_Position = gl_ProjectionMatrix * gl_ModelViewMatrix * gl_Vertex;
}
