bool hides(const Corners<dvec3>& triangle, dvec3 sample) {
  const auto area = [](dvec3 p, dvec3 q) { return p.x * q.y - p.y * q.x; };
  const dvec3 a = triangle[0] - sample, b = triangle[1] - sample, c = triangle[2] - sample;
  const double bc = area(b, c), ca = area(c, a), ab = area(a, b), whole = bc + ca + ab;
  const bool goes_through = (bc >= 0 && ca >= 0 && ab >= 0) || (bc <= 0 && ca <= 0 && ab <= 0);
  return goes_through && whole != 0 && (bc * a.z + ca * b.z + ab * c.z) / whole < 0;
}
