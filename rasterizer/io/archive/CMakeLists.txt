target_sources(scanlight_io PRIVATE archive.cpp)

pkg_check_modules(libarchive QUIET IMPORTED_TARGET GLOBAL libarchive)
scanlight_optional_library(ARCHIVE PkgConfig::libarchive "zip files and 3MF")
