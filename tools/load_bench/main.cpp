// Times the OBJ reader against Assimp at 1 million triangles, and against itself at 10 million.
// The files are tori, written to the temporary folder; the largest takes 1.1 GB.
#include <fmt/format.h>
#include <fmt/os.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <assimp/Importer.hpp>
#include <chrono>
#include <functional>

#include "rasterizer/io/model/model.h"
#include "rasterizer/scene/geometry/normals.h"

namespace {

using namespace scanlight;

// 2 · rings · 1000 triangles.
void write_torus(const std::filesystem::path& path, int rings, bool with_attributes) {
  constexpr int sides = 1000;
  auto out = fmt::output_file(path.string());
  for (int ring = 0; ring < rings; ++ring) {
    for (int side = 0; side < sides; ++side) {
      const dvec2 uv(static_cast<double>(ring) / rings, static_cast<double>(side) / sides);
      const dvec2 angle = 2 * std::numbers::pi * uv;
      const dvec3 outward(std::cos(angle.x), 0, std::sin(angle.x));
      const dvec3 n = outward * std::cos(angle.y) + dvec3(0, std::sin(angle.y), 0);
      const dvec3 p = 3.0 * outward + n;
      out.print("v {:.6f} {:.6f} {:.6f}\n", p.x, p.y, p.z);
      if (with_attributes)
        out.print("vt {:.6f} {:.6f}\nvn {:.4f} {:.4f} {:.4f}\n", uv.x, uv.y, n.x, n.y, n.z);
    }
  }
  const auto face = [&](int a, int b, int c) {
    if (with_attributes) return out.print("f {0}/{0}/{0} {1}/{1}/{1} {2}/{2}/{2}\n", a, b, c);
    out.print("f {} {} {}\n", a, b, c);
  };
  for (int ring = 0; ring < rings; ++ring) {
    for (int side = 0; side < sides; ++side) {
      const auto at = [&](int r, int s) { return (ring + r) % rings * sides + (side + s) % sides + 1; };
      face(at(0, 0), at(0, 1), at(1, 1));
      face(at(0, 0), at(1, 1), at(1, 0));
    }
  }
}

struct Cost {
  double seconds = 0;
  double peak_bytes = 0;
};

// In a process of its own, so that the peak memory is its own.
Cost measure(const std::function<bool()>& load) {
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) _exit(load() ? 0 : 1);
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) throw Error("a load failed");
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
#ifdef __APPLE__
  return {elapsed.count(), static_cast<double>(usage.ru_maxrss)};
#else
  return {elapsed.count(), 1024.0 * static_cast<double>(usage.ru_maxrss)};
#endif
}

// The loads take turns, so that a slow spell of the machine falls on all alike.
std::vector<Cost> median_costs(const std::vector<std::function<bool()>>& loads) {
  constexpr int rounds = 7;
  std::vector<std::vector<Cost>> runs(loads.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < loads.size(); ++i) runs[i].push_back(measure(loads[i]));
  }
  std::vector<Cost> medians;
  for (std::vector<Cost>& costs : runs) {
    std::ranges::sort(costs, {}, &Cost::seconds);
    medians.push_back(costs[rounds / 2]);
  }
  return medians;
}

void report(std::string_view what, Cost cost, double triangles) {
  fmt::print("  {:<34}{:8.0f} ms {:6.0f} bytes a triangle\n", what, cost.seconds * 1e3,
             cost.peak_bytes / triangles);
  std::fflush(stdout);
}

void compare_loads(const std::filesystem::path& folder, bool with_attributes) {
  fmt::print("{}\n", with_attributes ? "v, vt and vn" : "v only");
  const auto small_file = folder / "1M.obj", large_file = folder / "10M.obj";
  write_torus(small_file, 500, with_attributes);
  write_torus(large_file, 5000, with_attributes);
  sync();  // or writing to the disk would compete with the loads

  const auto read = [](const std::filesystem::path& path) {
    return [path] { return !read_model(path).objects.empty(); };
  };
  const auto read_and_smooth = [](const std::filesystem::path& path) {
    return
        [path] { return !lacks_normals(with_normals(*read_model(path).objects[0].mesh, Normals::file, 60)); };
  };
  std::vector<std::function<bool()>> loads{
      [&] { return Assimp::Importer().ReadFile(small_file.string(), 0) != nullptr; }, read(small_file),
      read(large_file)};
  if (!with_attributes) loads.insert(loads.end(), {read_and_smooth(small_file), read_and_smooth(large_file)});

  const std::vector<Cost> costs = median_costs(loads);
  const Cost assimp = costs[0], small = costs[1], large = costs[2];
  report("1M, Assimp with no processing", assimp, 1e6);
  report("1M", small, 1e6);
  report("10M", large, 1e7);
  if (!with_attributes) {
    report("1M, and making normals", costs[3], 1e6);
    report("10M, and making normals", costs[4], 1e7);
  }
  fmt::print("  {:.1f} times as fast as Assimp; at 10M, time grows {:.1f}-fold and memory {:.1f}-fold\n",
             assimp.seconds / small.seconds, large.seconds / small.seconds,
             large.peak_bytes / small.peak_bytes);
}

}  // namespace

int main() {
  const auto folder = std::filesystem::temp_directory_path() / fmt::format("load_bench_{}", getpid());
  int status = 0;
  try {
    std::filesystem::create_directory(folder);
    compare_loads(folder, false);
    compare_loads(folder, true);
  } catch (const std::exception& error) {
    fmt::print(stderr, "load_bench: {}\n", error.what());
    status = 2;
  }
  std::filesystem::remove_all(folder);
  return status;
}
