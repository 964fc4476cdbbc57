# Part of run-cargo.cmake: copies the archive INPUT to OUTPUT, leaving only the functions of HEADER global.
#
# Cargo's archive also exports Rust's runtime, which can clash with the copy in another Rust library.
# Sealing it takes GNU-style binutils and ELF; elsewhere the archive is copied as it is.

file(SHA256 "${INPUT}" digest)
if(EXISTS "${OUTPUT}" AND EXISTS "${OUTPUT}.source")
  file(READ "${OUTPUT}.source" sealed_digest)
  if(digest STREQUAL sealed_digest)
    return()
  endif()
endif()

function(seal result)
  file(READ "${HEADER}" header)
  string(REGEX MATCHALL "\n[a-z][a-z0-9_ ]*[ *]muller_[a-z0-9_]+\\(" roots "${header}")
  list(TRANSFORM roots REPLACE ".*[ *](muller_[a-z0-9_]+)\\($" "--undefined=\\1")
  get_filename_component(folder "${OUTPUT}" DIRECTORY)
  set(object "${folder}/muller.o")
  # Section groups are dissolved: the final link would otherwise merge ours with another library's.
  execute_process(COMMAND "${LINKER}" -r --force-group-allocation ${roots} "${INPUT}" -o "${object}"
                  RESULT_VARIABLE failed)
  if(NOT failed)
    execute_process(COMMAND "${OBJCOPY}" --wildcard --keep-global-symbol=muller_*
                            --remove-section=.llvmbc --remove-section=.llvmcmd --strip-debug "${object}"
                    RESULT_VARIABLE failed)
  endif()
  if(NOT failed)
    execute_process(COMMAND "${AR}" rcs "${OUTPUT}" "${object}" RESULT_VARIABLE failed)
  endif()
  file(REMOVE "${object}")
  set(${result} "${failed}" PARENT_SCOPE)
endfunction()

file(REMOVE "${OUTPUT}" "${OUTPUT}.source")
set(unsealed TRUE)
if(FORMAT STREQUAL "ELF")
  seal(unsealed)
  if(unsealed)
    message(WARNING "${OUTPUT} exports Rust's runtime: ${LINKER} and ${OBJCOPY} could not hide it.")
  endif()
endif()
if(unsealed)
  configure_file("${INPUT}" "${OUTPUT}" COPYONLY)
endif()
file(WRITE "${OUTPUT}.source" "${digest}")
