target_sources(scanlight_io PRIVATE
  atomic_file.cpp
  child_process.cpp
)

# Sequences and movies. Only the program links this, so libimagequant's GPL does not reach the library's users.
add_library(scanlight_movies STATIC EXCLUDE_FROM_ALL frame_output.cpp frame_pattern.cpp video.cpp)
scanlight_configure(scanlight_movies)
target_link_libraries(scanlight_movies PUBLIC scanlight_io)

option(SCANLIGHT_GIF "Write GIF files, if cgif and libimagequant (GPL) are found" ON)
if(SCANLIGHT_GIF)
  pkg_check_modules(gif_libraries QUIET IMPORTED_TARGET GLOBAL cgif imagequant)
endif()
if(TARGET PkgConfig::gif_libraries)
  target_sources(scanlight_movies PRIVATE gif.cpp)
  target_link_libraries(scanlight_movies PRIVATE PkgConfig::gif_libraries)
else()
  message(STATUS "Building without cgif and libimagequant: writing a GIF will say so")
  target_sources(scanlight_movies PRIVATE gif_left_out.cpp)
endif()
