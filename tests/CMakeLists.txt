add_executable(popmatch_tests fuzz/readers.cpp)
popmatch_configure(popmatch_tests core io)
popmatch_add_units(popmatch_tests support library)
target_include_directories(popmatch_tests PRIVATE .)
target_link_libraries(popmatch_tests PRIVATE popmatch GTest::gtest_main)
# GCC 12 reports overflows inside std::sort and std::string that cannot happen.
target_compile_options(popmatch_tests PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-array-bounds -Wno-stringop-overflow -Wno-restrict>)
# More optimisation would cost more time in compiling than it saves in the draws.
target_compile_options(popmatch_tests PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>)
set_target_properties(popmatch_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GoogleTest)
gtest_discover_tests(popmatch_tests WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} DISCOVERY_TIMEOUT 60)
