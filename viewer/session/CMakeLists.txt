# All that the window and the browser's page share. It needs no SDL, no ImGui and, if it is pumped, no thread.
find_package(fmt REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(scanlight_session STATIC EXCLUDE_FROM_ALL ${sources})
scanlight_configure(scanlight_session)
set_target_properties(scanlight_session PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(scanlight_session PUBLIC scanlight_inspect)

if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  target_link_libraries(scanlight_session PRIVATE Threads::Threads)
endif()

if(NOT MSVC AND NOT EMSCRIPTEN)
  target_compile_options(scanlight_session PRIVATE $<$<CONFIG:Release>:-O1>)
endif()
