find_program(SCANLIGHT_PYTHON NAMES python3 python HINTS /usr/bin REQUIRED DOC "Python 3 with NumPy and Pillow")

foreach(name IN ITEMS window lessons exercise)
  add_test(NAME viewer/${name} COMMAND ${SCANLIGHT_PYTHON} -B -m unittest ${name}_test
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(viewer/${name} PROPERTIES ENVIRONMENT SCANLIGHT=$<TARGET_FILE:scanlight_cli> TIMEOUT 600)
endforeach()
