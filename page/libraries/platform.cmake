# Read by each library's CMake. Linking is slow with Emscripten, so checks only compile, and the functions that it
# lacks are listed here. Its own CheckTypeSize runs a program, which fails under newer versions of Node.js.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
list(FILTER CMAKE_MODULE_PATH EXCLUDE REGEX emscripten)
foreach(absent ARC4RANDOM ARC4RANDOM_BUF CLONEFILE EXPLICIT_MEMSET FICLONERANGE FTS_H GETPROGNAME GETRANDOM LIB_FTS
               SETMODE STRICMP SYSCALL_GETRANDOM _CLOSE _DUP _FDOPEN _FILENO _SETMODE _SNPRINTF _STRDUP _STRICMP
               _STRTOI64 _STRTOUI64 _UMASK _UNLINK)
  set(HAVE_${absent} "" CACHE INTERNAL "")
endforeach()
