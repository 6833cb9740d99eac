#include "tools/bench/report.h"

#include <fmt/core.h>

#include "rasterizer/scene/keys/settings_table.h"
#include "tools/cli/terminal/console.h"

namespace scanlight::bench {
namespace {

using cli::Json;

std::string stage_headings() {
  std::string text = " |";
  for (const std::string_view name : stage_names) text += fmt::format("{:>9}", name);
  return text;
}

std::string stage_cells(const FrameStats& stats) {
  std::string text = " |";
  for (const double ms : stats.stage_ms) text += fmt::format("{:9.2f}", ms);
  return text;
}

Json frame_json(std::string_view name, ivec2 size, const FrameStats& stats) {
  Json stages = Json::object();
  for (std::size_t stage = 0; stage < stage_names.size(); ++stage)
    stages.set(stage_names[stage], stats.stage_ms[stage]);
  return Json::object({{"name", name},
                       {"size", size},
                       {"triangles", stats.triangles},
                       {"threads", stats.threads},
                       {"simd", name_of(stats.simd)},
                       {"stages", stages}});
}

std::string embree_line(const Race& race) {
  if (!race.embree_ms) return "";
  return fmt::format("{}: shadow stages {:.2f} ms, Embree's build and rays {:.2f} ms, ratio {:.2f}\n",
                     race.name, race.shadows_ms(), *race.embree_ms, *race.embree_ms / race.shadows_ms());
}

}  // namespace

std::string race_table(std::span<const Race> races, bool stages) {
  std::size_t width = 14;
  for (const Race& race : races) width = std::max(width, race.name.size());
  std::string text = fmt::format("{:{}}  scanlight   llvmpipe  +pre-pass   ratio   differ{}\n", "median ms",
                                 width, stages ? stage_headings() : "");
  for (const Race& race : races) {
    text += fmt::format("{:{}}{:11.2f}{:11.2f}{:>11}{:8.2f}{:8.3f}%{}\n", race.name, width, race.scanlight_ms,
                        race.direct_ms, race.prepass_ms ? fmt::format("{:.2f}", *race.prepass_ms) : "-",
                        race.ratio(), race.percent_differing, stages ? stage_cells(race.stats) : "");
  }
  text += fmt::format("{:{}}{:41.2f}\n\n", "geometric mean", width, geometric_mean_ratio(races));
  for (const Race& race : races) text += embree_line(race);
  const FrameStats& stats = races.front().stats;
  return text + fmt::format("threads: {}   simd: {}   OpenGL: {}\n", stats.threads, name_of(stats.simd),
                            races.front().driver);
}

Json race_json(std::span<const Race> races) {
  Json scenes = Json::array();
  for (const Race& race : races) {
    Json scene = frame_json(race.name, {race.ours.width, race.ours.height}, race.stats);
    scene.set("scanlight_ms", race.scanlight_ms);
    scene.set("llvmpipe_ms", race.llvmpipe_ms());
    scene.set("llvmpipe_direct_ms", race.direct_ms);
    scene.set("llvmpipe_prepass_ms", race.prepass_ms ? Json(*race.prepass_ms) : Json());
    if (race.embree_ms) scene.set("embree_ms", *race.embree_ms);
    scene.set("ratio", race.ratio());
    scene.set("percent_differing", race.percent_differing);
    scene.set("pictures_agree", race.pictures_agree());
    scenes.add(scene);
  }
  return Json::object({{"scenes", scenes},
                       {"geometric_mean", geometric_mean_ratio(races)},
                       {"opengl", races.front().driver},
                       {"warnings", cli::warnings_so_far()}});
}

std::string scaling_table(std::span<const Scaling> scalings, bool stages) {
  std::string text;
  for (const Scaling& scaling : scalings) {
    text += fmt::format("{:16} triangles       size  median ms   times   peak MB   times{}\n", scaling.name,
                        stages ? stage_headings() : "");
    const Scaling::Variant& given = scaling.variants.front();
    for (const Scaling::Variant& variant : scaling.variants) {
      text += fmt::format("  {:14}{:10}{:>11}{:11.2f}{:8.2f}{:10.1f}{:8.2f}{}\n", variant.name,
                          variant.stats.triangles, fmt::format("{}x{}", variant.size.x, variant.size.y),
                          variant.ms, variant.ms / given.ms, variant.peak_mb, variant.peak_mb / given.peak_mb,
                          stages ? stage_cells(variant.stats) : "");
    }
    text += fmt::format("  2 threads are {:.2f} times as fast as 1\n\n", scaling.two_thread_speedup);
  }
  const FrameStats& stats = scalings.front().variants.front().stats;
  return text + fmt::format("threads as given: {}   simd: {}\n", stats.threads, name_of(stats.simd));
}

Json scaling_json(std::span<const Scaling> scalings) {
  Json scenes = Json::array();
  for (const Scaling& scaling : scalings) {
    Json variants = Json::array();
    for (const Scaling::Variant& variant : scaling.variants) {
      Json item = frame_json(variant.name, variant.size, variant.stats);
      item.set("ms", variant.ms);
      item.set("peak_mb", variant.peak_mb);
      variants.add(item);
    }
    scenes.add(Json::object({{"name", scaling.name},
                             {"two_thread_speedup", scaling.two_thread_speedup},
                             {"variants", variants}}));
  }
  return Json::object({{"scenes", scenes}, {"warnings", cli::warnings_so_far()}});
}

}  // namespace scanlight::bench
