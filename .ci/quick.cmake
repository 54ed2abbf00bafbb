# Builds HiGHS quickly: many sources at a time, and unoptimised, since the checks give it only small models.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 24)
add_compile_options(-O0)
