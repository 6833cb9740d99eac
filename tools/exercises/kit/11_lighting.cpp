// Task 11. The lighting equation
//
// How much light does one point send to the eye? Phong's answer has three terms: ambient for the light from
// all around, diffuse for what a matte surface scatters, and specular for the highlight.
//
//       lamp       n  h
//           l      ▲ ╱     r             n  the normal              l  toward the lamp
//             ╲    │╱    ╱               v  toward the eye          h  halfway between l and v
//               ╲  │  ╱   ──► v          r  l as a mirror would send it on
//        ──────────●──────────           All have length 1.
//
// Formula
//   colour = material.emission + ambient · material.ambient, and for each lamp with n·l > 0:
//
//          + k · lamp.diffuse  · material.diffuse  · n·l
//          + k · lamp.specular · material.specular · max(σ, 0) ^ material.shininess
//
//   l = normalize(lamp.position − site.position), and d is the distance between the two
//   k = 1 / (attenuation[0] + attenuation[1] · d + attenuation[2] · d²)
//   σ = n·h  with  h = normalize(l + v)       if uses_halfway, as Blinn has it
//   σ = r·v  with  r = 2 (n·l) n − l          if not, as Phong has it
//
// Example
//   A white lamp with k = 1 stands 60° from the normal of a matte surface with diffuse (1, 0.5, 0). Then
//   n·l = 0.5, and the lamp adds (0.5, 0.25, 0).
//
// Hints
//   - Colours multiply channel by channel, which is what * does to two dvec3s. x ^ y is pow(x, y).
//   - site.normal and v have length 1 already.
//   - A lamp behind the surface adds nothing, not even a highlight.
//   - Do not clamp the sum: a texture may yet darken it.
#include "kit.h"
using namespace kit;

dvec3 lighting(const Material& material, dvec3 ambient, const std::vector<Lamp>& lamps, Site site, dvec3 v,
               bool uses_halfway) {
  // Your code goes here, in place of the next line.
  throw not_written;
}
