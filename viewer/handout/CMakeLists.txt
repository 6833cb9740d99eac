# A lesson as one web page. It draws with the window's session, but needs no window.
add_library(scanlight_handout STATIC handout.cpp)
scanlight_configure(scanlight_handout)
scanlight_embed(scanlight_handout ${CMAKE_CURRENT_SOURCE_DIR}/handout.html ${CMAKE_CURRENT_SOURCE_DIR}/handout.css)
target_link_libraries(scanlight_handout PUBLIC scanlight_io PRIVATE scanlight_session)
