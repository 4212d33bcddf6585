# Designated initialisers may leave members at their defaults, which -Wextra would report.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    -Wnon-virtual-dtor -Woverloaded-virtual -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 reports an overlap inside std::string that is not there (its bug 105329).
    add_compile_options(-Wno-restrict)
endif()
if(SPLITGAME_STRICT)
    add_compile_options(-Werror)
endif()

# Fused multiply-add would make a search's result depend on the processor.
add_compile_options(-ffp-contract=off)

if(SPLITGAME_SANITIZE)
    add_compile_options(-fsanitize=${SPLITGAME_SANITIZE} -fno-sanitize-recover=all -g1
        -O1 -fno-omit-frame-pointer)
    add_compile_definitions(SPLITGAME_SANITIZED)
    add_link_options(-fsanitize=${SPLITGAME_SANITIZE})
endif()

# Collects the sources in and below some folders of the current one.
function(splitgame_sources variable)
    list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE sources)
    list(TRANSFORM ARGN APPEND "/*.h" OUTPUT_VARIABLE headers)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${sources} ${headers})
    set(${variable} ${files} PARENT_SCOPE)
endfunction()

# The window and the tests spend their time in Qt and in the core, so they build lightly.
function(splitgame_build_quickly target)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()
