# The library that other programs link. Inner names such as `evaluate` would clash with their own, so
# where the tools allow it the archive is one object that exports only trias_*.
if((CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" OR MINGW) AND CMAKE_OBJCOPY)
    set(joined ${PROJECT_BINARY_DIR}/trias-joined${CMAKE_C_OUTPUT_EXTENSION})
    separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
    list(FILTER flags INCLUDE REGEX "^(-m|--target)")
    target_compile_options(trias-internal PRIVATE -fno-lto)
    add_custom_command(OUTPUT ${joined} DEPENDS trias-internal VERBATIM
        COMMAND ${CMAKE_C_COMPILER} ${flags} -r -nostdlib -o ${joined}
            -Wl,--whole-archive $<TARGET_FILE:trias-internal> -Wl,--no-whole-archive
        COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=trias_* ${joined})
    add_library(trias STATIC ${joined})
    set_target_properties(trias PROPERTIES LINKER_LANGUAGE C)
    target_include_directories(trias PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
else()
    add_library(trias STATIC ${library_sources})
    trias_compile_settings(trias)
    set_target_properties(trias PROPERTIES POSITION_INDEPENDENT_CODE ON)
endif()
target_link_libraries(trias PRIVATE ${dependencies})
add_library(trias::trias ALIAS trias)
