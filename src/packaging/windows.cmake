# What the command needs on Windows: UTF-8 paths and arguments, and the stack that Linux gives.
enable_language(RC)
target_sources(trias-cli PRIVATE ${CMAKE_CURRENT_LIST_DIR}/trias.rc)
target_include_directories(trias-cli PRIVATE ${CMAKE_CURRENT_LIST_DIR})
target_link_options(trias-cli PRIVATE LINKER:--stack,8388608)

# mingw-w64's isnan() sets this warning off with any double.
target_compile_options(trias-internal PRIVATE -Wno-float-conversion)
target_compile_options(trias-cli PRIVATE -Wno-float-conversion)
