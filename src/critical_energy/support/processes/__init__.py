"""Work that must not hang: child processes, and limits on processor time."""
