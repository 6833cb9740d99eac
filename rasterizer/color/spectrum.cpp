#include "rasterizer/color/spectrum.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "rasterizer/base/error.h"

namespace scanlight {
namespace {

template <class PowerAt>
Spectrum tabulated(PowerAt power_at) {
  Spectrum spectrum{};
  for (std::size_t band = 0; band < spectrum.size(); ++band)
    spectrum[band] = static_cast<float>(power_at(wavelength_of(band)));
  return spectrum;
}

}  // namespace

// Shared between the two nearest bands.
Spectrum spectral_line(float nanometres) {
  return tabulated([&](float at) { return std::max(1 - std::abs(at - nanometres) / wavelength_step, 0.0F); });
}

// Planck's law, as a share of the power at 560 nm.
Spectrum black_body(float kelvin) {
  constexpr double second_radiation_constant = 1.4388e7;  // hc / k, in nanometre kelvins
  const auto planck = [&](double at) {
    return 1 / (std::pow(at, 5) * std::expm1(second_radiation_constant / (at * kelvin)));
  };
  return tabulated([&](float at) { return planck(at) / planck(560); });
}

Spectrum illuminant(std::string_view name) {
  if (name == "a") return black_body(2855.5F);
  if (name == "e") return tabulated([](float) { return 1; });
  for (const Illuminant& known : measured_illuminants)
    if (known.name == name) return known.power;
  throw Error("the illuminants are A, C, D50, D65, E, F2 and F11");
}

Spectrum resampled(std::vector<vec2> table) {
  std::sort(table.begin(), table.end(), [](vec2 a, vec2 b) { return a.x < b.x; });
  if (table.empty() || table.front().x > longest_wavelength || table.back().x < shortest_wavelength)
    throw Error("it needs wavelengths between 380 and 780 nm");
  const auto twice =
      std::adjacent_find(table.begin(), table.end(), [](vec2 a, vec2 b) { return a.x == b.x; });
  if (twice != table.end()) throw Error("it gives " + std::to_string(std::lround(twice->x)) + " nm twice");
  return tabulated([&](float at) {
    const auto after = std::partition_point(table.begin(), table.end(), [&](vec2 row) { return row.x < at; });
    if (after == table.begin()) return after->y;
    if (after == table.end()) return table.back().y;
    return glm::mix(after[-1].y, after->y, (at - after[-1].x) / (after->x - after[-1].x));
  });
}

Spectrum product(Spectrum a, const Spectrum& b) {
  for (std::size_t band = 0; band < a.size(); ++band) a[band] *= b[band];
  return a;
}

vec3 spectrum_to_xyz(const Spectrum& spectrum) {
  const auto& [x, y, z] = standard_observer;
  vec3 sum(0);
  for (std::size_t band = 0; band < spectrum.size(); ++band)
    sum += spectrum[band] * vec3(x[band], y[band], z[band]);
  return sum;
}

vec3 xyz_to_cones(vec3 xyz) {
  return {glm::dot(xyz, vec3(0.38971F, 0.68898F, -0.07868F)),
          glm::dot(xyz, vec3(-0.22981F, 1.18340F, 0.04641F)), xyz.z};
}

}  // namespace scanlight
