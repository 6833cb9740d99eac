target_sources(scanlight_io PRIVATE
  code_pages.cpp
  encoding.cpp
  input.cpp
  references.cpp
  root.cpp
  text_file.cpp
  wrong_file.cpp
)

find_package(Iconv QUIET)
scanlight_optional_library(ICONV Iconv::Iconv "names in GBK, Shift-JIS and other code pages")
pkg_check_modules(uchardet QUIET IMPORTED_TARGET GLOBAL uchardet)
scanlight_optional_library(UCHARDET PkgConfig::uchardet "the code page of materials' names")
