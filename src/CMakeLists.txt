function(popmatch_glob variable)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${patterns})
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

popmatch_glob(core_sources base market graph audit stable popular closest api)
add_library(popmatch_core STATIC ${core_sources})
add_library(popmatch::core ALIAS popmatch_core)
popmatch_configure(popmatch_core)
set_target_properties(popmatch_core PROPERTIES EXPORT_NAME core)
set_source_files_properties(api/version.cpp PROPERTIES COMPILE_DEFINITIONS POPMATCH_VERSION="${PROJECT_VERSION}")
target_include_directories(popmatch_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(popmatch_core PRIVATE Threads::Threads)
if(POPMATCH_WITH_CBC)
  set_source_files_properties(closest/solver_absent.cpp PROPERTIES HEADER_FILE_ONLY ON)
  target_link_libraries(popmatch_core PRIVATE PkgConfig::POPMATCH_Cbc)
else()
  set_source_files_properties(closest/solver_cbc.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
if(POPMATCH_CORE_ONLY)
  return()
endif()

popmatch_glob(io_sources files formats sheets report io)
add_library(popmatch STATIC ${io_sources})
add_library(popmatch::popmatch ALIAS popmatch)
popmatch_configure(popmatch)
popmatch_embed(popmatch kPageHtml ${CMAKE_CURRENT_SOURCE_DIR}/report/page/page.html)
popmatch_embed(popmatch kPageCss ${CMAKE_CURRENT_SOURCE_DIR}/report/page/page.css)
popmatch_embed(popmatch kPageScript ${CMAKE_CURRENT_SOURCE_DIR}/report/page/page.js)
target_link_libraries(
  popmatch
  PUBLIC popmatch::core
  PRIVATE fmt::fmt simdjson::simdjson EXPAT::EXPAT Iconv::Iconv PkgConfig::POPMATCH_Utf8proc
          PkgConfig::POPMATCH_LibZip PkgConfig::POPMATCH_XlsxWriter)

# The command line is a library, so that the tests and the Python package can call it.
popmatch_glob(cli_sources cli)
add_library(popmatch_cli STATIC ${cli_sources})
popmatch_configure(popmatch_cli)
target_link_libraries(popmatch_cli PUBLIC popmatch PRIVATE CLI11::CLI11)

add_executable(popmatch_program main.cpp)
popmatch_configure(popmatch_program)
target_link_libraries(popmatch_program PRIVATE popmatch_cli)
set_target_properties(popmatch_program PROPERTIES OUTPUT_NAME popmatch RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
