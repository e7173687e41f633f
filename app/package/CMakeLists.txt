# What `cmake --install` puts where: the component `runtime` is the program, and `development` the library.
# All of it is there once the target `eyepoint` is built.
set(data ${CMAKE_INSTALL_DATADIR})
set(headers ${CMAKE_INSTALL_INCLUDEDIR}/eyepoint)
set(config ${CMAKE_INSTALL_LIBDIR}/cmake/Eyepoint)

# Installs what SCRIPT writes into the folder OUTPUT. The other arguments are its -D options.
function(install_output_of script destination component)
    list(JOIN ARGN "]] [[" options)
    install(CODE "
        set(output [[${CMAKE_CURRENT_BINARY_DIR}/${script}-output]])
        file(REMOVE_RECURSE \"\${output}\")
        execute_process(COMMAND [[${CMAKE_COMMAND}]] \"-DOUTPUT=\${output}\" [[${options}]]
                        -P [[${CMAKE_CURRENT_SOURCE_DIR}/${script}]] COMMAND_ERROR_IS_FATAL ANY)
        get_filename_component(prefix \"\${CMAKE_INSTALL_PREFIX}/.\" ABSOLUTE)
        cmake_path(APPEND prefix [[${destination}]] OUTPUT_VARIABLE destination)
        file(INSTALL \"\${output}/\" DESTINATION \"\${destination}\" NO_SOURCE_PERMISSIONS)
        file(REMOVE_RECURSE \"\${output}\")"
        COMPONENT ${component})
endfunction()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME runtime)
install(TARGETS eyepoint)
install_output_of(manual.cmake ${CMAKE_INSTALL_MANDIR}/man1 runtime -DPROGRAM=$<TARGET_FILE:eyepoint>)
install(FILES eyepoint.desktop DESTINATION ${data}/applications)
install(FILES eyepoint.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/assets/ DESTINATION ${data}/eyepoint)

# The pages keep their places about a link to the assets, so that their own links still lead somewhere.
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC PATTERN build EXCLUDE)
file(RELATIVE_PATH assets_from_docs ${CMAKE_INSTALL_FULL_DOCDIR} ${CMAKE_INSTALL_FULL_DATADIR}/eyepoint)
file(CREATE_LINK ${assets_from_docs} ${CMAKE_CURRENT_BINARY_DIR}/assets SYMBOLIC)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/assets TYPE DOC)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME development)
get_property(libraries GLOBAL PROPERTY EYEPOINT_LIBRARIES)
add_library(Eyepoint INTERFACE)
target_link_libraries(Eyepoint INTERFACE ${libraries})
install(TARGETS Eyepoint ${libraries} EXPORT EyepointTargets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install_output_of(headers.cmake ${headers} development -DROOT=${PROJECT_SOURCE_DIR})
install(TARGETS glad EXPORT EyepointTargets INCLUDES DESTINATION ${headers}/third_party)
install(DIRECTORY ${PROJECT_BINARY_DIR}/third_party/glad/include/ DESTINATION ${headers}/third_party)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(EyepointConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT EyepointTargets NAMESPACE Eyepoint:: DESTINATION ${config})
install(FILES EyepointConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/EyepointConfigVersion.cmake DESTINATION ${config})

include(debian.cmake)
