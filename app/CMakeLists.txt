find_package(CLI11 2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

splitgame_sources(cli_sources cli)
add_executable(splitgame-cli ${cli_sources})
target_include_directories(splitgame-cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(splitgame-cli PRIVATE SPLITGAME_VERSION="${PROJECT_VERSION}")
target_link_libraries(splitgame-cli PRIVATE Splitgame::core CLI11::CLI11 nlohmann_json::nlohmann_json)
# CLI11 and JSON are slow to optimise, and run once.
target_compile_options(splitgame-cli PRIVATE $<$<CONFIG:Release>:-Og>)

if(NOT SPLITGAME_WINDOW)
    return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Network)
if(NOT SPLITGAME_PORTABLE)
    find_package(Qt6 OPTIONAL_COMPONENTS DBus)
endif()

# All of the window but main(), so that the tests can drive it.
splitgame_unit(window_sources widgets base study modes/building modes/searching shell)
splitgame_unit(window_sources views modes/inspecting modes/learning)
if(NOT SPLITGAME_CHARTS)
    list(FILTER window_sources EXCLUDE REGEX "/chart_view\\.")
endif()
add_library(splitgame_window OBJECT ${window_sources})
# Neither moc nor the compiler needs to wait for the core.
set_target_properties(splitgame_window PROPERTIES AUTOMOC ON AUTOGEN_ORIGIN_DEPENDS OFF
    OPTIMIZE_DEPENDENCIES ON UNITY_BUILD_MODE GROUP)
target_include_directories(splitgame_window PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(splitgame_window PUBLIC Splitgame::core Qt6::Widgets Qt6::Network)
foreach(module Charts Svg)
    string(TOUPPER ${module} name)
    if(SPLITGAME_${name})
        find_package(Qt6 6.4 REQUIRED COMPONENTS ${module})
        target_link_libraries(splitgame_window PUBLIC Qt6::${module})
    else()
        target_compile_definitions(splitgame_window PUBLIC SPLITGAME_WITHOUT_${name})
    endif()
endforeach()
if(TARGET Qt6::DBus AND NOT SPLITGAME_PORTABLE)
    target_link_libraries(splitgame_window PRIVATE Qt6::DBus)
endif()
target_compile_definitions(splitgame_window PUBLIC QT_DISABLE_DEPRECATED_BEFORE=0x060400
    PRIVATE SPLITGAME_VERSION="${PROJECT_VERSION}")
splitgame_precompile(splitgame_window ${CMAKE_CURRENT_SOURCE_DIR}/widgets/precompiled.h)
splitgame_build_quickly(splitgame_window)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB icons CONFIGURE_DEPENDS ${resources}/icons/*.svg)
if(NOT SPLITGAME_SVG)
    # Qt knows a PNG by its bytes, so these keep their names.
    find_program(RSVG_CONVERT rsvg-convert REQUIRED)
    set(drawings ${icons})
    list(TRANSFORM icons REPLACE ".*/" "${CMAKE_CURRENT_BINARY_DIR}/")
    foreach(drawing icon IN ZIP_LISTS drawings icons)
        cmake_path(GET icon FILENAME name)
        set_source_files_properties(${icon} PROPERTIES QT_RESOURCE_ALIAS icons/${name})
        add_custom_command(OUTPUT ${icon} DEPENDS ${drawing}
            COMMAND ${RSVG_CONVERT} --width 128 --output ${icon} ${drawing})
    endforeach()
endif()
qt_add_resources(splitgame_window look PREFIX / BASE ${resources} FILES ${icons} ${resources}/style.qss)

add_executable(splitgame WIN32 MACOSX_BUNDLE main.cpp)
target_link_libraries(splitgame PRIVATE splitgame_window)
find_program(ICOTOOL icotool)
if(WIN32 AND ICOTOOL AND NOT SPLITGAME_SVG)
    enable_language(RC)
    add_custom_command(OUTPUT splitgame.ico DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/splitgame.svg
        COMMAND ${ICOTOOL} --create --output splitgame.ico splitgame.svg)
    set(listing ${PROJECT_SOURCE_DIR}/packaging/windows/splitgame.rc)
    set_source_files_properties(${listing} PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}
        OBJECT_DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/splitgame.ico)
    target_sources(splitgame PRIVATE ${listing})
elseif(APPLE)
    set_target_properties(splitgame PROPERTIES MACOSX_BUNDLE_INFO_PLIST ${PROJECT_SOURCE_DIR}/packaging/Info.plist.in)
    # A bundle is moved as a whole, so it holds its own data.
    set(inside $<TARGET_BUNDLE_CONTENT_DIR:splitgame>/Resources)
    foreach(folder resources/library resources/lessons docs)
        cmake_path(GET folder FILENAME name)
        add_custom_command(TARGET splitgame POST_BUILD
            COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_SOURCE_DIR}/${folder} ${inside}/${name})
    endforeach()
    add_custom_command(TARGET splitgame POST_BUILD WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
        COMMAND ${CMAKE_COMMAND} -E copy resources/ceiling.json verify/splitgame-verify LICENSE packaging/copyright ${inside})
endif()
