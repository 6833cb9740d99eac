# The programs find their scenes in ../share/scanlight, so an install can be moved as a whole.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(DIRECTORY models/ DESTINATION share/scanlight PATTERN "*.py" EXCLUDE)
set(SCANLIGHT_SITE ${PROJECT_SOURCE_DIR}/build/web CACHE PATH "The site that tools/web wrote, to be installed if it is there")
install(DIRECTORY ${SCANLIGHT_SITE}/ DESTINATION share/scanlight/web OPTIONAL)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY tools/examples DESTINATION ${CMAKE_INSTALL_DOCDIR}/tools OPTIONAL PATTERN build EXCLUDE)

# Keeps what the program prints for ARGN, and installs it.
function(scanlight_install_printed name destination)
  set(file ${PROJECT_BINARY_DIR}/manual/${name})
  add_custom_command(OUTPUT ${file} COMMAND scanlight_cli ${ARGN} > ${file} DEPENDS scanlight_cli)
  target_sources(scanlight_manual PRIVATE ${file})
  install(FILES ${file} DESTINATION ${destination})
endfunction()

if(SCANLIGHT_PROGRAM AND NOT CMAKE_CROSSCOMPILING)
  add_custom_target(scanlight_manual ALL)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/manual)
  scanlight_install_printed(scanlight.1 ${CMAKE_INSTALL_MANDIR}/man1 --man-page)
  scanlight_install_printed(scanlight share/bash-completion/completions --completion bash)
  scanlight_install_printed(scanlight.fish share/fish/vendor_completions.d --completion fish)
  scanlight_install_printed(_scanlight share/zsh/site-functions --completion zsh)
  # Debian's zsh does not look in /usr/share/zsh/site-functions.
  install(FILES ${PROJECT_BINARY_DIR}/manual/_scanlight DESTINATION share/zsh/vendor-completions)
endif()

# The installed library is a shared one, made of the same objects, so that its users need no headers but glm's.
find_package(glm REQUIRED)
add_library(scanlight_shared SHARED
  $<TARGET_OBJECTS:scanlight_core> $<TARGET_OBJECTS:scanlight> $<TARGET_OBJECTS:scanlight_io>)
target_compile_features(scanlight_shared PUBLIC cxx_std_20)
target_link_libraries(scanlight_shared PUBLIC glm::glm PRIVATE scanlight::scanlight)
set_target_properties(scanlight_shared PROPERTIES
  EXPORT_NAME scanlight OUTPUT_NAME scanlight PREFIX lib WINDOWS_EXPORT_ALL_SYMBOLS ON
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
install(TARGETS scanlight_shared EXPORT scanlight INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/scanlight)

include(cmake/public_headers.cmake)
foreach(header IN LISTS public_headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES rasterizer/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/scanlight/rasterizer/${folder})
endforeach()

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/scanlight)
install(EXPORT scanlight NAMESPACE scanlight:: FILE scanlight-targets.cmake DESTINATION ${config_folder})
# Source written for one release compiles with every later one.
write_basic_package_version_file(scanlight-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/scanlight-config.cmake ${PROJECT_BINARY_DIR}/scanlight-config-version.cmake
  DESTINATION ${config_folder})
