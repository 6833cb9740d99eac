target_sources(scanlight_core PRIVATE
  cie_tables.cpp
  models.cpp
  parse_color.cpp
  ramps.cpp
  spectrum.cpp
)
