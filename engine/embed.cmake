# Writes OUTPUT, a C++ file that holds each of FILES (paths under ROOT) as a string.
set(rows "")
foreach(path IN LISTS FILES)
    file(READ ${ROOT}/${path} text)
    string(APPEND rows "    {\"${path}\", R\"embedded(${text})embedded\"},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"core/embedded.h\"
std::span<const eyepoint::EmbeddedFile> eyepoint::embedded_files() {
static constexpr EmbeddedFile files[] = {
${rows}};
return files;
}
")
