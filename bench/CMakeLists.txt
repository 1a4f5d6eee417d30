find_package(benchmark REQUIRED)

add_executable(tailsim_bench kernels.cpp)
target_link_libraries(tailsim_bench PRIVATE tailsim::tailsim benchmark::benchmark_main)
tailsim_compile_options(tailsim_bench)
