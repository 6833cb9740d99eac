option(SCANLIGHT_FETCH "Download stb and tinygltf if they are not installed" OFF)
set(scanlight_stb_archive
  URL https://github.com/nothings/stb/archive/5c205738c191bcb0abc65c4febfa9bd25ff35234.tar.gz
  URL_HASH SHA256=cfeab9f800961882d6d22ddf36e965523b33002f4f937de08321304c9ba72af3)
set(scanlight_tinygltf_archive
  URL https://github.com/syoyo/tinygltf/archive/refs/tags/v2.9.7.tar.gz
  URL_HASH SHA256=9d31cf7f22e81febaf1ad587d7722582c154f7d9125673ee46c0c594765e8f35)

# Copies a library's own headers into `folder`, and none that it carries of other libraries.
function(scanlight_fetch_headers name header folder)
  include(FetchContent)
  if(POLICY CMP0135)
    cmake_policy(SET CMP0135 NEW)  # unpacked files are dated now
  endif()
  FetchContent_Declare(${name} ${scanlight_${name}_archive} SOURCE_SUBDIR not-to-be-built)
  FetchContent_MakeAvailable(${name})
  file(GLOB headers ${${name}_SOURCE_DIR}/${header} ${${name}_SOURCE_DIR}/${name}_*.h)
  file(COPY ${headers} DESTINATION ${folder})
  file(CONFIGURE OUTPUT ${folder}/json.hpp CONTENT "#include <nlohmann/json.hpp>\n")  # as tinygltf asks for it
endfunction()

# Debian has stb and tinygltf compiled, vcpkg and most others have only headers, and conda-forge has neither. This makes
# the target PkgConfig::NAME from any of them. `implementation` is the source text that compiles the headers.
function(scanlight_find_header_library name header implementation)
  pkg_check_modules(${name} QUIET IMPORTED_TARGET GLOBAL ${name})
  if(${name}_FOUND AND ${name}_LIBRARIES)
    return()
  endif()
  find_path(SCANLIGHT_${name}_FOLDER ${header} PATH_SUFFIXES ${name})
  if(NOT SCANLIGHT_${name}_FOLDER AND SCANLIGHT_FETCH)
    set(SCANLIGHT_${name}_FOLDER ${CMAKE_CURRENT_BINARY_DIR}/${name})
    scanlight_fetch_headers(${name} ${header} ${SCANLIGHT_${name}_FOLDER})
  elseif(NOT SCANLIGHT_${name}_FOLDER)
    message(FATAL_ERROR "${header} was not found: install ${name}, or give -DSCANLIGHT_FETCH=ON to download it")
  endif()
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "${implementation}")
  add_library(scanlight_${name} STATIC ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  set_target_properties(scanlight_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_STANDARD 20)
  target_include_directories(scanlight_${name} SYSTEM PUBLIC ${SCANLIGHT_${name}_FOLDER})
  target_link_libraries(scanlight_${name} PRIVATE ${ARGN})
  if(TARGET PkgConfig::${name})
    target_link_libraries(PkgConfig::${name} INTERFACE scanlight_${name})
  else()
    add_library(PkgConfig::${name} ALIAS scanlight_${name})
  endif()
endfunction()
