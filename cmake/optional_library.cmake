# Links `target` into scanlight_io if it was found and the option SCANLIGHT_<part> is on. Either way the
# macro SCANLIGHT_<part> tells the code, which names the option when a file needs what was left out.
function(scanlight_optional_library part target purpose)
  option(SCANLIGHT_${part} "Read ${purpose}, if the library is found" ON)
  if(SCANLIGHT_${part} AND TARGET ${target})
    target_link_libraries(scanlight_io PRIVATE ${target})
    set(is_built 1)
  else()
    message(STATUS "Building without ${purpose} (SCANLIGHT_${part})")
    set(is_built 0)
  endif()
  target_compile_definitions(scanlight_io PRIVATE SCANLIGHT_${part}=${is_built})
  set_property(GLOBAL APPEND PROPERTY scanlight_optional_parts SCANLIGHT_${part}=${is_built})
endfunction()
