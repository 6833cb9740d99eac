//= uWorld = "model"
//= uAll = "model_view_projection"
//= uEye = "eye_position"
//= uSky = ["face0.ppm", "face1.ppm", "face2.ppm", "face3.ppm", "face4.ppm", "face5.ppm"]
varying highp vec3 vMirrored, vBent[3];
varying lowp float vShare;
uniform samplerCube uSky;

void main(void) {
  highp vec3 through;
  for (int i = 0; i < 3; i++) through[i] = textureCube(uSky, vBent[i])[i];
  gl_FragColor = vec4(mix(through, textureCube(uSky, vMirrored).rgb, vShare), 1.);
}
