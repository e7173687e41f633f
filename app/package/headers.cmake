# Copies the headers of ROOT/engine, and the shared GLSL, into OUTPUT. Each include gains the prefix eyepoint/,
# so that another program's own core/math.h cannot take the place of ours.
file(GLOB_RECURSE headers RELATIVE ${ROOT}/engine ${ROOT}/engine/*.h)
foreach(header IN LISTS headers)
    file(READ ${ROOT}/engine/${header} text)
    string(REPLACE "#include \"" "#include \"eyepoint/" text "${text}")
    file(WRITE ${OUTPUT}/${header} "${text}")
endforeach()
file(COPY ${ROOT}/shaders/common DESTINATION ${OUTPUT}/shaders)
