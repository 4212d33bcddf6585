include(${CMAKE_CURRENT_LIST_DIR}/SplitgameDependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/SplitgameTargets.cmake)
