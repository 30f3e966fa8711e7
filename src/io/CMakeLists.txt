add_library(popmatch STATIC)
add_library(popmatch::popmatch ALIAS popmatch)
popmatch_configure(popmatch core io)
popmatch_add_units(popmatch sheets "bytes formats" report reading system)
if(EMSCRIPTEN)
  set_source_files_properties(system/posix_input.cpp system/posix_output.cpp PROPERTIES HEADER_FILE_ONLY ON)
else()
  set_source_files_properties(system/browser.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
popmatch_embed(popmatch kVocabulary ${CMAKE_CURRENT_SOURCE_DIR}/sheets/vocabulary.txt)
popmatch_embed(popmatch kPageHtml ${CMAKE_CURRENT_SOURCE_DIR}/report/page/page.html)
popmatch_embed(popmatch kPageCss ${CMAKE_CURRENT_SOURCE_DIR}/report/page/page.css)
popmatch_embed(popmatch kHandoutCss ${CMAKE_CURRENT_SOURCE_DIR}/report/page/handout.css)
popmatch_embed(popmatch kPageScript ${CMAKE_CURRENT_SOURCE_DIR}/report/page/page.js)
target_link_libraries(
  popmatch
  PUBLIC popmatch::core
  PRIVATE fmt::fmt simdjson::simdjson EXPAT::EXPAT Iconv::Iconv PkgConfig::POPMATCH_Utf8proc
          PkgConfig::POPMATCH_LibZip PkgConfig::POPMATCH_XlsxWriter)
