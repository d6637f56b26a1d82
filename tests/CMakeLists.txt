# Builds the cmocka programs. Everything else is found by suite.py when it runs.
find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
find_program(PYTHON3 python3)

if(CMOCKA_INCLUDE_DIR AND CMOCKA_LIBRARY)
    file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
    foreach(source IN LISTS unit_tests)
        get_filename_component(name ${source} NAME_WE)
        add_executable(${name} ${source})
        set_target_properties(${name} PROPERTIES
            RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
        target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src ${CMOCKA_INCLUDE_DIR})
        target_link_libraries(${name} PRIVATE trias-internal ${CMOCKA_LIBRARY} $<$<BOOL:${UNIX}>:m>)
    endforeach()
else()
    message(STATUS "cmocka is missing, so the unit tests are not built; tests/run installs it")
endif()

# A folder whose tests need a program of their own builds it in its own CMakeLists.txt.
file(GLOB folder_lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list_file IN LISTS folder_lists)
    get_filename_component(folder ${list_file} DIRECTORY)
    add_subdirectory(${folder})
endforeach()

add_test(NAME suite COMMAND ${CMAKE_COMMAND} -E env TRIAS=$<TARGET_FILE:trias-cli>
    TRIAS_BUILD=${PROJECT_BINARY_DIR} ${PYTHON3} ${CMAKE_CURRENT_SOURCE_DIR}/suite.py)
