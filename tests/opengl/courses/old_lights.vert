#version 120
varying vec3 normal, place;

void main() {
  normal = gl_NormalMatrix * gl_Normal;
  place = vec3(gl_ModelViewMatrix * gl_Vertex);
  gl_FrontColor = gl_FrontLightModelProduct.sceneColor;
  gl_BackColor = gl_BackMaterial.diffuse;
  gl_FrontSecondaryColor = gl_ModelViewProjectionMatrixInverse * ftransform() * 0.05;
  gl_TexCoord[1] = gl_TextureMatrix[0] * gl_MultiTexCoord0;
  gl_FogFragCoord = -place.z;
  gl_ClipVertex = vec4(place, 1);
  gl_Position = ftransform();
}
