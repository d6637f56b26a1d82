# The command with one more CPU, added as docs/architecture.md says: a table and a registry line.
# This copy of the registry takes the place of the library's.
set(registry_file ${PROJECT_SOURCE_DIR}/targets/cpus/registry.c)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${registry_file})
file(READ ${registry_file} registry)
string(REPLACE "CPU(trias_spc700)" "CPU(trias_spc700) CPU(trias_toy)" registry "${registry}")
file(GENERATE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/registry.c CONTENT "${registry}")

file(GLOB command_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/cli/*.c ${PROJECT_SOURCE_DIR}/src/lsp/*.c)
add_executable(trias-toy toy.c ${CMAKE_CURRENT_BINARY_DIR}/registry.c ${command_sources})
target_include_directories(trias-toy PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(trias-toy PRIVATE trias-internal)
set_target_properties(trias-toy PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
