find_package(CLI11 2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)

splitgame_sources(cli_sources cli)
add_executable(splitgame-cli ${cli_sources})
target_include_directories(splitgame-cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(splitgame-cli PRIVATE SPLITGAME_VERSION="${PROJECT_VERSION}")
target_link_libraries(splitgame-cli PRIVATE Splitgame::core CLI11::CLI11 nlohmann_json::nlohmann_json)
splitgame_build_quickly(splitgame-cli)

if(NOT SPLITGAME_WINDOW)
    return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Network Charts Svg DBus)

# All of the window but main(), so that the tests can drive it.
splitgame_sources(window_sources ui document stage building searching inspecting learning shell)
add_library(splitgame_window OBJECT ${window_sources})
set_target_properties(splitgame_window PROPERTIES AUTOMOC ON)
target_include_directories(splitgame_window PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(splitgame_window PUBLIC Splitgame::core Qt6::Widgets Qt6::Network PRIVATE Qt6::Charts Qt6::Svg Qt6::DBus)
target_precompile_headers(splitgame_window PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/ui/precompiled.h)
splitgame_build_quickly(splitgame_window)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB icons CONFIGURE_DEPENDS ${resources}/icons/*.svg)
qt_add_resources(splitgame_window look PREFIX / BASE ${resources} FILES ${icons} ${resources}/style.qss)

add_executable(splitgame main.cpp)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS SPLITGAME_VERSION="${PROJECT_VERSION}")
target_link_libraries(splitgame PRIVATE splitgame_window)
splitgame_build_quickly(splitgame)
