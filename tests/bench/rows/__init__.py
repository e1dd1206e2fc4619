"""The rows of the benchmark, a file for each group, and what they share."""
