# Copies the headers of ROOT/engine, and the shared GLSL, into OUTPUT. Each include gains the prefix eyepoint/,
# so that another program's own core/math.h cannot take the place of ours.
file(GLOB_RECURSE headers RELATIVE ${ROOT}/engine ${ROOT}/engine/*.h)
foreach(header IN LISTS headers)
    file(READ ${ROOT}/engine/${header} text)
    string(REPLACE "#include \"" "#include \"eyepoint/" text "${text}")
    file(WRITE ${OUTPUT}/${header} "${text}")
endforeach()

# Programs that were written for an earlier release include its headers by their old names.
file(STRINGS ${ROOT}/engine/compat/released_headers.txt rows REGEX "^[^#]")
foreach(row IN LISTS rows)
    string(REPLACE " " ";" headers "${row}")
    list(POP_FRONT headers old_name)
    list(REMOVE_ITEM headers :)
    list(TRANSFORM headers REPLACE "(.+)" "#include \"eyepoint/\\1\"\n")
    list(JOIN headers "" includes)
    file(WRITE ${OUTPUT}/${old_name} "// A name of release 0.1.0.\n#pragma once\n\n${includes}")
endforeach()
file(COPY ${ROOT}/shaders/common DESTINATION ${OUTPUT}/shaders)
