# CPack runs this first. Both packages depend on the one that holds the GDAL which the build found.
execute_process(COMMAND dpkg-query --search ${CPACK_GDAL_LIBRARY} OUTPUT_VARIABLE owner COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCH "^[^:]+" gdal_package "${owner}")
string(APPEND CPACK_DEBIAN_RUNTIME_PACKAGE_DEPENDS ", ${gdal_package}")
string(APPEND CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS ", ${gdal_package}")
