# The settings that every target of this project shares. None of them leaks into a parent project.
# The other arguments are the layers whose private headers the target may include.
function(popmatch_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON
                                             CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  list(TRANSFORM ARGN PREPEND ${popmatch_SOURCE_DIR}/src/)
  target_include_directories(${target} PRIVATE ${ARGN})
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic $<$<BOOL:${POPMATCH_WERROR}>:-Werror>)
  endif()
  if(POPMATCH_SANITIZE)
    target_compile_definitions(${target} PRIVATE POPMATCH_SANITIZED _GLIBCXX_ASSERTIONS)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
  if(POPMATCH_FUZZERS)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

# Each argument names folders whose sources are compiled as one unit, since most of the time goes into
# headers and templates that the files share. -DCMAKE_UNITY_BUILD=OFF compiles each file by itself.
function(popmatch_add_units target)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  # GCC rations inlining by the unit, and a large one would starve its hot loops.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=100>)
  foreach(unit ${ARGN})
    string(MAKE_C_IDENTIFIER ${unit} group)
    separate_arguments(unit)
    list(TRANSFORM unit APPEND /*.cpp)
    file(GLOB sources CONFIGURE_DEPENDS ${unit})
    target_sources(${target} PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Writes a source file that defines popmatch::detail::<symbol>, a string_view of a text file's content.
function(popmatch_embed target symbol file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} content)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/embedded/${symbol}.cpp)
  file(CONFIGURE OUTPUT ${output} @ONLY CONTENT [[
#include <string_view>
namespace popmatch::detail {
extern const std::string_view @symbol@;
const std::string_view @symbol@ = R"embedded(@content@)embedded";
}
]])
  target_sources(${target} PRIVATE ${output})
endfunction()
