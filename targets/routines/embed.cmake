# Writes the sources of this folder into one C file, whose path is left in `routines_source`.
file(GLOB routines CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.s)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${routines})
set(texts "")
set(rows "")
foreach(path IN LISTS routines)
    get_filename_component(name ${path} NAME_WE)
    file(READ ${path} text)
    string(REPLACE "\r" "" text "${text}")
    string(HEX "${text}" bytes)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
    string(APPEND texts "static const char ${name}_text[] = {${bytes}0};\n")
    string(APPEND rows "    {\"${name}.s\", ${name}_text},\n")
endforeach()
set(routines_source ${PROJECT_BINARY_DIR}/routines.c)
file(CONFIGURE OUTPUT ${routines_source} @ONLY CONTENT [[
#include "console/routines.h"
@texts@const BuiltInSource trias_routines[] = {
@rows@    {0},
};
]])
