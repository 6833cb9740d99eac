target_sources(scanlight_io PRIVATE archive.cpp zip.cpp)

pkg_check_modules(libarchive QUIET IMPORTED_TARGET GLOBAL libarchive)
scanlight_optional_library(ARCHIVE PkgConfig::libarchive "archives other than zip")
