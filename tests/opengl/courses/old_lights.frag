#version 120
// OpenGL's own lights and material, over all the lights that it has.
varying vec3 normal, place;

void add(in int i, in vec3 n, inout vec4 matte, inout vec4 gloss) {
  gl_LightSourceParameters lamp = gl_LightSource[i];
  vec3 l = lamp.position.xyz - place * lamp.position.w;
  float d = length(l), k = 1.0 / (lamp.constantAttenuation + d * (lamp.linearAttenuation + d * lamp.quadraticAttenuation));
  l /= d;
  if (lamp.spotCutoff <= 90.0) {
    float along = dot(-l, normalize(lamp.spotDirection));
    k *= along < lamp.spotCosCutoff ? 0.0 : pow(along, lamp.spotExponent);
  }
  matte += k * (gl_FrontLightProduct[i].ambient + lamp.diffuse * gl_FrontMaterial.diffuse * max(dot(n, l), 0.0));
  gloss += k * gl_BackLightProduct[i].specular * pow(max(dot(n, normalize(lamp.halfVector.xyz)), 0.0), gl_FrontMaterial.shininess);
}

void main() {
  vec4 matte = gl_Color, gloss = gl_SecondaryColor;
  for (int i = 0; i < gl_MaxLights && i < 8; ++i) add(i, normalize(normal), matte, gloss);
  gl_FragColor = (matte * (0.6 + 0.3 * gl_TexCoord[1].s) + gloss) * exp(-0.02 * gl_FogFragCoord);
}
