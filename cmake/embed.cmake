# Compiles text files into a target. For steps/page.css, `#include "embedded/page.css.h"` gives the
# std::string_view scanlight::embedded::page_css. Saving such a file makes the next build embed it again.
function(scanlight_embed target)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  foreach(file IN LISTS ARGN)
    cmake_path(GET file FILENAME name)
    string(MAKE_C_IDENTIFIER ${name} identifier)
    # As a list of characters, since MSVC refuses a string literal of more than 16 KB.
    file(READ ${file} hex HEX)
    string(REGEX REPLACE "(..)" "'\\\\x\\1'," characters "${hex}")
    string(REPLACE "'\\x0d'," "" characters "${characters}")  # of a checkout with Windows's line endings
    string(REPLACE "'\\x0a'," "'\\n',\n" characters "${characters}")
    file(CONFIGURE OUTPUT embedded/${name}.h @ONLY CONTENT [[
#pragma once
#include <string_view>
namespace scanlight::embedded {
inline constexpr char @identifier@_characters[] = {
@characters@0};
inline constexpr std::string_view @identifier@{@identifier@_characters, sizeof @identifier@_characters - 1};
}
]])
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endforeach()
endfunction()
