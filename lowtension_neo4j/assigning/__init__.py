"""Who reviews what, on arrays: an integer program, which HiGHS solves."""
