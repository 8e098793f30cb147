"""What every stage may use: errors, files, records, units and child processes."""
