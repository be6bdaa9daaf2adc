"""The command line: one module a command, each with EXAMPLES, add_arguments and run."""
