# libFuzzer targets: NAME_fuzzer.cpp becomes fuzz_NAME, with the seeds in corpus/NAME.
#
#   CXX=clang++ cmake -B build-fuzz -DTAILSIM_FUZZ=ON -DTAILSIM_SANITIZE=ON
#   cmake --build build-fuzz --target fuzz_study
#   mkdir found && build-fuzz/tests/fuzz/fuzz_study found tests/fuzz/corpus/study -max_total_time=60
foreach(name IN ITEMS study target csv)
  add_executable(fuzz_${name} ${name}_fuzzer.cpp)
  target_link_libraries(fuzz_${name} PRIVATE tailsim::tailsim)
  tailsim_compile_options(fuzz_${name})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
