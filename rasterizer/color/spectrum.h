// Light as it is: some power at each wavelength. The eye keeps only three sums of it.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "rasterizer/base/math.h"

namespace scanlight {

constexpr float shortest_wavelength = 380, longest_wavelength = 780, wavelength_step = 5;  // in nanometres
using Spectrum = std::array<float, 81>;

constexpr float wavelength_of(std::size_t band) {
  return shortest_wavelength + wavelength_step * static_cast<float>(band);
}

extern const std::array<Spectrum, 3> standard_observer;  // x, y and z of CIE 1931, for a field of 2 degrees

struct Illuminant {
  std::string_view name;
  Spectrum power;
};
extern const std::array<Illuminant, 5> measured_illuminants;

// These three lights are of any strength.
Spectrum spectral_line(float wavelength);
Spectrum black_body(float kelvin);
Spectrum illuminant(std::string_view name);  // in lower case; throws Error for one that is not known

// Straight lines through (wavelength, value), and level beyond the first and last. Throws Error for a table
// that says nothing, or two things, about what can be seen.
Spectrum resampled(std::vector<vec2> table);

Spectrum product(Spectrum a, const Spectrum& b);
vec3 spectrum_to_xyz(const Spectrum& spectrum);

// The responses of the long, middle and short cones, by Hunt, Pointer and Estévez's matrix. All are 1 for a
// spectrum that is even and has Y = 1.
vec3 xyz_to_cones(vec3 xyz);

}  // namespace scanlight
