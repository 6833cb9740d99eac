dvec3 flat(const Corners<dvec3>& positions, const Light& light) {
  const auto& [a, b, c] = positions;
  return light({(a + b + c) / 3, normalize(cross(b - a, c - a))});
}

Corners<dvec3> light_corners(const Corners<Site>& corners, const Light& light) {
  const auto color = [&](Site corner) { return clamp(light(corner), 0.0, 1.0); };
  return {color(corners[0]), color(corners[1]), color(corners[2])};
}

dvec3 gouraud(const Corners<dvec3>& colors, dvec3 weights) { return blend(colors, weights); }

dvec3 phong(const Corners<Site>& corners, dvec3 weights, const Light& light) {
  const auto& [a, b, c] = corners;
  return light({blend<dvec3>({a.position, b.position, c.position}, weights),
                normalize(blend<dvec3>({a.normal, b.normal, c.normal}, weights))});
}
