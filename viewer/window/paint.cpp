#include "viewer/window/paint.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <string_view>

namespace scanlight::viewer {
namespace {

constexpr std::uint32_t opaque = 0xFF000000;

// ImGui's colours and an Image's pixels are 0xAABBGGRR.
std::uint32_t swap_red_and_blue(std::uint32_t color) {
  return (color & 0xFF00FF00) | (color >> 16 & 0xFF) | (color & 0xFF) << 16;
}

// Red and blue are blended in one multiplication.
std::uint32_t blend(std::uint32_t under, std::uint32_t over, std::uint32_t alpha) {
  const std::uint32_t weight = alpha + (alpha >> 7), rest = 256 - weight;
  const std::uint32_t red_blue = ((over & 0xFF00FF) * weight + (under & 0xFF00FF) * rest) >> 8 & 0xFF00FF;
  const std::uint32_t green = ((over & 0xFF00) * weight + (under & 0xFF00) * rest) >> 8 & 0xFF00;
  return opaque | red_blue | green;
}

void fill_row(std::uint32_t* begin, std::uint32_t* end, std::uint32_t color) {
  if (color >= opaque) return std::fill(begin, end, color);
  for (std::uint32_t* pixel = begin; pixel < end; ++pixel) *pixel = blend(*pixel, color, color >> 24);
}

void copy_row(const Rgba8* texels, std::uint32_t* pixels, int count) {
  std::uint32_t all = opaque;
  const auto texel = [&](int i) {
    std::uint32_t bits = 0;
    std::memcpy(&bits, texels + i, sizeof bits);
    return bits;
  };
  for (int i = 0; i < count; ++i) all &= texel(i);
  if (all == opaque) {
    for (int i = 0; i < count; ++i) pixels[i] = swap_red_and_blue(texel(i));
  } else {
    for (int i = 0; i < count; ++i) pixels[i] = blend(pixels[i], swap_red_and_blue(texel(i)), texels[i].a);
  }
}

class Painter {
 public:
  Painter(const PaintTarget& target, const ImDrawCmd& command, const Image& font_atlas)
      : target_(target),
        texture_(*std::bit_cast<const Image*>(command.GetTexID())),
        is_font_(&texture_ == &font_atlas),
        low_(glm::max(ivec2(command.ClipRect.x, command.ClipRect.y), 0)),
        high_(glm::min(ivec2(command.ClipRect.z, command.ClipRect.w), target.size)) {}

  // Panels, letters and pictures: nearly all the pixels there are.
  void rectangle(const ImDrawVert& first, const ImDrawVert& last) {
    const ivec2 begin(column_at(first.pos.x), row_at(first.pos.y)),
        end(column_at(last.pos.x), row_at(last.pos.y));
    if (begin.x >= end.x) return;
    const std::uint32_t color = swap_red_and_blue(first.col);
    if (first.uv.x == last.uv.x) {
      for (int y = begin.y; y < end.y; ++y) fill_row(row(y) + begin.x, row(y) + end.x, color);
      return;
    }

    const ivec2 size(texture_.width, texture_.height);
    const vec2 corner(first.pos.x, first.pos.y), uv(first.uv.x, first.uv.y);
    const vec2 step = (vec2(last.uv.x, last.uv.y) - uv) / (vec2(last.pos.x, last.pos.y) - corner);
    const auto texel_at = [&](int axis, int pixel) {
      const float place = uv[axis] + (pixel + 0.5F - corner[axis]) * step[axis];
      return std::clamp(static_cast<int>(place * size[axis]), 0, size[axis] - 1);
    };
    const int count = end.x - begin.x, left = texel_at(0, begin.x);
    const bool is_stretched = texel_at(0, end.x - 1) - left != count - 1;
    stretched_.resize(is_stretched ? count : 0);

    for (int y = begin.y; y < end.y; ++y) {
      const int v = texel_at(1, y);
      if (is_stretched && (y == begin.y || v != texel_at(1, y - 1)))
        for (int i = 0; i < count; ++i) stretched_[i] = texture_.at(texel_at(0, begin.x + i), v);
      const Rgba8* texels = is_stretched ? stretched_.data() : &texture_.at(left, v);
      std::uint32_t* pixels = row(y) + begin.x;
      if (is_font_) {
        for (int i = 0; i < count; ++i)
          pixels[i] = blend(pixels[i], color, texels[i].a * (color >> 24) / 255);
      } else {
        copy_row(texels, pixels, count);
      }
    }
  }

