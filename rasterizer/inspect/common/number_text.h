// Numbers as a reader wants them: four digits that matter, and no noise from rounding.
#pragma once

#include <cstdint>
#include <string>

#include "rasterizer/inspect/common/text_section.h"
#include "rasterizer/scene/settings.h"

namespace scanlight {

std::string number_text(double value, int digits = 4);

// "(1, 0.5, 0)". A component a million times smaller than the largest is 0.
std::string tuple_text(std::span<const double> components, int digits);

template <glm::length_t Length, class Number>
std::string tuple_text(const glm::vec<Length, Number>& vector, int digits = 4) {
  const glm::vec<Length, double> precise(vector);
  return tuple_text(std::span<const double>(&precise.x, Length), digits);
}

// Always to three decimals, so that a column of colours can be added up by eye.
std::string channels_text(vec3 color);

// "12,345", and "1 triangle" or "12,345 triangles".
std::string grouped_text(std::uint64_t count);
std::string counted_text(std::uint64_t count, std::string_view noun);

// "Pixel (3, 4)"
std::string pixel_title(ivec2 pixel);

// "12.5%"
std::string share_text(std::uint64_t part, std::uint64_t whole);

// How a colour of the lighting equation looks on the screen.
Rgba8 swatch_of(vec3 color, Gamma gamma);

// The colour's channels, with its swatch.
TextRow color_row(std::string label, vec3 color, Gamma gamma, std::string remark = "");

TextSection matrix_section(std::string title, const dmat4& matrix);

}  // namespace scanlight
