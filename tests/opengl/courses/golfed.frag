// As the shortest are written, with every input that Shadertoy has.
//= iChannel0 = "face5.ppm"
uniform float iTimeDelta;
#define R iResolution.xy
void mainImage(out vec4 O, vec2 U) {
  vec2 u = (U + U - R) / R.y, z = u;
  O *= 0.;
  for (float i = 0., d; i++ < 5.; O += (1. + cos(i + iTime + vec4(0, 1, 2, 0))) * .01 / (d + .03))
    z = abs(z) * 1.3 - .6, z *= mat2(.8, .6, -.6, .8), d = abs(length(z) - .4);
  O = tanh(O) + .3 * texture(iChannel0, U / iChannelResolution[0].xy / 16.) + iMouse + iDate.w + iChannelTime[0] * 0.;
  O.b += iTimeDelta * iFrameRate * .1 + iSampleRate * 1e-6;
}
