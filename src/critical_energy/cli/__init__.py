"""Arguments in, text out. Each command is a module or a folder that has a `command`."""
