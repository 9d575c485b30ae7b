"""The mathematics, a module per idea. Numbers and tables go in and come out; nothing else."""
