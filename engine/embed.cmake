# Writes OUTPUT, a C++ file that holds each of FILES (paths under ROOT) as a string.
set(rows "")
foreach(path IN LISTS FILES)
    if(path MATCHES "\\.png$")
        file(SIZE ${ROOT}/${path} bytes)
        file(READ ${ROOT}/${path} digits HEX)
        string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${digits}")
        string(APPEND rows "    {\"${path}\", {\"${escaped}\", ${bytes}}},\n")
    else()
        file(READ ${ROOT}/${path} text)
        string(APPEND rows "    {\"${path}\", R\"embedded(${text})embedded\"},\n")
    endif()
endforeach()
file(WRITE ${OUTPUT} "#include \"core/embedded.h\"
std::span<const eyepoint::EmbeddedFile> eyepoint::embedded_files() {
static constexpr EmbeddedFile files[] = {
${rows}};
return files;
}
")
