#pragma once

#include "rasterizer/fast/edge_pixels.h"
#include "rasterizer/fast/film.h"
#include "rasterizer/fast/shade/long_spans.h"
#include "rasterizer/fast/watch/watch.h"
#include "rasterizer/shadow/method.h"

SCANLIGHT_LANES_BEGIN

// Shades one band's fragments, and sends each colour where it belongs.
struct BandShader {
  const FramePlan& plan;
  const Pass& pass;
  const ShadowMethod& shadows;
  const Watch::Band& watch;
  Runner& runner;
  SpanShader& spans;
  Image& picture;
  // With neither, each pixel is one fragment, which goes straight into the picture.
  Film* film;
  EdgePixels* edges;

  void shade_all(FragmentList& list) const;

 private:
  void put_shaded(const FragmentList& list, const FragmentList::Run& run, const Batch& batch) const;
  void shade_background(const FragmentList& list, const FragmentList::Run& run) const;
  void shade_run(FragmentList& list, const FragmentList::Run& run) const;
};

// With the plain background colour.
void fill_background(const FramePlan& plan, Region band, Image& picture);

SCANLIGHT_LANES_END
