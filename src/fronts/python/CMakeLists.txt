find_package(Python 3.10 COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
if(NOT Python_FOUND)
  message(FATAL_ERROR "Python's headers are not installed. On Debian, run:\n  sudo apt-get install python3-dev\n")
endif()
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
# nanobind uses the stable ABI from Python 3.12 on, and ignores the wish before that.
nanobind_add_module(_core STABLE_ABI NOMINSIZE ${sources})
target_include_directories(_core PRIVATE ../../core ../../io ..)
target_link_libraries(_core PRIVATE popmatch_cli)
install(TARGETS _core DESTINATION popmatch)
