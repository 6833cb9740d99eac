// Where the fast renderer has its own form of a formula, this holds it to the core's. It runs one lane wide,
// and tests/pipeline holds the other widths to that one.
#include "rasterizer/core/depth.h"
#include "rasterizer/core/scan.h"
#include "rasterizer/core/texture.h"
#include "rasterizer/core/transform.h"
#include "rasterizer/fast/scan/scan.h"
#include "rasterizer/fast/shade/filter.h"
#include "rasterizer/fast/shade/lighting.h"
#include "rasterizer/fast/shade/weight_planes.h"
#include "rasterizer/plan/pixel_ray.h"
#include "rasterizer/texture/wrap.h"
#include "tests/pipeline/support.h"
#include "tests/support/catch.h"

namespace scanlight::off {
namespace {

using test::Near;
using test::Random;

vec3 plain(const Vec3& v) { return lane_of(v, 0); }

}  // namespace

TEST_CASE("the one matrix to the screen is the core's chain of them") {
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const ivec2 size(1 + random.below(900), 1 + random.below(900));
    const double aspect = static_cast<double>(size.x) / size.y;
    const bool parallel = random.one_in(2);
    const dmat4 view = look_at(random.point(4, 9), random.point(-1, 1), {0, 1, 0});
    const dmat4 projection = parallel ? orthographic(3, aspect, 1, 30) : perspective(50, aspect, 1, 30);
    const dvec2 half(1 / projection[0][0], 1 / projection[1][1]);
    const Lens lens{view, parallel, -half, half, {1, 30}};
    const dvec4 point(random.point(-1, 1), 1);

    const dvec3 found = divide_by_w(world_to_screen(lens, size) * point);
    const dvec3 expected = viewport(size) * dvec4(divide_by_w(projection * view * point), 1);
    CHECK(distance(dvec2(found), dvec2(expected)) < 1e-9);
    CHECK(depth_of(lens, found.z) == Approx(-(view * point).z));
  }
}

TEST_CASE("the edge walker gives the spans of scan_triangle") {
  for (int seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const int grain = random.pick(std::array{1, 64, 128});  // coarse ones put many centres on edges
    ScreenTriangle triangle{};
    Corners<dvec2> corners{};
    for (int i = 0; i < 3; ++i) {
      triangle.corners[i] = {random.below(5000 / grain) * grain, random.below(5000 / grain) * grain, 1};
      corners[i] = dvec2(triangle.corners[i].x, triangle.corners[i].y) / double{subpixels};
    }
    std::vector<std::array<int, 3>> found, expected;
    walk_edges(triangle, {0, 0, 20, 20}, [&](Span span) { found.push_back({span.y, span.begin, span.end}); });
    for (const Span span : scan_triangle(corners)) {
      if (span.begin < span.end) expected.push_back({span.y, span.begin, span.end});
    }
    CAPTURE(seed);
    CHECK(found == expected);
  }
}

TEST_CASE("tiny, small and large triangles all get the pixels of scan_triangle, at the depths of depth_at") {
  for (int seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    const int grain = random.pick(std::array{1, 64, 128}),
              side = random.pick(std::array{3, 9, 47, 70}) * subpixels;
    ScreenTriangle triangle{};
    Corners<dvec2> corners{};
    Corners<vec2> places{};
    Corners<double> depths{};
    for (int i = 0; i < 3; ++i) {
      triangle.corners[i] = {random.below(side / grain) * grain, random.below(side / grain) * grain,
                             random.between(1, 2)};
      places[i] = corners[i] = dvec2(triangle.corners[i].x, triangle.corners[i].y) / double{subpixels};
      depths[i] = triangle.corners[i].nearness;
    }
    const Region region{random.below(2), random.below(2), 40, 40};
    std::vector<std::pair<int, int>> found, expected;
    for (const Span span : scan_triangle(corners)) {
      for (int x = span.begin; x < span.end; ++x)
        if (region.contains({x, span.y})) expected.emplace_back(span.y, x);
    }
    TriangleBatch batch;
    batch.add(triangle);
    double worst = 0;
    const int count = scan(batch, region, [&](const FragmentRow& row) {
      if (!any(row.covered)) return;
      found.emplace_back(row.y, row.x);
      const Weights weights = barycentric({places[0], places[1], places[2]}, vec2(row.x, row.y) + 0.5F);
      worst = std::max(worst, std::abs(first_of(row.nearness) - depth_at(depths, plain(weights))));
    });
    std::ranges::sort(found);
    CAPTURE(seed);
    CHECK(found == expected);
    CHECK(count == std::ssize(expected));
    CHECK(worst < 1e-4);
  }
}

