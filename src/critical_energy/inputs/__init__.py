"""The numbers that users give: values with units, case files and tables."""
