include(${CMAKE_CURRENT_LIST_DIR}/FromPkgConfig.cmake)
popmatch_from_pkg_config(LibZip libzip)
