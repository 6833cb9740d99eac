#pragma once

#include "rasterizer/pipeline/engine.h"

namespace scanlight::transport {

std::unique_ptr<Engine> make_radiosity();

std::unique_ptr<Engine> make_path_tracer();
std::unique_ptr<Engine> make_photon_mapper();

}  // namespace scanlight::transport
