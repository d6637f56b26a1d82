# The folder that `trias --tools` prints: the command under each tool's name. It lies beside the
# command in a build, and off the PATH in an installation, so it shadows no original by itself.
# The names are symbolic links, or copies on Windows.
set(table ${PROJECT_SOURCE_DIR}/src/cli/commands.c)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${table})
file(STRINGS ${table} tools REGEX "^ *{\".*AS_TOOL")
list(TRANSFORM tools REPLACE "^ *{\"([a-z0-9]+)\".*" "\\1")

set(built_tools $<TARGET_FILE_DIR:trias-cli>/trias-tools)
add_custom_command(TARGET trias-cli POST_BUILD VERBATIM
    COMMAND ${CMAKE_COMMAND} -E make_directory ${built_tools})
foreach(tool IN LISTS tools)
    if(WIN32)
        set(make_name copy $<TARGET_FILE:trias-cli> ${built_tools}/${tool}.exe)
    else()
        set(make_name create_symlink ../$<TARGET_FILE_NAME:trias-cli> ${built_tools}/${tool})
    endif()
    add_custom_command(TARGET trias-cli POST_BUILD VERBATIM COMMAND ${CMAKE_COMMAND} -E ${make_name})
endforeach()

# After GNUInstallDirs. The paths are relative, so the installed tree can be moved.
function(install_tools)
    set(folder ${CMAKE_INSTALL_LIBEXECDIR}/trias)
    set(full_folder ${CMAKE_INSTALL_FULL_LIBEXECDIR}/trias)
    file(RELATIVE_PATH to_tools ${CMAKE_INSTALL_FULL_BINDIR} ${full_folder})
    file(RELATIVE_PATH to_command ${full_folder} ${CMAKE_INSTALL_FULL_BINDIR}/trias)
    set_property(SOURCE ${table} PROPERTY COMPILE_DEFINITIONS TRIAS_INSTALLED_TOOLS="${to_tools}")
    set(links ${PROJECT_BINARY_DIR}/packaging/tools)
    file(MAKE_DIRECTORY ${links})
    foreach(tool IN LISTS tools)
        if(WIN32)
            install(PROGRAMS $<TARGET_FILE:trias-cli> DESTINATION ${folder} RENAME ${tool}.exe)
        else()
            file(CREATE_LINK ${to_command} ${links}/${tool} SYMBOLIC)
            install(FILES ${links}/${tool} DESTINATION ${folder})
        endif()
    endforeach()
endfunction()
