# The command's libraries. Loading shared ones takes longer than assembling a small source, so it is
# linked statically where the archives exist and no sanitizer needs the loader.
include(CheckCSourceCompiles)

function(check_static_link libraries)
    set(CMAKE_REQUIRED_LINK_OPTIONS -static)
    set(CMAKE_REQUIRED_LIBRARIES ${libraries} m)
    check_c_source_compiles("int main(void) { return 0; }" STATIC_LINK_WORKS)
endfunction()

if(TRIAS_STATIC AND CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT CMAKE_C_FLAGS MATCHES "-fsanitize")
    set(archives "")
    foreach(name ${optional_names})
        find_library(TRIAS_${name}_ARCHIVE NAMES lib${name}.a)
        list(APPEND archives ${TRIAS_${name}_ARCHIVE})
    endforeach()
    if(NOT "${archives}" MATCHES "NOTFOUND")
        check_static_link("${archives}")
        set(is_static ${STATIC_LINK_WORKS})
    endif()
endif()

if(is_static)
    target_link_libraries(trias-cli PRIVATE ${archives} ${math_library})
    target_link_options(trias-cli PRIVATE -static LINKER:--gc-sections)
else()
    target_link_libraries(trias-cli PRIVATE ${optional_libraries} ${math_library})
endif()