TEST_CASE("in any order, the fragment that wins is the one that is_nearer leaves") {
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    std::array<float, 5> depths{};
    int expected = 0;
    for (int face = 0; face < 5; ++face) {
      depths[face] = static_cast<float>(1 + random.below(3));
      if (is_nearer(depths[face], depths[expected])) expected = face;
    }
    float nearness = -infinity;
    int found = no_face;
    for (int i = 0, face = random.below(5), step = 1 + random.below(4); i < 5;
         ++i, face = (face + step) % 5) {
      if (!any(wins({0, 0, face, all_lanes(), 1 / depths[face]}, nearness, Int(found), true))) continue;
      nearness = 1 / depths[face];
      found = face;
    }
    CHECK(found == expected);
  }
}

TEST_CASE("weights as planes are barycentric weights, with or without the correction") {
  const ivec2 size(200, 100);
  for (int seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Lens lens{.parallel = random.one_in(3), .low = {-2, -1}, .high = {2, 1}, .range = {1, 30}};
    Corners<Vec3> positions;
    Corners<Vec2> on_screen;
    Corners<Float> w;
    for (int i = 0; i < 3; ++i) {
      // Round the middle, so that it is no sliver.
      const float turn = static_cast<float>(i) * 2.1F + random.between(0, 1), depth = random.between(2, 9);
      const vec3 position(vec2(std::cos(turn), std::sin(turn)) * (lens.parallel ? 1 : depth), -depth);
      const dvec4 projected = world_to_screen(lens, size) * dvec4(position, 1);
      positions[i] = position;
      on_screen[i] = vec2(divide_by_w(projected));
      w[i] = static_cast<float>(projected.w);
    }
    const ivec2 pixel = size / 2 + ivec2(random.below(5), random.below(5)) - 2;
    const auto expected_at = [&](vec2 step) {
      return correct_perspective(barycentric(on_screen, vec2(pixel) + 0.5F + step), w);
    };

    const PixelRays rays = rays_of(lens, size);
    const Vec2 place = from_middle(rays, Int(pixel.y << 16 | pixel.x));
    const auto position = Varying<Vec3>::of(positions);
    const WeightPlanes planes = weight_planes(rays, position, true),
                       affine = uncorrected(planes, {w[0], w[1], w[2]});
    const Vec2 weights = planes.weights_at(place, planes.share_at(place));
    const Footprint footprint = planes.footprint_at(place, planes.share_at(place));
    CAPTURE(seed);
    CHECK(plain(all_three(weights)) == Near{plain(expected_at({0, 0})), 1e-5F});
    CHECK(plain(position.at(weights)) == Near{plain(blend(positions, expected_at({0, 0}))), 1e-4F});
    CHECK(plain(all_three(affine.weights_at(place, affine.share_at(place)))) ==
          Near{plain(barycentric(on_screen, vec2(pixel) + 0.5F)), 1e-5F});
    const vec3 per_x = plain(expected_at({0.25, 0}) - expected_at({-0.25, 0})) * 2.0F,
               per_y = plain(expected_at({0, 0.25}) - expected_at({0, -0.25})) * 2.0F;
    CHECK(distance(lane_of(footprint.per_x, 0), vec2(per_x.y, per_x.z)) < 1e-5F);
    CHECK(distance(lane_of(footprint.per_y, 0), vec2(per_y.y, per_y.z)) < 1e-5F);
  }
}

