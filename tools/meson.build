# The command, and what is installed with it.
