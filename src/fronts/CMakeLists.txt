if(EMSCRIPTEN)
  add_subdirectory(page)
  return()
endif()

# The command line is a library, so that the Python package can call it.
add_library(popmatch_cli STATIC)
popmatch_configure(popmatch_cli core io fronts)
popmatch_add_units(popmatch_cli cli)
target_link_libraries(popmatch_cli PUBLIC popmatch PRIVATE CLI11::CLI11)
# Parsing a few arguments needs no speed, and CLI11 is slow to optimise.
target_compile_options(popmatch_cli PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>)

add_executable(popmatch_program main.cpp)
popmatch_configure(popmatch_program core io fronts)
target_link_libraries(popmatch_program PRIVATE popmatch_cli popmatch::popmatch popmatch::core)
# Loading CBC's shared libraries takes half of the program's start, so it holds them where it can.
if(POPMATCH_WITH_CBC)
  foreach(name CbcSolver Cbc Cgl OsiClp ClpSolver Clp Osi CoinUtils)
    # An archive from anywhere else could belong to other headers.
    find_library(POPMATCH_STATIC_${name} lib${name}.a PATHS ${POPMATCH_Cbc_cbc_LIBDIR} NO_DEFAULT_PATH)
    list(APPEND archives ${POPMATCH_STATIC_${name}})
  endforeach()
  # Apple's linker lacks the flag that drops the shared libraries, so there the program loads them.
  include(CheckLinkerFlag)
  check_linker_flag(CXX LINKER:--as-needed POPMATCH_LINKS_AS_NEEDED)
  if(POPMATCH_LINKS_AS_NEEDED AND NOT archives MATCHES NOTFOUND)
    target_link_libraries(popmatch_program PRIVATE ${archives})
    target_link_options(popmatch_program PRIVATE LINKER:--as-needed)
    set_property(GLOBAL PROPERTY POPMATCH_PROGRAM_HOLDS_CBC ON)
  endif()
endif()
set_target_properties(popmatch_program PROPERTIES OUTPUT_NAME popmatch RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

if(POPMATCH_PYTHON)
  add_subdirectory(python)
endif()
