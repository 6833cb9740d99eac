#pragma once

#include "rasterizer/fast/film.h"
#include "rasterizer/fast/pass.h"
#include "rasterizer/fast/shade/fragment_list.h"
#include "rasterizer/fast/shade/lit_ahead.h"
#include "rasterizer/shadow/map/shadow_map.h"

SCANLIGHT_LANES_BEGIN

// Shades a band's list of fragments, and sends each colour where it belongs.
struct BandShader {
  const FramePlan& plan;
  const Pass& pass;
  const LitAhead& lit_ahead;
  const ShadowMaps* shadow_maps;  // null where the list itself says what is in shadow
  Frame& frame;
  Film* film;          // null where colours go straight to the picture
  SampleTrace* trace;  // null unless the band holds the pixel that is traced

  void shade_all(const FragmentList& list) const;

 private:
  void shade_background(const FragmentList& list, const FragmentList::Run& run) const;
  void shade_run(const FragmentList& list, const FragmentList::Run& run) const;
  void record(const ShadingJob& job, Fragment& fragment) const;
};

// Straight to the picture, for a plain background.
void fill_background(const FramePlan& plan, Region band, Image& picture);

SCANLIGHT_LANES_END
