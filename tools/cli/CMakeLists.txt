find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

# Flags, help, JSON and messages, which scanlight-bench uses too.
set(shared parsing/arguments.cpp terminal/console.cpp help/help.cpp terminal/json.cpp
  parsing/parser.cpp parsing/scene_input.cpp)
add_library(scanlight_command_line STATIC ${shared})
scanlight_configure(scanlight_command_line)
target_link_libraries(scanlight_command_line PUBLIC scanlight_io PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(REMOVE_ITEM sources ${shared})
add_executable(scanlight_cli ${sources})
scanlight_configure(scanlight_cli)
set_target_properties(scanlight_cli PROPERTIES OUTPUT_NAME scanlight)
target_compile_definitions(scanlight_cli PRIVATE SCANLIGHT_VERSION="${PROJECT_VERSION}")
target_link_libraries(scanlight_cli PRIVATE
  scanlight
  scanlight_io
  scanlight_inspect
  scanlight_session
  scanlight_exercises
  scanlight_handout
  scanlight_movies
  scanlight_command_line
  fmt::fmt
  Threads::Threads
)
install(TARGETS scanlight_cli DESTINATION bin)

# `view` starts a second program, which lies beside this one. This target is both.
add_custom_target(scanlight_programs)
add_dependencies(scanlight_programs scanlight_cli)
if(SCANLIGHT_VIEWER)
  add_dependencies(scanlight_programs scanlight_viewer)
  set_source_files_properties(commands/view.cpp PROPERTIES COMPILE_DEFINITIONS SCANLIGHT_VIEWER)
endif()
