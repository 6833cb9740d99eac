target_sources(scanlight_io PRIVATE
  formats/block_compression.cpp
  formats/dds.cpp
  formats/exr.cpp
  formats/netpbm.cpp
  formats/stb.cpp
  formats/tiff.cpp
  formats/webp.cpp
  read_image.cpp
  write_image.cpp
  write_png.cpp
)

pkg_check_modules(libdeflate REQUIRED IMPORTED_TARGET GLOBAL libdeflate)
target_link_libraries(scanlight_io PRIVATE PkgConfig::libdeflate)

pkg_check_modules(libwebp QUIET IMPORTED_TARGET GLOBAL libwebp)
scanlight_optional_library(WEBP PkgConfig::libwebp "WebP pictures")
pkg_check_modules(libtiff QUIET IMPORTED_TARGET GLOBAL libtiff-4)
scanlight_optional_library(TIFF PkgConfig::libtiff "TIFF pictures")
find_package(tinyexr CONFIG QUIET)
set(tinyexr_target tinyexr::tinyexr)
if(TARGET unofficial::tinyexr::tinyexr)  # vcpkg's
  set(tinyexr_target unofficial::tinyexr::tinyexr)
endif()
scanlight_optional_library(EXR ${tinyexr_target} "OpenEXR pictures")
