# Writes the manual page, with the rules as the program's help lists them. It runs when the program is installed.
execute_process(COMMAND ${PROGRAM} solve --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCH "\nRules:\n((  [^\n]*\n)+)" section "${help}")
string(REGEX REPLACE "  ([a-z-]+) +([^\n]*)" ".TP\n.B \\1\n\\2" rules "${CMAKE_MATCH_1}")
string(REPLACE "-" "\\-" rules "${rules}")
configure_file(${CMAKE_CURRENT_LIST_DIR}/../packaging/popmatch.1.in ${OUTPUT} @ONLY)
