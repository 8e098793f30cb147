"""The one reader of tables: CSV, TSV, white space and xlsx, as people save them."""

from critical_energy.inputs.tables.columns import Column, Wanted
from critical_energy.inputs.tables.options import TableOptions
from critical_energy.inputs.tables.rows import Batch
from critical_energy.inputs.tables.table import Table, open_table

__all__ = ["Batch", "Column", "Table", "TableOptions", "Wanted", "open_table"]
