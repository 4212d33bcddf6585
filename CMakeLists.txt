cmake_minimum_required(VERSION 3.25)
project(Splitgame VERSION 1.5.1 LANGUAGES C CXX
    DESCRIPTION "An explorer for cryptogenography protocols")

option(SPLITGAME_WINDOW "Build the Qt application" ON)
option(SPLITGAME_CHARTS "Draw the window's charts with Qt Charts" ON)
option(SPLITGAME_SVG "Export SVG, and draw the icons, with Qt SVG" ON)
option(SPLITGAME_TESTS "Build the tests and benchmarks" OFF)
string(COMPARE NOTEQUAL "${CMAKE_SYSTEM_NAME}" Linux isNotLinux)
option(SPLITGAME_PORTABLE "Use standard C++ in place of Linux's own calls" ${isNotLinux})
option(SPLITGAME_STRICT "Treat warnings as errors" OFF)
set(SPLITGAME_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)

include(GNUInstallDirs)
include(CompilerSettings)

# The build folder has the shape of an installation, so the programs find their data in both.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/splitgame)
foreach(data resources/library resources/lessons resources/ceiling.json verify/splitgame-verify docs)
    cmake_path(GET data FILENAME name)
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${data} ${PROJECT_BINARY_DIR}/share/splitgame/${name} SYMBOLIC RESULT failure)
    # Windows lets only some users make links.
    if(failure)
        file(COPY ${data} DESTINATION ${PROJECT_BINARY_DIR}/share/splitgame)
    endif()
endforeach()

configure_file(verify/splitgame-verify bin/splitgame-verify COPYONLY)

# Ninja starts what is listed first. The window waits for moc, and the core ends with small files,
# so in this order no processor is left idle.
add_subdirectory(app)
add_subdirectory(core)
add_subdirectory(packaging)
if(SPLITGAME_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
