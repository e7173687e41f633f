# The Debian packages that `./dev package` makes with CPack, one of each component.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_NAME eyepoint)
set(CPACK_PACKAGE_CONTACT "The Eyepoint authors")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_policy.cmake)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)

# Drivers are loaded as the program runs, where dpkg-shlibdeps cannot see them. Mesa's need no GPU.
set(headless_drivers "libegl-mesa0, libgl1-mesa-dri")
# So is GDAL. debian_gdal.cmake adds the package that holds it.
get_target_property(CPACK_GDAL_LIBRARY GDAL::GDAL LOCATION)
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/debian_gdal.cmake)

set(CPACK_DEBIAN_RUNTIME_PACKAGE_NAME eyepoint)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_DEPENDS "${headless_drivers}, libgl1, libglx-mesa0, fonts-dejavu-core")
set(CPACK_DEBIAN_RUNTIME_DESCRIPTION "real-time image generator, with a helicopter and a lunar rover
Eyepoint flies a helicopter among textured trees, drives a lunar rover through
true shadows, and renders repeatable colour, depth and label frames of real
terrain. It needs no GPU and downloads no assets.")

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libeyepoint-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SOURCE eyepoint)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS "${headless_drivers}, libdraco-dev, libegl-dev, liberfa-dev, \
libfmt-dev, libglm-dev, libjpeg-dev, libpng-dev, libstb-dev, libtbb-dev, libtomlplusplus-dev, \
nlohmann-json3-dev, pkgconf, zlib1g-dev")
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SUGGESTS "cmake, eyepoint")
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION "real-time image generator - static libraries and headers
With this CMake package, a C++20 program can load Eyepoint's scenes, query
their terrain, and render frames with no display. The package eyepoint holds
the manual and an example.")

include(CPack)
