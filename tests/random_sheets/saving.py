"""Rows of cells, saved as a spreadsheet program would save them."""

import csv
import io

import openpyxl

from tests.random_sheets.laboratory import Number
from tests.random_sheets.layouts import MERGED

CODE_PAGES = {"pl": "cp1250", "zh": "gbk"}


def as_text(rows, delimiter, padded=False):
    width = max(map(len, rows)) if padded else 0
    text = io.StringIO()
    for row in rows:
        cells = [cell.text if isinstance(cell, Number) else cell or "" for cell in row]
        csv.writer(text, delimiter=delimiter).writerow(cells + [""] * (width - len(cells)))
    return text.getvalue()


def save_text(lab, rows, folder):
    usual = ";" if lab.decimal_comma() else ","
    delimiter = lab.habit("delimiter", [usual, usual, usual, ";", ",", "\t"])
    text = as_text(rows, delimiter, padded=lab.does("rows padded", 0.7))
    code_page = CODE_PAGES.get(lab.language, "cp1252")
    encodings = ["utf-8", "utf-8-sig", "utf-16"]
    if text.encode(code_page, "replace").decode(code_page) == text:
        encodings += [code_page] * 2
    path = folder / ("analysis.tsv" if delimiter == "\t" else "analysis.csv")
    path.write_bytes(text.encode(lab.habit("encoding", encodings)))
    return path


def save_workbook(lab, pages, folder):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in pages.items():
        sheet = book.create_sheet(name)
        for row, cells in enumerate(rows, 1):
            _write_row(lab, sheet, row, cells)
    path = folder / "analysis.xlsx"
    book.save(path)
    return path


def _write_row(lab, sheet, row, cells):
    for column, cell in enumerate(cells, 1):
        if cell is MERGED or cell == "":
            continue
        if not isinstance(cell, Number):
            sheet.cell(row, column, cell)
        elif lab.does("numbers as text", 0.1):
            sheet.cell(row, column, cell.text)
        elif cell.percent and lab.does("percent format", 0.25):
            sheet.cell(row, column, cell.value / 100).number_format = "0.000%"
        else:
            sheet.cell(row, column, cell.value)
        last = column
        while last < len(cells) and cells[last] is MERGED:
            last += 1
        if last > column:
            sheet.merge_cells(start_row=row, end_row=row, start_column=column, end_column=last)
