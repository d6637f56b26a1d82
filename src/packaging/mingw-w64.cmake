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

# uthash and jsmn are one portable header each. A copy keeps the rest of this system's out of reach.
foreach(name uthash jsmn)
    string(TOUPPER ${name}_INCLUDE_DIR folder)
    if(NOT ${folder} AND EXISTS /usr/include/${name}.h)
        file(COPY /usr/include/${name}.h DESTINATION ${CMAKE_BINARY_DIR}/${name})
        set(${folder} ${CMAKE_BINARY_DIR}/${name} CACHE PATH "The folder of ${name}.h")
    endif()
endforeach()
