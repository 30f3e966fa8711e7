add_executable(popmatch_bench library.cpp)
popmatch_configure(popmatch_bench core)
target_link_libraries(popmatch_bench PRIVATE popmatch::core benchmark::benchmark_main)
set_target_properties(popmatch_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
