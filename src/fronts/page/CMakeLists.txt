# The library as WebAssembly: engine.wasm, and engine.js, which loads it in a worker.
find_package(ZLIB REQUIRED)
add_executable(popmatch_engine)
popmatch_configure(popmatch_engine core io fronts)
popmatch_add_units(popmatch_engine .)
target_link_libraries(popmatch_engine PRIVATE popmatch fmt::fmt simdjson::simdjson ZLIB::ZLIB)
set(imports ${PROJECT_SOURCE_DIR}/page/src/imports.js)
set_target_properties(popmatch_engine PROPERTIES OUTPUT_NAME engine RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                                 LINK_DEPENDS ${imports})
# Emscripten 3.1.27 cut the default stack from 5 MB to 64 KB, so we state its size.
target_link_options(
  popmatch_engine PRIVATE --no-entry --js-library=${imports} -sMODULARIZE -sENVIRONMENT=worker -sDYNAMIC_EXECUTION=0
  -sTOTAL_STACK=5242880 -sALLOW_MEMORY_GROWTH -sWASM_BIGINT -sFORCE_FILESYSTEM -sEXPORTED_RUNTIME_METHODS=FS
  -sEXPORTED_FUNCTIONS=_malloc,_free,_popmatch_call,_popmatch_reply,_popmatch_reply_size)
