add_test(NAME docs COMMAND ${SCANLIGHT_PYTHON} -B -m unittest docs_test includes_test WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(docs PROPERTIES ENVIRONMENT SCANLIGHT=$<TARGET_FILE:scanlight_cli> TIMEOUT 600)
