import openpyxl
import pytest


@pytest.fixture
def saved(tmp_path):
    """Save text or bytes as a CSV file, or rows of cells as a spreadsheet."""

    def save(content, encoding="utf-8"):
        if isinstance(content, list):
            book = openpyxl.Workbook()
            for row in content:
                book.active.append(row)
            book.save(tmp_path / "table.xlsx")
            return tmp_path / "table.xlsx"
        path = tmp_path / "table.csv"
        path.write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return path

    return save
