# CPack runs this on the installed files before it packs them. It adds what Debian asks of a package.
set(runtime ${CPACK_TEMPORARY_DIRECTORY}/runtime/usr/share)
set(development ${CPACK_TEMPORARY_DIRECTORY}/development/usr/share)

execute_process(COMMAND gzip -9 --no-name ${runtime}/man/man1/eyepoint.1 COMMAND_ERROR_IS_FATAL ANY)

# add_notices(FOLDER PACKAGES...) gives our licence, and those of the packages whose code is compiled in.
function(add_notices folder)
    configure_file(${runtime}/doc/eyepoint/LICENSE ${folder}/copyright COPYONLY)
    foreach(package IN LISTS ARGN)
        configure_file(/usr/share/doc/${package}/copyright ${folder}/notices/${package} COPYONLY)
    endforeach()
endfunction()

set(in_both libfmt-dev libglm-dev nlohmann-json3-dev python3-glad)
add_notices(${runtime}/doc/eyepoint ${in_both} libcli11-dev libimgui-dev)
add_notices(${development}/doc/libeyepoint-dev ${in_both})
