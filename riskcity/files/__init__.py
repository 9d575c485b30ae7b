"""Reading files: tables as people save them, and the data that comes with the workbook."""
