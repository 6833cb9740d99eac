# package_test.py is not run by CTest, but by tools/windows/check.
add_executable(windows_helper EXCLUDE_FROM_ALL helper.cpp)
scanlight_configure(windows_helper)
target_link_libraries(windows_helper PRIVATE scanlight_io)
