cmake_minimum_required(VERSION 3.19)

file(STRINGS include/trias/trias.h version REGEX "define TRIAS_VERSION")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
project(trias VERSION ${version} LANGUAGES C
    DESCRIPTION "Cross assembler for the 6502, 65816, HuC6280 and SPC700")

option(TRIAS_WERROR "Treat the compiler's warnings as errors" OFF)
option(TRIAS_LTO "Optimise a Release build of the command at link time" ON)
option(TRIAS_PNG "Read PNG files, if zlib is found" ON)
option(TRIAS_STATIC "Link a Release build of the command statically, so that it starts sooner" ON)

# A project that adds this one as a subfolder gets trias::trias and trias::cli, and keeps its settings.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
if(is_top_level)
    option(BUILD_TESTING "Build the tests" ON)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel" FORCE)
    endif()
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
        $<$<BOOL:${TRIAS_WERROR}>:-Werror>)
    add_compile_options(-ffp-contract=off) # so that fractions have the same digits on every machine
endif()

find_path(UTHASH_INCLUDE_DIR uthash.h)
if(NOT UTHASH_INCLUDE_DIR)
    message(FATAL_ERROR "uthash.h is missing: install uthash (Debian: uthash-dev)")
endif()
include(src/packaging/optional-libraries.cmake)
set(math_library $<$<BOOL:${UNIX}>:m>)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c targets/*.c)
file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.c src/lsp/*.c)
list(REMOVE_ITEM library_sources ${command_sources})
list(APPEND library_sources ${optional_sources})
include(targets/routines/embed.cmake)
list(APPEND library_sources ${routines_source})

function(trias_compile_settings target)
    target_include_directories(${target} PRIVATE src
        PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
    target_include_directories(${target} SYSTEM
        PUBLIC $<BUILD_INTERFACE:${UTHASH_INCLUDE_DIR}> PRIVATE ${optional_includes})
    target_compile_definitions(${target} PRIVATE ${optional_definitions})
endfunction()

# For the command and the tests. Other programs get `trias`, which hides the inner names.
add_library(trias-internal STATIC ${library_sources})
trias_compile_settings(trias-internal)
set_target_properties(trias-internal PROPERTIES POSITION_INDEPENDENT_CODE ON
    INTERPROCEDURAL_OPTIMIZATION OFF)
set(dependencies ${math_library} ${optional_libraries})
target_link_libraries(trias-internal PRIVATE ${dependencies})
include(src/packaging/library.cmake)

add_executable(trias-cli ${command_sources})
add_executable(trias::cli ALIAS trias-cli)
trias_compile_settings(trias-cli)
set_target_properties(trias-cli PROPERTIES OUTPUT_NAME trias)

if(TRIAS_LTO AND CMAKE_BUILD_TYPE STREQUAL "Release")
    include(CheckIPOSupported)
    check_ipo_supported(RESULT use_lto)
endif()
if(use_lto)
    # Objects for link-time optimisation suit one compiler only, so they stay out of the library.
    # The command compiles again only what most runs need, so that code lies on few pages.
    file(GLOB_RECURSE usual_sources CONFIGURE_DEPENDS src/api/*.c src/dialects/native/*.c
        src/output/*.c src/analysis/*.c src/link/*.c src/program/*.c src/isa/*.c src/source/*.c
        src/support/*.c src/syntax/*.c src/console/*.c targets/*.c
        src/dialects/asar/*.c) # whose sources are the largest
    target_sources(trias-cli PRIVATE ${usual_sources})
    set_target_properties(trias-cli PROPERTIES INTERPROCEDURAL_OPTIMIZATION ON)
endif()
target_link_libraries(trias-cli PRIVATE $<TARGET_FILE:trias-internal>)
add_dependencies(trias-cli trias-internal)

include(src/packaging/linking.cmake)
include(src/packaging/tools.cmake)
if(MINGW)
    include(src/packaging/windows.cmake)
endif()

if(is_top_level)
    include(src/packaging/install.cmake)
    if(BUILD_TESTING)
        enable_testing()
        add_subdirectory(tests)
    endif()
endif()
