"""The reader of xlsx, against openpyxl and on the XML that other programs write."""

import datetime
import io
import random
import tracemalloc
import zipfile

import openpyxl
import pytest

from critical_energy.inputs.tables import TableOptions, Wanted, open_table
from critical_energy.inputs.tables.source import StoredNumber
from critical_energy.inputs.tables.workbook import sheet_sources
from critical_energy.inputs.tables.xlsx import runs
from critical_energy.support.errors import InputError

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


@pytest.fixture
def chunks_of(tmp_path):
    def chunks_of(content):
        (path := tmp_path / "book.xlsx").write_bytes(content)
        (source,) = sheet_sources(path, "book.xlsx", TableOptions())
        return source.chunks()

    return chunks_of


def by_line(chunks):
    return {line: row for each in chunks for line, row in zip(each.lines, each.rows, strict=True)}


def archive(rows, strings="", sheet=f'<worksheet xmlns="{MAIN}"><sheetData>%s</sheetData>'):
    def links(**targets):
        listed = (f'<R Id="{k}" Type="{LINKS}/{k}" Target="{v}"/>' for k, v in targets.items())
        return f"<Relationships>{''.join(listed)}</Relationships>"

    parts = {
        "_rels/.rels": links(officeDocument="/xl/Book.xml"),
        "xl/_rels/book.xml.rels": links(worksheet="../one.xml", sharedStrings="text.xml"),
        "xl/book.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}"><sheets>'
        '<sheet name="One" r:id="worksheet"/></sheets></workbook>',
        "xl/text.xml": f'<?xml version="1.0"?>\n<sst xmlns="{MAIN}">{strings}</sst>',
        "one.xml": f"{sheet % rows}</{sheet[1:].split()[0]}>",
    }
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, text in parts.items():
            zipped.writestr(name, text)
    return file.getvalue()


@pytest.mark.parametrize("odd_share", [0, 0.02, 1])
def test_every_cell_is_what_openpyxl_reads(chunks_of, odd_share, monkeypatch):
    monkeypatch.setattr(runs, "_CHARACTERS", 1500)
    draw, book = random.Random(0), openpyxl.Workbook()
    odd = [None, True, "a & <b>", " σ ", "#N/A", -3, 1e-300, 1e22, "1,5", "two\nlines", "=A1"]
    odd += [datetime.datetime(2020, 2, 29, 12), datetime.time(1, 2), datetime.timedelta(1.5)]
    for line in range(300):
        usual = [f"S{draw.randrange(200)}", draw.random(), None, line]
        book.active.append([draw.choice(odd) if draw.random() < odd_share else x for x in usual])
    book.save(file := io.BytesIO())
    chunks = list(chunks_of(file.getvalue()))
    assert any(each.columns for each in chunks) == (odd_share < 1), "the quick way"
    found = by_line(chunks)
    for line, values in enumerate(openpyxl.load_workbook(file).active.values, start=1):
        for text, value in zip([*found.get(line, []), *[""] * 4], values, strict=False):
            if type(value) in (int, float):
                assert (type(text), float(text)) == (StoredNumber, value)
            else:
                assert (type(text), text) == (str, "" if value is None else str(value).strip())


def workbook(heading, value, code="General"):
    book = openpyxl.Workbook()
    book.active.append([heading])
    book.active.cell(2, 1, value).number_format = code
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("0.0%", "80%"),
        ("[Red]0.0 %;-0.0 %", "80%"),
        *((each, "0.8") for each in ("0.0", '0"%"', '0.0" %"', "0.0_%", r"0.0\%", "0.0*%")),
        ('0.0" mm"', "0.8 mm"),
        (r"0.0\ \m\m", "0.8 mm"),
        ('General" MPa√m"', "0.8 MPa√m"),
        ('0.0" [ksi]"', "0.8 ksi"),
        ('0.0," kN"', "0.0008 kN"),
        ('0.0" (mean)"', "0.8"),
    ],
)
def test_a_format_gives_a_cell_its_per_cent_or_its_unit(chunks_of, code, shown):
    assert by_line(chunks_of(workbook("x", 0.8, code)))[2] == [shown]


def read(path, content):
    path.write_bytes(content)
    with open_table(path, [Wanted("a", "m")], TableOptions()) as table:
        return [x for each in table.batches() for x in table.numbers(each, *table.columns("a"))]


@pytest.mark.parametrize("heading", ["a", "a [mm]", "a_x000D_\n[mm]", "a_x000D_"])
def test_the_unit_of_a_format_is_applied_once(tmp_path, heading):
    assert read(tmp_path / "book.xlsx", workbook(heading, 4, '0.0" mm"')) == [0.004]


@pytest.mark.parametrize(
    ("heading", "code", "value", "note"),
    [
        ("a", '0" Zoll"', 4, "without the 'Zoll' of its format"),
        ("a", '"mm "0', 4, "without the 'mm' of its format"),
        ("a [m]", '0" mm"', 0.004, "has the unit of its format, not m"),
        ("a [mm]", '0" mm"', 0.004, ""),
        ("a", "#,##0.00_);[Red](#,##0.00)", 4, ""),
        ("a", '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', 4, ""),
        ("a", "+0.0E+00;-0.0E+00", 4, ""),
    ],
)
def test_a_format_that_leaves_doubt_gets_a_note(tmp_path, caplog, heading, code, value, note):
    assert read(tmp_path / "book.xlsx", workbook(heading, 4, code)) == [value]
    assert note in caplog.text if note else not caplog.text


