# A toolchain file: builds trias.exe on another system. Libraries for Windows, such as zlib, are
# looked for under CMAKE_FIND_ROOT_PATH.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
list(APPEND CMAKE_FIND_ROOT_PATH /usr/x86_64-w64-mingw32)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)

# uthash is one portable header. A copy of it keeps the rest of this system's headers out of reach.
if(NOT UTHASH_INCLUDE_DIR AND EXISTS /usr/include/uthash.h)
    file(COPY /usr/include/uthash.h DESTINATION ${CMAKE_BINARY_DIR}/uthash)
    set(UTHASH_INCLUDE_DIR ${CMAKE_BINARY_DIR}/uthash CACHE PATH "The folder of uthash.h")
endif()
