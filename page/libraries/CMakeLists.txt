# Builds the libraries that popmatch needs as WebAssembly, from Debian's source packages.
cmake_minimum_required(VERSION 3.24)
project(popmatch_page_libraries NONE)
include(ExternalProject)

# Further arguments go to the library's own CMake. Its licence is kept for the page.
function(library name archive sha256 licence)
  cmake_parse_arguments(PARSE_ARGV 4 own "" "SUBFOLDER" "DEPENDS;INSTEAD")
  string(REGEX MATCH "\\.tar\\..*" ending ${archive})
  set(download ${CMAKE_BINARY_DIR}/downloads/${name}${ending})
  if(NOT EXISTS ${download})
    file(MAKE_DIRECTORY ${CMAKE_BINARY_DIR}/downloads)
    execute_process(COMMAND ${CMAKE_CURRENT_LIST_DIR}/../../scripts/fetch_debian_source ${archive} ${sha256} ${download}
                    COMMAND_ERROR_IS_FATAL ANY)
  endif()
  ExternalProject_Add(
    ${name}
    URL ${download}
    URL_HASH SHA256=${sha256}
    SOURCE_SUBDIR ${own_SUBFOLDER}
    DEPENDS ${own_DEPENDS}
    ${own_INSTEAD}
    CMAKE_ARGS --toolchain ${CMAKE_TOOLCHAIN_FILE} -DCMAKE_BUILD_TYPE=MinSizeRel -DBUILD_SHARED_LIBS=OFF
               -DCMAKE_INSTALL_PREFIX=${CMAKE_INSTALL_PREFIX} -DCMAKE_FIND_ROOT_PATH=${CMAKE_INSTALL_PREFIX}
               -DCMAKE_PROJECT_INCLUDE=${CMAKE_CURRENT_LIST_DIR}/platform.cmake -DCMAKE_CXX_FLAGS=-fwasm-exceptions
               ${own_UNPARSED_ARGUMENTS}
    LOG_CONFIGURE ON LOG_BUILD ON LOG_INSTALL ON LOG_OUTPUT_ON_FAILURE ON)
  ExternalProject_Add_Step(${name} licence DEPENDEES install
                           COMMAND ${CMAKE_COMMAND} -E copy <SOURCE_DIR>/${licence} ${CMAKE_INSTALL_PREFIX}/licences/${name})
endfunction()

# Debian's copy lacks a file that zlib's CMake needs.
library(zlib z/zlib/zlib_1.2.13.dfsg.orig.tar.bz2
        71feb7947e3c00ef125f83b79a4e529bde31171e5babe48b391f06758d1ab0a1 LICENSE
        INSTEAD CONFIGURE_COMMAND emconfigure <SOURCE_DIR>/configure --static --prefix=${CMAKE_INSTALL_PREFIX}
                BUILD_COMMAND make libz.a INSTALL_COMMAND make install)
library(libzip libz/libzip/libzip_1.7.3.orig.tar.xz
        a60473ffdb7b4260c08bfa19c2ccea0438edac11193c3afbbb1f17fbcf6c6132 LICENSE
        -DENABLE_COMMONCRYPTO=OFF -DENABLE_GNUTLS=OFF -DENABLE_MBEDTLS=OFF -DENABLE_OPENSSL=OFF -DENABLE_BZIP2=OFF
        -DENABLE_LZMA=OFF -DBUILD_TOOLS=OFF -DBUILD_REGRESS=OFF -DBUILD_EXAMPLES=OFF -DBUILD_DOC=OFF DEPENDS zlib)
library(libxlsxwriter libx/libxlsxwriter/libxlsxwriter_1.1.4.orig.tar.gz
        b379eb35fdd9c653ebe72485b9c992f612c7ea66f732784457997d6e782f619b License.txt
        -DUSE_STANDARD_TMPFILE=ON -DUSE_NO_MD5=ON DEPENDS zlib)
library(expat e/expat/expat_2.5.0.orig.tar.gz
        ab00ee05c7067fd10a35c5d2a4922ebba746ddd50ff83b79c828da17bbdf1757 expat/COPYING
        -DEXPAT_BUILD_TOOLS=OFF -DEXPAT_BUILD_TESTS=OFF -DEXPAT_BUILD_EXAMPLES=OFF -DEXPAT_BUILD_DOCS=OFF
        -DEXPAT_DTD=OFF SUBFOLDER expat)
library(utf8proc u/utf8proc/utf8proc_2.8.0.orig.tar.gz
        a0a60a79fe6f6d54e7d411facbfcc867a6e198608f2cd992490e46f04b1bcecc LICENSE.md)
library(fmt f/fmtlib/fmtlib_9.1.0%2bds1.orig.tar.gz
        84ce1c2d0be3a9863935137969dcec6970125caac032f82474640bfc81463583 LICENSE.rst -DFMT_TEST=OFF -DFMT_DOC=OFF)
library(simdjson s/simdjson/simdjson_3.0.1.orig.tar.gz
        156b1bc5eb0561b2bd166b46d191fd3d95a3e709cc63761477d3b7aec2b6e9ed LICENSE -DSIMDJSON_ENABLE_THREADS=OFF)