def test_another_kind_of_spreadsheet_is_named_whatever_its_suffix(tmp_path):
    with zipfile.ZipFile(ods := io.BytesIO(), "w") as zipped:
        zipped.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    xls = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504)
    for content, kind in ((ods.getvalue(), "ods"), (xls, "xls")):
        with pytest.raises(InputError, match=rf"\(\.{kind}\), which is not read: save it as"):
            read(tmp_path / "book.xlsx", content)


STRINGS = (
    '<si><t xml:space="preserve"> a </t></si>'
    "<si><r><t>K</t></r><r><rPr><b/></rPr><t>I</t></r><rPh><t>guide</t></rPh></si><si><t/></si>"
)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ('<c r="A3"><v>0.10000000000000001</v></c><c r="C3" s="0"/>', ["0.1", "", ""]),
        ('<c r="B3"><v>.5</v></c><c r="C3"><v>1.5E+2</v></c>', ["", "0.5", "150.0"]),
        ("<c><v>1</v></c>\n <c><v>2</v></c>", ["1", "2"]),
        ('<c t="n" r="B3"><v>7</v></c><c><v>8</v></c>', ["", "7", "8"]),
        (
            "".join(f'<c r="{x}3" t="s"><v>{n}</v></c>' for n, x in enumerate("ABC")),
            ["a", "KI", ""],
        ),
        ('<c r="A3" t="inlineStr"><is><t>x</t></is></c>', ["x"]),
        (
            '<c r="A3"><f>1+1</f><v>2</v></c><c r="B3"><f t="shared" si="0"/><v>3</v></c>',
            ["2", "3"],
        ),
        ('<c r="A3"><f>1+1</f><v></v></c><c r="B3" t="str"><f>""</f><v/></c>', ["=1+1", ""]),
        ('<c r="A3" t="e"><f>1/0</f><v>#DIV/0!</v></c>', ["#DIV/0!"]),
        ('<c r="A3"><v>1</v></c><!-- <c r="B3"><v>2</v></c> -->', ["1"]),
        ('<c r="AA3"><v>1</v></c>', [*[""] * 26, "1"]),
    ],
)
def test_forms_of_a_row(chunks_of, cells, expected):
    content = archive(f'<row r="3" spans="1:3">{cells}</row>', STRINGS)
    assert by_line(chunks_of(content)) == {3: expected}


def test_prefixed_names_and_rows_without_numbers(chunks_of):
    sheet = f'<x:worksheet xmlns:x="{MAIN}"><x:sheetData>%s</x:sheetData>'
    rows = '<x:row r="4"/><x:row><x:c><x:v>1</x:v></x:c></x:row>'
    assert by_line(chunks_of(archive(rows, sheet=sheet))) == {4: [], 5: ["1"]}


def test_an_empty_sheet_has_no_rows(chunks_of):
    assert by_line(chunks_of(archive("", sheet=f'<worksheet xmlns="{MAIN}"><sheetData/>%s'))) == {}


@pytest.mark.parametrize(
    "rows",
    [
        *(f'<row r="1"><c r="A1" t="s"><v>{at}</v></c></row>' for at in (3, 64, -1, "x")),
        '<row r="1"><c r="A1"><v>1,5</v></c></row>',
        '<row r="1"><c r="AAAAAAAA1"><v>1</v></c></row>',
        '<row r="1"><c r="A1"><v>&lost;</v></c></row>',
        '<row r="1"><c r="A1"><v>1</v></c></row><row r="2"><c r="A2">',
    ],
)
def test_damage_is_one_message(chunks_of, rows):
    with pytest.raises(InputError, match="damaged"):
        by_line(chunks_of(archive(rows, STRINGS)))


def test_no_changed_byte_is_misread(chunks_of):
    content = archive(
        '<row r="1"><c r="A1"><v>12345</v></c><c r="B1" t="s"><v>1</v></c></row>', STRINGS
    )
    refusals = 0
    for at in range(0, len(content), 3):
        try:
            found = by_line(chunks_of(content[:at] + bytes([content[at] ^ 20]) + content[at + 1 :]))
        except InputError:
            refusals += 1
        else:
            assert found == {1: ["12345", "KI"]}
    assert refusals > 100


def test_memory_does_not_grow_with_rows_or_their_text(chunks_of):
    count, padding = 30_000, "x" * 400
    strings = "".join(f"<si><t>{at}{padding}</t></si>" for at in range(count))
    rows = "".join(
        f'<row r="{at + 1}"><c r="A{at + 1}" t="s"><v>{at}</v></c></row>' for at in range(count)
    )
    chunks = chunks_of(archive(rows, strings))
    tracemalloc.start()
    try:
        for chunk in chunks:
            assert chunk.columns == [[f"{line - 1}{padding}" for line in chunk.lines]]
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert chunk.lines[-1] == count
    assert peak < len(strings) * 0.75


@pytest.mark.parametrize(("last", "assumed"), [("5 mm", ""), ("5", "m")])
def test_a_unit_is_said_to_be_assumed_only_if_some_cell_lacks_one(tmp_path, last, assumed):
    (path := tmp_path / "sizes.csv").write_text("part,a\n" + "x,4 mm\n" * 400 + f"y,{last}\n")
    with open_table(path, [Wanted("a", "m")], TableOptions()) as table:
        assert table.assumed_unit(*table.columns("a")) == assumed
