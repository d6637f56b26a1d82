add_executable(list_instructions list_instructions.c)
set_target_properties(list_instructions PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_link_libraries(list_instructions PRIVATE trias)
