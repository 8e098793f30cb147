"""The one reader: every way of saving a table gives the same numbers, or a message."""

import io
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from critical_energy.inputs.tables import TableOptions, Wanted, open_table
from critical_energy.support.errors import InputError

WANTED = [Wanted("sigma", "MPa"), Wanted("a", "m", ("length",))]
CLEAN = "sigma,a [mm]\n100.5,4\n-20,12.25\n1500,0.5\n"
EXPECTED = {"sigma": [100.5, -20, 1500], "a": [0.004, 0.01225, 0.0005]}


@pytest.fixture
def read(tmp_path):
    def read(content, wanted=WANTED, **options):
        path = tmp_path / "table"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_file(path, wanted, **options)

    return read


def read_file(path: Path, wanted, **options):
    """The numbers by name, and what is wrong by line."""
    numbers, problems = {each.name: [] for each in wanted}, {}
    with open_table(path, wanted, TableOptions(**options)) as table:
        columns = {name: table.columns(name)[0] for name in numbers}
        for batch in table.batches():
            for name, column in columns.items():
                numbers[name] += table.numbers(batch, column).tolist()
            problems |= {batch.lines[row]: text for row, text in batch.problems.items()}
    return numbers, problems


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
ROWS = [["sigma", "a [mm]"], [100.5, 4], [-20, 12.25], [1500, 0.5]]
FORMS = {
    "clean": CLEAN,
    "no last newline": CLEAN.rstrip(),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "CR CR LF": CLEAN.replace("\n", "\r\r\n"),
    "DOS end mark": CLEAN + "\x1a",
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    "Windows-1252": "sigma,a [µm]\n100.5,4000\n-20,12250\n1500,500\n".encode("cp1252"),
    "tabs": CLEAN.replace(",", "\t"),
    "tabs and decimal commas": SEMICOLONS.replace(";", "\t"),
    "semicolons and decimal commas": SEMICOLONS,
    "Excel's separator line": "sep=;\n" + SEMICOLONS,
    "quoted decimal commas": 'sigma,a [mm]\n"100,5",4\n-20,"12,25"\n1500,"0,5"\n',
    "aligned": "  sigma   a [mm]\n  100.5    4\n    -20   12.25\n   1500    0.5\n",
    "aligned decimal commas": "sigma a_mm\n100,5 4\n-20 12,25\n1500 0,5\n",
    "NumPy": "# sigma a[mm]\n1.005e+02 4.0e+00\n-2.0e+01 1.225e+01\n1.5e+03 5.0e-01\n",
    "Fortran": "sigma a[mm]\n1.005D+02 4.\n-2.0D+01 12.25\n1.5D3 .5\n",
    "Markdown": "| sigma | a [mm] |\n|---|---|\n| 100.5 | 4 |\n| -20 | 12.25 |\n| 1500 | 0.5 |\n",
    "upper case": CLEAN.upper(),
    "Greek and an alias": CLEAN.replace("sigma,a [mm]", 'σ (N/mm²),"Length, mm"'),
    "unit after a slash": CLEAN.replace("sigma,a [mm]", "sigma / MPa,a / mm"),
    "unit after an unquoted comma": CLEAN.replace("sigma,a [mm]", "sigma, MPa,Length, mm"),
    "row of units": CLEAN.replace("a [mm]", "a\nMPa,mm"),
    "units in the cells": "sigma,a\n100.5 MPa,4mm\n-20,1.225 cm\n1.5 GPa,0.5 mm\n",
    "titles": "Panel 7, 12 May 2024\nRatio,0.1\n\n" + CLEAN,
    "comments": "# sigma is gross\n" + CLEAN.replace("-20", "# retest, 2 days on\n-20") + "% end\n",
    "empty rows": CLEAN.replace("\n", "\n,\n\n"),
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "padded": CLEAN.replace(",", " ,\u00a0"),
    "true minus": CLEAN.replace("-", "−"),
    "thousands": CLEAN.replace("1500", '"1,500"'),
    "thousands by points": SEMICOLONS.replace("1500", "1.500"),
    "thousands by spaces": SEMICOLONS.replace("1500", "1\u202f500,0"),
    "header repeated": CLEAN.replace("-20", "sigma,a [mm]\n-20"),
    "cell of two lines": 'sigma,a [mm],n\n100.5,4,"one\ntwo"\n-20,12.25,\n1500,0.5,x\n',
    "stray quote": 'sigma,a [mm],n\n100.5,4,"open\n-20,12.25,\n1500,0.5,x\n',
    "ditto marks": 'sigma,a [mm],n\n100.5,4,steel\n-20,12.25,"\n1500,0.5,"\n',
    "a total": "id,sigma,a [mm]\nA,100.5,4\nB,-20,12.25\nC,1500,0.5\nTotal,1580.5,16.75\n",
    "labels with #": "id,sigma,a [mm]\n#1,100.5,4\n#2,-20,12.25\n#3,1500,0.5\n",
    "xlsx": workbook(Notes=[["Read me"]], Data=[["Title"], [], *ROWS]),
    "xlsx with text": workbook(Data=[*ROWS[:2], ["-20", "12,25"], ROWS[3]]),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_as_the_clean_file(read, form):
    assert read(FORMS[form]) == (EXPECTED, {})


@pytest.mark.parametrize(
    ("content", "cause", "options"),
    [
        (CLEAN.partition("\n")[2], "--column sigma=", {"columns": {"sigma": "1", "a": "2 [mm]"}}),
        (CLEAN.replace("a [", "depth ["), "no column 'a'", {"columns": {"a": "depth"}}),
        (CLEAN.replace("[mm]", "[MPa]"), "does not convert", {"columns": {"a": "2 [mm]"}}),
        (
            "sigma,a [mm],A [mm]\n100.5,4,1\n-20,12.25,1\n1500,0.5,1\n",
            "columns 2 and 3 could each be a",
            {"columns": {"a": "2"}},
        ),
        (
            'sigma a\n"1" 100.5 4\n"2" -20 12.25\n"3" 1500 0.5\n',
            "the header has 2 fields and the rows have 3",
            {"columns": {"sigma": "2", "a": "3 [mm]"}},
        ),
        (
            "a, mm,sigma,load, peak\n4,100.5,1\n12.25,-20,1\n0.5,1500,1\n",
            "the header has 5 fields and the rows have 3",
            {"columns": {"sigma": "2", "a": "1 [mm]"}},
        ),
        (workbook(One=[ROWS[0], [1, 1]], Two=ROWS), "--sheet", {"sheet": "two"}),
    ],
)
def test_a_file_in_doubt_names_the_option_that_settles_it(read, content, cause, options):
    with pytest.raises(InputError, match=cause):
        read(content)
    assert read(content, **options) == (EXPECTED, {})


@pytest.mark.parametrize(("mark", "value"), [(",", 1.25), (".", 1250)])
def test_a_comma_before_three_digits_is_not_guessed(read, mark, value):
    content = "sigma\ta\n1,250\t1\n"
    assert "--decimal" in read(content)[1][2]
    assert read(content, decimal=mark) == ({"sigma": [value], "a": [1]}, {})


def test_a_decimal_mark_taken_from_another_column_is_noted(read, caplog):
    assert read("sigma\ta\n1,250\t0,5\n")[0]["sigma"] == [1.25]
    assert "1,250 is read as 1.25" in caplog.text


def test_unquoted_decimal_commas_between_commas_are_refused(read):
    with pytest.raises(InputError, match="decimal commas"):
        read("sigma,a\n100,5,4,5\n20,1,12,25\n")


def test_a_code_page_can_be_named(read):
    content = CLEAN.replace("sigma", "Напряжение").encode("cp1251")
    assert read(content, encoding="cp1251", columns={"sigma": "напряжение"}) == (EXPECTED, {})


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("1,", "a is empty"),
        ("1", "a is empty"),
        ("1,2,3", "has 3 fields"),
        ("#N/A,2", "'#N/A' is not a number"),
        ("nan,2", "is not a number"),
        ("inf,2", "is not a number"),
        ("1e999,2", "too large"),
        ("1_0,2", "is not a number"),
        ("1.2.3,2", "is not a number"),
        ("10²,2", "sigma"),
        ("1 kg,2", "does not convert"),
        ("1-2,2", "is not a number"),
        ("<5,2", "is not a number"),
        ("sigma [ksi],a [in]", "is not a number"),
    ],
)
def test_a_bad_row_keeps_its_place_and_its_line(read, row, fault):
    numbers, problems = read(f"Title\n\n{CLEAN}\n{row}\n7,8\n")
    assert list(problems) == [8]
    assert fault in problems[8]
    assert (len(numbers["a"]), numbers["sigma"][-1]) == (5, 7)


def test_line_numbers_hold_across_batches(read):
    rows = [f'{n},1,"x\ny"' if n == 3 else f"{n},1," for n in range(20000)]
    numbers, problems = read("\n".join(["sigma,a,note", *rows, "x,1,"]))
    assert numbers["sigma"][:-1] == list(range(20000))
    assert list(problems) == [20003]


def test_a_decimal_mark_first_shown_far_down_settles_the_rows_above(read):
    numbers, problems = read("sigma;a\n" + "1,250;1\n" * 20000 + "1,5;1\n")
    assert (numbers["sigma"][0], problems) == (1.25, {})


def test_a_formula_with_no_saved_value_is_a_bad_row(read):
    numbers, problems = read(workbook(Data=[*ROWS, ["=1+1", "=2+2"]]))
    assert "formula" in problems[5]
    assert np.isnan(numbers["sigma"][3])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "holds no table"),
        (b"# only this\n", "holds no table"),
        (bytes(range(256)) * 4, "not a text file"),
        (b"\xd0\xcf\x11\xe0 old", "save it as .xlsx"),
        (workbook(Data=ROWS)[:500], "damaged"),
    ],
    ids=range(5),
)
def test_what_is_no_table_is_refused(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)