TEST_CASE("the filters are within half a level of the core's") {
  for (int seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const int width = 1 + random.below(40);
    const Texture texture(random.image(width, 1 + random.below(40)),
                          {static_cast<Wrap>(seed % 3), static_cast<Wrap>(seed / 3 % 3)});
    const Filter filter = random.pick(std::array{Filter::nearest, Filter::bilinear, Filter::trilinear});
    const float reach = std::exp2(random.between(-7, 1));
    const Footprint footprint{vec2(random.point(-2, 2)), vec2(random.point(-reach, reach)),
                              vec2(random.point(-reach, reach)), vec2(0)};

    const Vec2 uv = wrapped(footprint.uv, texture.format);
    const auto texels_of = [&](int level) {
      return [&, level](Int x, Int y) {
        const vec4 texel = to_vec4(texture.texel(level, first_of(x), first_of(y)));
        return Vec4(vec3(texel), texel.a);
      };
    };
    const auto bilinear_on = [&](Int wanted) {
      const int level = std::min(first_of(wanted), texture.last_level);
      return bilinear(texels_of(level), vec2(texture.size_of(level)), uv);
    };
    const vec2 size = texture.size;
    const Vec4 expected = filter == Filter::nearest ? nearest(texels_of(0), size, uv)
                          : filter == Filter::bilinear
                              ? bilinear_on(Int(0))
                              : trilinear(bilinear_on, mip_level(size, footprint.per_x, footprint.per_y));
    Vec4 found;
    sample({.texture = &texture, .filter = filter}, &footprint, 1, &found);
    CAPTURE(seed);
    CHECK(plain(found.xyz()) == Near{plain(expected.xyz()), 0.1F / 255});
  }
}

TEST_CASE("lighting a batch lamp by lamp gives what the one equation gives") {
  for (int seed = 0; seed < 600; ++seed) {
    Random random(seed);
    FramePlan plan;
    std::vector<Float> visible;
    for (int i = random.below(4); i > 0; --i) {
      const LightSource source{static_cast<LightSource::Kind>(random.below(3)),
                               random.point(-4, 4),
                               glm::normalize(random.point(-1, 1)),
                               random.point(0, 0.2F),
                               random.point(0, 1),
                               random.point(0, 1),
                               vec3(1, 0, 0) + random.point(0, 0.1F),
                               random.between(-0.5F, 0.5F),
                               random.pick(std::array{0.0F, 1.5F, 4.0F})};
      const bool casts = random.one_in(2);
      plan.lamps.push_back({source, static_cast<int>(visible.size()), 0, casts ? 0 : -1});
      visible.emplace_back(casts ? random.pick(std::array{0.0F, 0.3F, 1.0F}) : 1);
    }
    const std::vector<LightSource> sources(plan.lamps.begin(), plan.lamps.end());
    plan.lighting = {random.point(0, 1), sources, random.one_in(2),
                     random.one_in(4) ? std::optional(1.0F) : std::nullopt};
    const float shininess = random.pick(std::array{0.0F, 0.5F, 1.0F, 7.0F, 32.0F, 12.5F, 300.0F});
    const Draw draw{
        .finish = {vec3(0), random.point(0, 1), random.point(0, 1), random.point(0, 1), shininess},
        .shininess = Exponent(shininess),
        .specular = plan.lighting.uses_halfway ? Specular::blinn : Specular::phong};
    const auto look_up_shadow = [&](const Lamp& lamp, const Batch&, Each<Float>& seen) {
      seen[0] = visible[lamp.index];
    };
    const FindVisibility find_visibility = look_up_shadow;
    const Job job{plan, draw, {}, &find_visibility};

    const Site site{random.point(-3, 3), glm::normalize(random.point(-1, 1))};
    Batch batch;
    batch.count = 1;
    batch.sites.position[0] = site.position;
    batch.sites.normal[0] = site.normal;
    light_sites(job, batch, {&batch.sites, 1});
    const Lit expected = light(plan.lighting, draw.finish, site, normalize(-site.position), visible);
    CAPTURE(seed);
    CHECK(plain(batch.sites.matte[0]) == Near{plain(expected.matte), 1e-4F});
    CHECK(plain(batch.sites.gloss[0]) == Near{plain(expected.gloss), 1e-4F});
  }
}

}  // namespace scanlight::off
