# What `cmake --install` puts where, and the Debian package made from that.
include(CMakePackageConfigHelpers)

set(data ${CMAKE_INSTALL_DATADIR})
set(app_id org.splitgame.Splitgame)

install(TARGETS splitgame-cli)
install(DIRECTORY ../resources/library ../resources/lessons ../docs DESTINATION ${data}/splitgame)
install(PROGRAMS ../verify/splitgame-verify TYPE BIN)
# A supplement gets its copy of the checker from here.
install(FILES ../resources/ceiling.json ../verify/splitgame-verify DESTINATION ${data}/splitgame)
install(FILES completion.bash DESTINATION ${data}/bash-completion/completions RENAME splitgame-cli)
install(FILES copyright DESTINATION ${data}/doc/splitgame)
# `./dev package` makes this first; a plain installation has its source already.
install(FILES ${PROJECT_BINARY_DIR}/splitgame-source.tar.xz DESTINATION ${data}/doc/splitgame OPTIONAL)
# Code from these libraries' headers is compiled in, so no dependency brings their notices.
foreach(package libcli11-dev nlohmann-json3-dev libeigen3-dev libhwy-dev libtbb-dev libfmt-dev)
    if(EXISTS /usr/share/doc/${package}/copyright)
        file(REAL_PATH /usr/share/doc/${package}/copyright notice)
        install(FILES ${notice} DESTINATION ${data}/doc/splitgame/notices RENAME ${package})
    endif()
endforeach()

function(install_compressed source destination)
    set(packed ${CMAKE_CURRENT_BINARY_DIR}/${source}.gz)
    add_custom_command(OUTPUT ${packed} DEPENDS ${source}
        COMMAND gzip -9nc ${CMAKE_CURRENT_SOURCE_DIR}/${source} > ${packed})
    add_custom_target(compress-${source} ALL DEPENDS ${packed})
    install(FILES ${packed} DESTINATION ${destination})
endfunction()
install_compressed(changelog ${data}/doc/splitgame)
install_compressed(splitgame-cli.1 ${CMAKE_INSTALL_MANDIR}/man1)
install_compressed(splitgame-verify.1 ${CMAKE_INSTALL_MANDIR}/man1)

if(SPLITGAME_WINDOW)
    install(TARGETS splitgame BUNDLE DESTINATION .)
    install_compressed(splitgame.1 ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES completion.bash DESTINATION ${data}/bash-completion/completions RENAME splitgame)
    install(FILES ${app_id}.desktop DESTINATION ${data}/applications)
    install(FILES ${app_id}.metainfo.xml DESTINATION ${data}/metainfo)
    install(FILES mime.xml DESTINATION ${data}/mime/packages RENAME splitgame.xml)
    install(FILES ../resources/icons/splitgame.svg DESTINATION ${data}/icons/hicolor/scalable/apps RENAME ${app_id}.svg)
    install(FILES ../resources/icons/splitgame.svg DESTINATION ${data}/icons/hicolor/scalable/mimetypes RENAME text-x-splitgame.svg)
endif()

# The core as a CMake package. The engines' insides are left out, so that they can change.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Splitgame)
install(TARGETS splitgame_core EXPORT SplitgameTargets)
install(EXPORT SplitgameTargets NAMESPACE Splitgame:: DESTINATION ${package_folder})
foreach(header
        game/number.h game/position.h game/split.h game/known_values.h
        protocol/protocol.h protocol/graph.h protocol/components.h protocol/valuation.h protocol/flows.h
        protocol/analysis.h protocol/linear_program.h
        search/options.h search/engine.h search/search.h
        ceiling/spline_axis.h ceiling/spline_ceiling.h ceiling/spline_check.h ceiling/ceiling_search.h
        ceiling/patch_ceiling.h ceiling/patch_check.h ceiling/patch_search.h
        formats/read_error.h formats/reader.h formats/writer.h formats/ceiling_file.h
        support/errors.h support/files.h)
    cmake_path(GET header PARENT_PATH folder)
    file(GLOB source ../core/*/${header})
    install(FILES ${source} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/splitgame/${folder})
endforeach()
write_basic_package_version_file(SplitgameConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES SplitgameConfig.cmake ../cmake/SplitgameDependencies.cmake
    ${CMAKE_CURRENT_BINARY_DIR}/SplitgameConfigVersion.cmake DESTINATION ${package_folder})

set(CPACK_PACKAGE_NAME splitgame)
set(CPACK_PACKAGE_CONTACT "Splitgame maintainers <maintainers@example.org>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "explorer for cryptogenography protocols")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "One of several players holds a secret bit, and they want to make it public,
talking only in public, without an eavesdropper learning who held it.
Splitgame builds such protocols by hand, searches for them, proves their value
in exact arithmetic, and teaches the problem in a course of lessons.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
# This finds the linked libraries, Qt Charts among them.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-wayland, fonts-inter, fonts-dejavu-core, hicolor-icon-theme, python3")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgmp-dev, libfmt-dev, libglpk-dev, libhwy-dev, libtbb-dev, pkg-config")
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_STRIP_FILES ON)
include(CPack)
