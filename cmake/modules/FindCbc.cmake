include(${CMAKE_CURRENT_LIST_DIR}/FromPkgConfig.cmake)
# We call CBC's own libraries too, which its newer versions no longer pass on.
popmatch_from_pkg_config(Cbc "cbc;osi-clp;clp;cgl;osi;coinutils")
