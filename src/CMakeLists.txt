# Three layers. Each has its own root for includes, and sees only the roots of the layers before it.
add_subdirectory(core)
if(NOT POPMATCH_CORE_ONLY)
  add_subdirectory(io)
  add_subdirectory(fronts)
endif()
