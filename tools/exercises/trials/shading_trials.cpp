// Tasks 10 to 17. As in geometry_trials.cpp, the first worked input to fail says what is wrong.
#include "tools/exercises/trials/trial.h"

namespace scanlight::exercises {
namespace {

using Face = kit::Corners<dvec3>;
using Sites = kit::Corners<kit::Site>;

constexpr dvec3 x_axis(1, 0, 0), y_axis(0, 1, 0), z_axis(0, 0, 1), origin(0, 0, 0);

Face random_face(Dice& dice) { return {dice.point(-4, 4), dice.point(-4, 4), dice.point(-4, 4)}; }
dvec3 area_of(const Face& face) { return cross(face[1] - face[0], face[2] - face[0]); }
kit::Site random_site(Dice& dice) { return {dice.point(-2, 2), dice.direction()}; }
Sites random_sites(Dice& dice) { return {random_site(dice), random_site(dice), random_site(dice)}; }

Trial vertex_normal_trial() {
  const auto call = caller(&Functions::vertex_normal);
  const Face roof{origin, z_axis, x_axis}, wall{origin, y_axis, z_axis};
  return {"vertex_normal",
          {"faces"},
          {{call({roof}), "A face's normal is (b − a) × (c − a), in that order. Start the sum at dvec3(0)."},
           {call({{origin, 2.0 * z_axis, 2.0 * x_axis}}), "The normal must have length 1."},
           {call({roof, wall}),
            "Add up all the faces, and normalize the sum: dividing by their number is too short."},
           {call({roof, {origin, 3.0 * y_axis, z_axis}}),
            "The larger face counts for more. Normalize each face's normal before you add it."}},
          [call](Dice& dice) -> std::optional<Case> {
            std::vector<Face> faces(dice.count(1, 4));
            const dvec3 vertex = dice.point(-4, 4);
            dvec3 sum(0);
            for (Face& face : faces) {
              face = random_face(dice);
              face[dice.count(0, 2)] = vertex;
              if (length(area_of(face)) < 0.5) return {};
              sum += normalize(area_of(face));
            }
            if (length(sum) < 0.1) return {};
            return call(faces);
          },
          "It works with the first corner at the origin. Cross the sides, b − a and c − a, of every face."};
}

Trial lighting_trial() {
  const auto call = caller(&Functions::lighting);
  const dvec3 black(0), white(1), orange(1, 0.5, 0), grey(0.25), slanted(0.6, 0, 0.8);
  const kit::Material matte{black, black, orange, black, 1}, glossy{black, black, black, orange, 2};
  const auto lamp = [&](dvec3 position, dvec3 fading = x_axis) {
    return kit::Lamp{position, white, white, fading};
  };
  const kit::Site site{origin, z_axis};
  return {
      "lighting",
      {"material", "ambient", "lamps", "site", "v", "uses_halfway"},
      {{call({black, orange, black, black, 1}, grey, {}, site, z_axis, true),
        "The ambient term is ambient · material.ambient. It is added once, even with no lamp."},
       {call({orange, black, black, black, 1}, black, {}, site, z_axis, true), "The emission is left out."},
       {call(matte, black, {lamp(z_axis)}, site, z_axis, true),
        "The lamp is straight above, so n·l should be 1. l points from the site to the lamp."},
       {call(matte, black, {lamp({3, 0, 4})}, site, z_axis, true),
        "The diffuse term goes with n·l, and l must be normalized."},
       {call(matte, black, {lamp(-z_axis)}, site, slanted, true),
        "A lamp behind the surface takes no light away."},
       {call(matte, black, {lamp({0, 0, 2}, {1, 0.5, 0.75})}, site, z_axis, true),
        "k is wrong. It is 1 over (constant + linear · d + quadratic · d²), with d taken before "
        "normalizing."},
       {call(glossy, black, {lamp(slanted)}, site, z_axis, true),
        "Blinn's highlight is (n·h)^shininess with h = normalize(l + v). It is not multiplied by n·l."},
       {call(glossy, black, {lamp(slanted)}, site, z_axis, false),
        "uses_halfway is false, so σ is r·v, with r = 2 (n·l) n − l."},
       {call(glossy, black, {lamp({4, 0, 3})}, site, {0.8, 0, 0.6}, false),
        "σ is negative here. Take max(σ, 0) before the power."},
       {call(glossy, black, {lamp({4, 0, -3})}, site, z_axis, true),
        "A lamp behind the surface makes no highlight. Skip it when n·l ≤ 0."},
       {call(glossy, black, {lamp({0, 0, 2}, y_axis)}, site, z_axis, true), "k dims the highlight too."},
       {call({black, white, orange, black, 1}, grey, {lamp(z_axis), lamp(z_axis)}, site, z_axis, true),
        "Add up all the lamps, add the ambient term only once, and do not clamp."}},
      [call](Dice& dice) -> std::optional<Case> {
        const auto color = [&] { return dice.point(0, 1); };
        const kit::Material material{color(), color(), color(), color(), dice.between(1, 20)};
        const dvec3 ambient = color(), v = dice.direction();
        const kit::Site where = random_site(dice);
        const bool uses_halfway = dice.count(0, 1) == 0;
        std::vector<kit::Lamp> lamps(dice.count(1, 3));
        for (kit::Lamp& one : lamps) {
          one = {dice.point(-5, 5), color(), color(), {dice.between(0.5, 1), dice.place(0, 1)}};
          const dvec3 l = normalize(one.position - where.position);
          if (!(std::abs(dot(l, where.normal)) > 0.01 && length(l + v) > 0.1)) return {};
        }
        return call(material, ambient, lamps, where, v, uses_halfway);
      },
      "It works for white lamps and a site at the origin. Check that each term takes the lamp's own colour, "
      "and "
      "that l starts at site.position."};
}

Trial flat_trial() {
  const auto call = caller(&Functions::flat);
  return {"flat",
          {"positions", "light"},
          {{call({{{-0.25, -0.5, 0}, {0.25, -0.5, 0}, {0, 1, 0}}}, trial_light),
            "Light the mean of the three positions, with the normal normalize((b − a) × (c − a)). Do not "
            "clamp."}},
          [call](Dice& dice) -> std::optional<Case> {
            const Face face = random_face(dice);
            if (length(area_of(face)) < 0.5) return {};
            return call(face, trial_light);
          },
          "The middle of the face is (a + b + c) / 3, and its normal comes from the sides b − a and c − a."};
}

Trial corners_trial() {
  const auto call = caller(&Functions::light_corners);
  return {"light_corners",
          {"corners", "light"},
          {{call({{{x_axis, x_axis}, {y_axis, y_axis}, {origin, -x_axis}}}, trial_light),
            "Call light() once for each corner, with its own position and normal, and keep their order."},
           {call({{{origin, z_axis}, {origin, -z_axis}, {origin, x_axis}}}, trial_light),
            "Clamp each corner's colour to 0..1, before anything is blended."}},
          [call](Dice& dice) { return call(random_sites(dice), trial_light); },
          "Clamp each of the three channels by itself."};
}

Trial gouraud_trial() {
  const auto call = caller(&Functions::gouraud);
  return {"gouraud",
          {"colors", "weights"},
          {{call({x_axis, y_axis, z_axis}, {0.5, 0.375, 0.125}),
            "weights.x goes with colors[0], .y with [1] and .z with [2]. They add up to 1 already."}},
          [call](Dice& dice) {
            const Face colors{dice.point(0, 1), dice.point(0, 1), dice.point(0, 1)};
            return call(colors, dice.weights());
          },
          "Multiply each whole colour by its corner's weight, and add the three."};
}

Trial phong_trial() {
  const auto call = caller(&Functions::phong);
  const dvec3 halfway(0.5, 0.5, 0);
  return {
      "phong",
      {"corners", "weights", "light"},
      {{call({{{origin, x_axis}, {origin, y_axis}, {origin, z_axis}}}, x_axis, trial_light),
        "At the first corner, this should be light() of that corner."},
       {call({{{origin, x_axis}, {2.0 * x_axis, x_axis}, {y_axis, x_axis}}}, halfway, trial_light),
        "Blend the positions too, and call light() once, on the blend. Blending colours is Gouraud's way."},
       {call({{{origin, x_axis}, {origin, z_axis}, {origin, y_axis}}}, halfway, trial_light),
        "A blend of unit normals is too short. Normalize it, and do not clamp the colour."}},
      [call](Dice& dice) -> std::optional<Case> {
        const Sites corners = random_sites(dice);
        const dvec3 weights = dice.weights();
        if (length(dmat3(corners[0].normal, corners[1].normal, corners[2].normal) * weights) < 0.1) return {};
        return call(corners, weights, trial_light);
      },
      "Check that the third corner takes weights.z, in both blends."};
}

Trial bilinear_trial() {
  const auto call = [make = caller(&Functions::bilinear)](dvec2 size, dvec2 uv) {
    return make(trial_texel, size, uv);
  };
  return {
      "bilinear",
      {"texel", "size", "uv"},
      {{call({4, 4}, {0.375, 0.625}),
        "This is the very centre of texel (1, 2), so it should be that texel alone. p is uv · size − ½."},
       {call({4, 4}, {0.4375, 0.625}), "This is a quarter of the way to the next texel on the right: s = ¼."},
       {call({4, 4}, {0.375, 0.6875}), "This is a quarter of the way to the next texel up: t = ¼."},
       {call({4, 4}, {0.4375, 0.8125}),
        "All four texels count here. Check which of them each weight goes with."},
       {call({8, 2}, {0.5, 0.5}), "The texture is not square: u goes with size.x, and v with size.y."},
       {call({4, 4}, {0.0625, 0.0625}),
        "p is negative here. Use floor(), and leave the wrapping to texel()."}},
      [call](Dice& dice) {
        const dvec2 size{dice.count(1, 9), dice.count(1, 9)};
        return call(size, dice.place(0, 1));
      },
      "Check the far edges: texel() takes any ints, so do not clamp or wrap them."};
}

Trial mip_trial() {
  const auto call = caller(&Functions::mip_level);
  const dvec2 size(16);
  return {"mip_level",
          {"size", "per_x", "per_y"},
          {{call(size, {0.25, 0}, {0, 0.25}),
            "A pixel is 4 texels wide here, which is level 2. Multiply by the size, and take log2() of the "
            "length."},
           {call(size, {0.25, 0}, {0, 0.125}), "The longer of the two steps counts."},
           {call(size, {0.125, 0}, {0, 0.25}), "The longer of the two steps counts, and here that is per_y."},
           {call(size, {0.1875, 0}, {0, 0.1875}), "Do not round the level."},
           {call(size, {0.1875, -0.25}, {0, 0.125}),
            "A step may be slanted. Take its length(), from both parts."},
           {call({16, 4}, {0, 0.5}, {0.125, 0}),
            "The texture is not square: u goes with size.x, and v with size.y."},
           {call(size, {0.03125, 0}, {0, 0.03125}),
            "Where the texture is magnified the level is 0, never less."}},
          [call](Dice& dice) {
            const dvec2 texels{1 << dice.count(0, 9), 1 << dice.count(0, 9)}, per_x = dice.place(-0.5, 0.5);
            return call(texels, per_x, dice.place(-0.5, 0.5));
          },
          "Scale each step by the size first, part by part, and then take its length."};
}

Trial downhill_trial() {
  const auto call = caller(&Functions::downhill);
  return {
      "downhill",
      {"height"},
      {{call(Hill{{-0.25, 0}, 0}),
        "It is the height one texel before, less the height one after, not halved."},
       {call(Hill{{0, -0.25}, 0}), "The second part is the same along v: height({0, -1}) − height({0, 1})."},
       {call(Hill{{0, 0}, -0.25}),
        "A hilltop is level. Compare the two neighbours, not one with the middle."}},
      [call](Dice& dice) {
        return call(Hill{dice.place(-0.25, 0.25), dice.between(-0.25, 0.25)});
      },
      "Keep the signs: where the height rises, the answer is negative."};
}

Trial bumped_trial() {
  const auto call = caller(&Functions::bumped);
  return {
      "bumped",
      {"normal", "along", "slope"},
      {{call(z_axis, {x_axis, y_axis}, {0, 0}), "With no slope, the normal should stay as it is."},
       {call(z_axis, {x_axis, y_axis}, {0.75, 0}), "Add slope.x · U to the normal, and normalize the sum."},
       {call(z_axis, {x_axis, y_axis}, {0, 0.75}), "Add slope.y · V to the normal, and normalize the sum."},
       {call(z_axis, {2.0 * x_axis, 3.0 * y_axis}, {0.75, 0.75}), "U and V must each have length 1."},
       {call(z_axis, {x_axis + z_axis, y_axis}, {0.75, 0}),
        "along.u is not level with the surface here. Take away its part along n, and then normalize it."},
       {call(z_axis, {x_axis, -y_axis}, {0, 0.75}), "This texture is mirrored. Make V from along.v itself."}},
      [call](Dice& dice) -> std::optional<Case> {
        const dvec3 normal = dice.direction();
        const kit::Tangents along{dice.point(-2, 2), dice.point(-2, 2)};
        if (std::min(length(cross(normal, along.u)), length(cross(normal, along.v))) < 0.2) return {};
        return call(normal, along, dice.place(-2, 2));
      },
      "Treat along.v just as along.u: level it with the surface, and then normalize it."};
}

Trial lifted_trial() {
  const auto call = caller(&Functions::lifted);
  return {"lifted",
          {"point", "lit_side", "texel_width"},
          {{call(origin, z_axis, 1), "The point moves toward lit_side, by 0.8 of a texel's width."},
           {call(origin, z_axis, 0.5), "The lift must grow and shrink with texel_width."}},
          [call](Dice& dice) {
            const kit::Site site = random_site(dice);
            return call(site.position, site.normal, dice.between(0, 1));
          },
          "Add the lift to `point`, along all three axes of lit_side."};
}

Trial shadow_map_trial() {
  const auto call = caller(&Functions::shadow_map_test);
  return {"shadow_map_test",
          {"depth", "held"},
          {{call(5, 3), "The lamp sees something nearer, so the point is in shadow and gets 0."},
           {call(3, 5), "The lamp sees nothing nearer, so the point is lit and gets 1."},
           {call(5, 5), "What the lamp sees is the point itself, so it is lit. Only held < depth is shadow."},
           {call(5, infinity), "The lamp saw nothing there, so the point is lit."},
           {call(5, 4.99999), "Add no bias here: lifted() has done that."}},
          [call](Dice& dice) {
            const dvec2 depths = dice.place(-5, 20);
            return call(depths.x, depths.y);
          },
          "Depths are distances from the lamp, of any size or sign. Just compare the two."};
}

Trial hides_trial() {
  const auto call = caller(&Functions::hides);
  const Face level{{{0, 0, 1}, {4, 0, 1}, {0, 4, 1}}}, sloping{{{0, 0, 1}, {4, 0, 1}, {0, 4, 5}}};
  constexpr std::string_view beside =
      "The ray passes beside the triangle. All three areas must have one sign.";
  constexpr std::string_view slope =
      "The triangle slopes. Blend its corners' depths by A, B and C, over their sum.";
  return {"hides",
          {"triangle", "sample"},
          {{call(level, {1, 1, 2}),
            "The ray goes through the triangle, and the sample's z is larger: it is hidden."},
           {call(level, {1, 1, 0}), "The sample is in front of the triangle. Compare the depths too."},
           {call(level, {3, 3, 2}), beside},
           {call(level, {-1, 1, 2}), beside},
           {call(level, {1, -1, 2}), beside},
           {call({level[0], level[2], level[1]}, {1, 1, 2}),
            "This triangle faces the other way, and still casts a shadow. All three areas may be negative."},
           {call(sloping, {1, 1, 2.25}), slope},
           {call(sloping, {1, 1, 1.75}), slope},
           {call(level, {2, 2, 2}), "A ray right through an edge is a hit: use ≥ and ≤."},
           {call(level, {1, 1, 1}), "A sample on the triangle itself is not behind it: use <."},
           {call(level, {1, 1, 1.0001}), "Add no bias: the pipeline has allowed for rounding."},
           {call({{{0, 0, 1}, {4, 0, 1}, {2, 0, 3}}}, {6, 0, 5}), "Seen edge-on, a triangle hides nothing."}},
          [call](Dice& dice) -> std::optional<Case> {
            const Face face = random_face(dice);
            const dvec3 sample = dice.point(-2, 2), normal = area_of(face);
            if (std::abs(normal.z) < 1 || std::abs(dot(normal, sample - face[0])) < 0.01) return {};
            for (int i = 0; i < 3; ++i)
              if (area_of({sample, face[i], face[(i + 1) % 3]}).z == 0) return {};
            return call(face, sample);
          },
          "Check that each corner's depth goes with the area opposite it, and that the sum keeps its sign."};
}

}  // namespace

std::vector<Trial> shading_trials() {
  return {vertex_normal_trial(), lighting_trial(),   flat_trial(), corners_trial(),  gouraud_trial(),
          phong_trial(),         bilinear_trial(),   mip_trial(),  downhill_trial(), bumped_trial(),
          lifted_trial(),        shadow_map_trial(), hides_trial()};
}

}  // namespace scanlight::exercises
