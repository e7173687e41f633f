# Writes OUTPUT/eyepoint.1: the page eyepoint.1.in, filled in with what PROGRAM says of itself.
# Help holds semicolons and brackets, so it is never treated as a CMake list.
cmake_minimum_required(VERSION 3.24)

# What the program prints, escaped for roff.
function(ask result)
    execute_process(COMMAND ${PROGRAM} ${ARGN} OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
    string(REPLACE "\\" "\\e" text "${text}")
    string(REGEX REPLACE "`([^`\n]*)`" "\\1" text "${text}")
    set(${result} "${text}" PARENT_SCOPE)
endfunction()

# Moves the first line of the variable `text` into `line`.
macro(take_line)
    string(REGEX MATCH "^([^\n]*)\n?(.*)" matched "${text}")
    set(line "${CMAKE_MATCH_1}")
    set(text "${CMAKE_MATCH_2}")
endmacro()

# Turns "--fps N Excludes: --out" and its meaning into a tagged paragraph.
function(append_option page head meaning)
    string(STRIP "${head}" head)
    string(STRIP "${meaning}" meaning)
    string(REGEX MATCH " (REQUIRED|Needs:|Excludes:).*" rules "${head}")
    string(REPLACE "${rules}" "" head "${head}")
    string(REPLACE " TEXT" "" head "${head}")
    string(REGEX REPLACE "^(-[^ ]+)" "\\\\fB\\1\\\\fI" head "${head}")
    string(REGEX REPLACE " (Needs|Excludes):" "\n.br\n\\1" rules "${rules}")
    string(REPLACE " REQUIRED" "\n.br\nRequired" rules "${rules}")
    set(${page} "${${page}}.TP\n\\fI${head}\\fR\n\\&${meaning}${rules}\n" PARENT_SCOPE)
endfunction()

function(append_command page name)
    ask(text ${name} --help)
    take_line()
    set(section ".SS ${name}\n${line}.\n")
    set(column 30)  # where app/help_formatter.h starts an option's meaning, on the next line if need be
    string(REPEAT " " ${column} margin)
    while(NOT text STREQUAL "")
        take_line()
        if(line MATCHES "^Usage: (.*)")
            string(APPEND section ".PP\n.B ${CMAKE_MATCH_1}\n")
        elseif(line MATCHES "^  [^ ]" AND NOT line MATCHES "^  -h,")
            if(text MATCHES "^${margin}([^\n]*)")
                append_option(section "${line}" "${CMAKE_MATCH_1}")
            else()
                string(SUBSTRING "${line}" 0 ${column} head)
                string(SUBSTRING "${line}${margin}" ${column} -1 meaning)
                append_option(section "${head}" "${meaning}")
            endif()
        endif()
    endwhile()
    set(${page} "${${page}}${section}" PARENT_SCOPE)
endfunction()

ask(help --help)
string(REGEX REPLACE ".*\nSubcommands:" "" help "${help}")
string(REGEX MATCHALL "\n  [a-z][^ ]*" names "${help}")
foreach(name IN LISTS names)
    string(STRIP ${name} name)
    append_command(COMMANDS ${name})
endforeach()

ask(SCENES scenes)
string(REGEX REPLACE "([^ \n]+) +([^\n]*)" ".TP\n.B \\1\n\\2" SCENES "${SCENES}")
ask(VERSION --version)
string(REGEX REPLACE "\n.*" "" VERSION "${VERSION}")  # the rest is of this machine

foreach(part IN ITEMS COMMANDS SCENES VERSION)
    string(STRIP "${${part}}" ${part})
    string(REPLACE "-" "\\-" ${part} "${${part}}")
endforeach()
string(TIMESTAMP DATE %Y-%m-%d UTC)
configure_file(${CMAKE_CURRENT_LIST_DIR}/eyepoint.1.in ${OUTPUT}/eyepoint.1 @ONLY)