  // Round corners, lines, and the fading fringes that smooth them. None has a texture.
  void triangle(std::array<const ImDrawVert*, 3> corners) const {
    std::ranges::sort(corners, {}, [](const ImDrawVert* corner) { return corner->pos.y; });
    const ImDrawVert &top = *corners[0], &middle = *corners[1], &bottom = *corners[2];
    const bool is_plain = top.col == middle.col && top.col == bottom.col;
    for (int y = row_at(top.pos.y); y < row_at(bottom.pos.y); ++y) {
      const float center = y + 0.5F;
      Crossing left = cross(top, bottom, center);
      Crossing right = center < middle.pos.y ? cross(top, middle, center) : cross(middle, bottom, center);
      if (left.x > right.x) std::swap(left, right);
      const int begin = column_at(left.x), end = column_at(right.x);
      if (is_plain) {
        fill_row(row(y) + begin, row(y) + end, swap_red_and_blue(top.col));
        continue;
      }
      for (int x = begin; x < end; ++x) {
        const glm::uvec4 color(glm::mix(left.color, right.color, (x + 0.5F - left.x) / (right.x - left.x)) +
                               0.5F);
        row(y)[x] = blend(row(y)[x], color.r << 16 | color.g << 8 | color.b, color.a);
      }
    }
  }

 private:
  struct Crossing {
    float x;
    vec4 color;
  };

  static Crossing cross(const ImDrawVert& upper, const ImDrawVert& lower, float y) {
    const auto channels = [](ImU32 color) {
      return vec4(color & 255, color >> 8 & 255, color >> 16 & 255, color >> 24);
    };
    const float t = (y - upper.pos.y) / (lower.pos.y - upper.pos.y);
    return {upper.pos.x + t * (lower.pos.x - upper.pos.x),
            glm::mix(channels(upper.col), channels(lower.col), t)};
  }

  // The first pixel whose centre is not before `place`, within the clip rectangle.
  static int first_center(float place, int low, int high) {
    return place > low ? static_cast<int>(std::ceil(std::min<float>(place, high) - 0.5F))
                       : std::min(low, high);
  }
  int column_at(float x) const { return first_center(x, low_.x, high_.x); }
  int row_at(float y) const { return first_center(y, low_.y, high_.y); }
  std::uint32_t* row(int y) const { return target_.pixels + static_cast<std::ptrdiff_t>(y) * target_.stride; }

  const PaintTarget& target_;
  const Image& texture_;
  bool is_font_;
  ivec2 low_;
  ivec2 high_;
  std::vector<Rgba8> stretched_;
};

// ImGui writes one as the triangles a b c and a c d, clockwise from the top left.
bool is_rectangle(const ImDrawVert* vertices, const ImDrawIdx* index) {
  const ImDrawVert &a = vertices[index[0]], &b = vertices[index[1]], &c = vertices[index[2]],
                   &d = vertices[index[5]];
  return index[3] == index[0] && index[4] == index[2] && a.pos.x < c.pos.x && a.pos.y < c.pos.y &&
         a.pos.y == b.pos.y && b.pos.x == c.pos.x && c.pos.y == d.pos.y && d.pos.x == a.pos.x &&
         a.col == b.col && a.col == c.col && a.col == d.col;
}

}  // namespace

ImTextureID texture_id(const Image& image) { return std::bit_cast<ImTextureID>(&image); }

std::size_t fingerprint(const ImDrawData& data) {
  std::size_t print = 1;
  for (int i = 0; i < data.CmdListsCount; ++i) {
    const ImVector<ImDrawVert>& vertices = data.CmdLists[i]->VtxBuffer;
    const std::string_view bytes(reinterpret_cast<const char*>(vertices.Data), vertices.size_in_bytes());
    print = 31 * print + std::hash<std::string_view>{}(bytes);
  }
  return print;
}

void paint(const ImDrawData& data, const Image& font_atlas, const PaintTarget& target) {
  for (int i = 0; i < data.CmdListsCount; ++i) {
    const ImDrawList& list = *data.CmdLists[i];
    for (const ImDrawCmd& command : list.CmdBuffer) {
      if (command.ElemCount == 0) continue;
      Painter painter(target, command, font_atlas);
      const ImDrawVert* vertices = list.VtxBuffer.Data + command.VtxOffset;
      const ImDrawIdx* index = list.IdxBuffer.Data + command.IdxOffset;
      for (const ImDrawIdx* end = index + command.ElemCount; index < end; index += 3) {
        if (end - index >= 6 && is_rectangle(vertices, index)) {
          painter.rectangle(vertices[index[0]], vertices[index[2]]);
          index += 3;
        } else {
          painter.triangle({&vertices[index[0]], &vertices[index[1]], &vertices[index[2]]});
        }
      }
    }
  }
}

}  // namespace scanlight::viewer
