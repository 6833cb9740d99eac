find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
# Debian's NumPy and Pillow belong to its own Python, which need not be the first on the PATH.
find_program(SCANLIGHT_PYTHON NAMES python3 python HINTS /usr/bin REQUIRED DOC "Python 3 with NumPy and Pillow")

add_library(scanlight_test_support OBJECT support/main.cpp)
scanlight_configure(scanlight_test_support)
target_link_libraries(scanlight_test_support PUBLIC scanlight_core Catch2::Catch2 rapidcheck)

add_custom_target(scanlight_library_tests)  # and the label `library`

# One program for each folder, made of every *_test.cpp in it: scanlight_tests(scene LIBRARIES...).
function(scanlight_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  string(REPLACE "/" "_" name "test_${folder}")
  add_executable(${name} ${sources})
  scanlight_configure(${name})
  target_link_libraries(${name} PRIVATE scanlight_test_support ${ARGN})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  # Catch2 is slow to compile: read it once a folder, and leave the tests themselves unoptimised.
  if(NOT CMAKE_DISABLE_PRECOMPILE_HEADERS)
    target_precompile_headers(${name} PRIVATE support/catch.h)
  endif()
  if(NOT MSVC)
    target_compile_options(${name} PRIVATE -O0)
  endif()
  add_test(NAME ${folder} COMMAND ${name})
  set_tests_properties(${folder} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1" LABELS library)
  add_dependencies(scanlight_library_tests ${name})
endfunction()

if(NOT MSVC)
  target_compile_options(scanlight_test_support PRIVATE -O0)
endif()

if(TARGET scanlight_opengl)
  scanlight_tests(opengl scanlight scanlight_inspect scanlight_opengl)
  scanlight_tests(inspect/diagnose scanlight_inspect scanlight_opengl)
  add_subdirectory(opengl)
endif()

scanlight_tests(scene)
scanlight_tests(color)
scanlight_tests(plan scanlight)
scanlight_tests(inspect/draw scanlight_inspect)
scanlight_tests(io/model scanlight_io)
target_compile_definitions(test_io_model PRIVATE SCANLIGHT_ASSIMP=$<BOOL:${SCANLIGHT_ASSIMP}>)
scanlight_tests(inspect/explain scanlight_inspect)
scanlight_tests(inspect/steps scanlight_inspect)
scanlight_tests(io/output scanlight_movies)
target_compile_definitions(test_io_output PRIVATE SCANLIGHT_GIF=$<TARGET_EXISTS:PkgConfig::gif_libraries>)
scanlight_tests(io/scene scanlight_io)
scanlight_tests(pipeline scanlight::scanlight pipeline_support)
add_subdirectory(pipeline)
add_subdirectory(examples)

if(SCANLIGHT_PROGRAM)
  add_subdirectory(cli)
  add_subdirectory(docs)
endif()

if(TARGET scanlight_manual AND UNIX)
  add_subdirectory(install)
endif()

if(SCANLIGHT_PROGRAM AND SCANLIGHT_VIEWER)
  add_subdirectory(viewer)
endif()
