include(${CMAKE_CURRENT_LIST_DIR}/FromPkgConfig.cmake)
popmatch_from_pkg_config(XlsxWriter xlsxwriter)
if(XlsxWriter_FOUND)
  return()
endif()

# A conda environment's pkg-config does not see the system's copy, which serves as well since it is a C library.
find_path(POPMATCH_XLSXWRITER_HEADERS xlsxwriter.h)
find_library(POPMATCH_XLSXWRITER_LIBRARY xlsxwriter PATH_SUFFIXES ${CMAKE_SYSTEM_PROCESSOR}-linux-gnu)
if(NOT POPMATCH_XLSXWRITER_HEADERS OR NOT POPMATCH_XLSXWRITER_LIBRARY)
  return()
endif()
set(XlsxWriter_FOUND TRUE)
if(TARGET PkgConfig::POPMATCH_XlsxWriter)
  return()
endif()

# The build reaches it through links, so that the system's other headers and libraries cannot hide the environment's.
set(popmatch_links ${CMAKE_CURRENT_BINARY_DIR}/xlsxwriter)
cmake_path(GET POPMATCH_XLSXWRITER_LIBRARY FILENAME popmatch_library)
file(MAKE_DIRECTORY ${popmatch_links})
file(CREATE_LINK ${POPMATCH_XLSXWRITER_HEADERS}/xlsxwriter.h ${popmatch_links}/xlsxwriter.h SYMBOLIC)
file(CREATE_LINK ${POPMATCH_XLSXWRITER_HEADERS}/xlsxwriter ${popmatch_links}/xlsxwriter SYMBOLIC)
file(CREATE_LINK ${POPMATCH_XLSXWRITER_LIBRARY} ${popmatch_links}/${popmatch_library} SYMBOLIC)
add_library(PkgConfig::POPMATCH_XlsxWriter INTERFACE IMPORTED)
target_include_directories(PkgConfig::POPMATCH_XlsxWriter INTERFACE ${popmatch_links})
target_link_libraries(PkgConfig::POPMATCH_XlsxWriter INTERFACE ${popmatch_links}/${popmatch_library})
# The environment's linker does not see what that library needs in turn, but the system's loader does.
target_link_options(PkgConfig::POPMATCH_XlsxWriter INTERFACE $<$<PLATFORM_ID:Linux>:LINKER:--allow-shlib-undefined>)
