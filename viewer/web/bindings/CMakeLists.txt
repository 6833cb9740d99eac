# Only ../engine links these. A native build lists them, and does not compile them, so that tools/lint reads them.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(scanlight_bindings OBJECT EXCLUDE_FROM_ALL ${sources})
scanlight_configure(scanlight_bindings)
target_link_libraries(scanlight_bindings PRIVATE scanlight_session)
