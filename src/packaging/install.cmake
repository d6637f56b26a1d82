# What `cmake --install` lays down, and the packages that CPack makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(here ${CMAKE_CURRENT_LIST_DIR})
set(made ${PROJECT_BINARY_DIR}/packaging)
set(archive_name ${CMAKE_STATIC_LIBRARY_PREFIX}trias${CMAKE_STATIC_LIBRARY_SUFFIX})
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/trias)

install(TARGETS trias-cli trias)
install_tools()
install(DIRECTORY include/trias TYPE INCLUDE)
install(FILES docs/trias.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(DIRECTORY docs TYPE DOC PATTERN trias.1 EXCLUDE)
install(FILES README.md LICENSE TYPE DOC OPTIONAL)
install(FILES ${here}/trias.bash RENAME trias
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${here}/trias.zsh RENAME _trias DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)

# Both descriptions find the library from where they lie, so the installed tree can be moved.
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
list(JOIN optional_packages " " required_packages)
configure_file(${here}/trias.pc.in ${made}/trias.pc @ONLY)
configure_package_config_file(${here}/trias-config.cmake.in ${made}/trias-config.cmake
    INSTALL_DESTINATION ${package_folder}
    PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(${made}/trias-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${made}/trias.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES ${made}/trias-config.cmake ${made}/trias-config-version.cmake
    DESTINATION ${package_folder})

if(WIN32)
    set(CPACK_GENERATOR ZIP)
elseif(EXISTS /etc/debian_version)
    set(CPACK_GENERATOR TGZ DEB)
else()
    set(CPACK_GENERATOR TGZ)
endif()
if(NOT CPACK_PACKAGE_CONTACT)
    set(CPACK_PACKAGE_CONTACT "The trias project")
endif()
set(CPACK_PACKAGE_DESCRIPTION
    "Assembles NES, PC Engine and SNES programs, with exact cycle counts, checks
for the console, unit tests and a language server.
It also builds projects written for ca65, PCEAS, NESASM, Asar and spcasm.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${here}/debian-layout.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "zlib1g-dev, liblz4-dev")
include(CPack)
