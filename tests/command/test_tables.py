"""Datasheet tables, in and out."""

import csv
import json

from support import FIXTURES, PANELS, Case, binary, changed, document, needs, sealed

PANEL = binary("B121EW03-V9")
AUO = "{at:02X} Field {n} {byte:02X} {byte:08b} {byte}"
LAYOUTS = [
    AUO,
    "{at} {at:02X}h Field {byte:02X}h {byte:08b}",
    "0x{at:02X}\t{byte}\t0x{byte:02X}\tField",
    "{at:X},Field,{byte:X},{byte:b},{byte}",
    "{at:X};{byte:b};{byte};{byte:X};Field",
    "| {at:02X} | Field | {byte:08b} | {byte:02X} |",
    "{at:02X}  Field name  {byte:02X}",
    "{at},{byte:X},Field",
    "{at},{byte}",
    "{byte};{byte:X};Field = 10;{at:02X}",
    "{at:02X} Field {byte:02X} {byte} '{n}' '{n}'",
    "{at:02X}h Field {byte:02X}h 1{n}",
    "{ordinal}\tField\t{byte:02X}\t{byte:08b}",
    "{at:02X}\nA field\n{byte:02X}\n{byte:08b}\n{byte}",
    "Field\t{byte:02X}\t{byte:08b}",
]


def table(edid, layout=AUO):
    return [
        layout.format(at=at, byte=byte, n=at % 9 + 1, ordinal=at + 1) + "\n"
        for at, byte in enumerate(edid)
    ]


def pdf(lines):
    shown = (line.rstrip().translate({40: "\\(", 41: "\\)", 12: ""}) for line in lines)
    text = "BT /F 8 Tf 10 TL 20 1980 Td " + " ".join(f"({line}) '" for line in shown) + " ET"
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 2000] /Contents 4 0 R /Resources "
        "<< /Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Courier >> >> >> >>",
        f"<< /Length {len(text)} >>\nstream\n{text}\nendstream",
    ]
    body = "".join(f"{n} 0 obj\n{content}\nendobj\n" for n, content in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<< /Root 1 0 R >>\n%%EOF\n"


class Writing(Case):
    def cells(self, *words, **options):
        return list(
            csv.reader(self.edid("table", "--format", "csv", *words, **options).out.splitlines())
        )

    def test_each_appendix_has_its_rows_and_its_sum(self):
        for name, (total, checksum) in PANELS.items():
            cells = self.cells(document(name))
            expected = [
                [f"{at:02X}", f"{b:02X}", f"{b:08b}", str(b)] for at, b in enumerate(binary(name))
            ]
            self.assertEqual([[row[0], *row[2:5]] for row in cells[1:129]], expected)
            self.assertEqual((cells[128][4], cells[129][4]), (str(checksum), str(total)))
            is_dell = name in ("B121EW04-V2", "B140RTN02.2")
            self.assertEqual(cells[0][0], "Byte (hex)" if is_dell else "Address")

    def test_every_layout_works_with_a_wrong_byte_in_the_header(self):
        for layout in LAYOUTS:
            for at in range(8):
                damaged = changed(PANEL, {at: 0x7F})
                with self.subTest(layout=layout, at=at):
                    self.assertEqual(self.read("".join(table(damaged, layout))), damaged)

    def test_a_table_that_lost_its_first_row_does_not_count_from_one(self):
        for name in PANELS:
            self.assertEqual(self.read("".join(table(binary(name))[1:])), binary(name))

    def test_notes_give_the_meaning(self):
        cells = self.cells(document("B121EW03-V9"))[1:]
        self.assertHolds(cells[0x1B][5], "0.58")
        self.assertHolds(cells[0x37][5], "71110")

    def test_every_table_reads_back(self):
        for name in [*PANELS, *FIXTURES]:
            for style in ("auo", "dell"):
                for form in ("text", "csv", "markdown"):
                    with self.subTest(name=name, style=style, form=form):
                        printed = self.edid(
                            "table", "--style", style, "--format", form, document(name)
                        )
                        self.assertEqual(self.read(printed.out), binary(name))

    def test_text_is_no_formula_in_a_spreadsheet(self):
        hostile = sealed(changed(PANEL, dict(enumerate(b'=1+1,"|@-', 0x71))))
        for row in self.cells("-", stdin=hostile):
            self.assertEqual(len(row), 6)
            self.assertFalse([cell for cell in row if cell[:1] and cell[0] in "=+-@"])


class Reading(Case):
    def test_any_order_of_columns(self):
        for layout in LAYOUTS:
            with self.subTest(layout=layout):
                self.assertEqual(self.read("".join(table(PANEL, layout))), PANEL)

    def test_bytes_like_a_header_do_not_start_a_new_table(self):
        edid = sealed(changed(PANEL, dict(enumerate(PANEL[:8], 0x70))))
        for layout in LAYOUTS[:-1]:  # The last has no addresses to tell by.
            with self.subTest(layout=layout):
                self.assertEqual(self.read("".join(table(edid, layout))), edid)

    def test_a_damaged_header_is_not_taken_for_one_that_starts_at_1(self):
        damaged = changed(PANEL, {1: 0, 7: 0xFF})
        self.assertEqual(self.read("".join(table(damaged))), damaged)

    def test_two_tables_are_two_edids(self):
        text = "".join(table(PANEL) + table(binary("B116XW03-V0")))
        self.assertEqual(
            self.edid("encode", "--select=2", "-", stdin=text).stdout, binary("B116XW03-V0")
        )

    def test_tables_side_by_side(self):
        for layout in (AUO, "{at:02X}   Field name    {byte:02X}"):
            lines = [line.rstrip().ljust(34) for line in table(PANEL, layout)]
            pages = [zip(lines[at : at + 32], lines[at + 32 :]) for at in (0, 64)]
            text = "\f".join("".join(f"{a}{b}\n" for a, b in page) for page in pages)
            with self.subTest(layout=layout):
                self.assertEqual(self.read(text), PANEL)

    def test_a_wrapped_row_with_one_column(self):
        lines = table(PANEL, "{at:02X}   Field name    {byte:02X}")
        lines[0x1D] = f"1D   Green X : 0\n     0.312 (01001111)   {PANEL[0x1D]:02X}\n"
        self.assertEqual(set(self.findings("".join(lines))), set(self.findings(PANEL)))

    def test_a_table_of_256_rows(self):
        self.assertEqual(self.read("".join(table(binary("laptop")))), binary("laptop"))

    def test_a_row_that_lost_a_cell_does_not_lose_the_next(self):
        lines = table(PANEL, "{at}   {at:02X}   Field   {byte:02X}   {byte:08b}")
        for at in (0x15, 0x2A):
            lines[at] = f"{at}   {at:02X}   Size = 27 cm     {PANEL[at]:08b}\n"
        self.assertEqual(self.read("".join(lines)), PANEL)
        self.assertNotIn(
            "one digit", self.edid("check", "--verbose", "-", stdin="".join(lines)).out
        )

    def test_page_breaks_fall_between_rows(self):
        lines = table(PANEL)
        lines[40:40] = ["\fProduct Specification 27/31\n", "Address FUNCTION HEX BIN DEC\n"]
        self.assertEqual(self.read("".join(lines)), PANEL)

    def test_a_checksum_of_one_digit_is_no_mismatch(self):
        lines = table(PANEL)[:127] + ["7F Checksum 9 00001001 9\n"]
        result = self.edid("check", self.file("sheet.txt", "".join(lines)))
        self.assertHolds(result.out, "sheet.txt:128:", "one digit", "0x09", "5888")
        lines[:127] = table(changed(PANEL, {0x0B: 0x39, 0x7B: 0x39}))[:127]
        self.assertIn("0x07 would fit", self.edid("check", "-", stdin="".join(lines), status=1).out)

    def test_two_cells_outvote_the_third(self):
        lines = table(PANEL)
        lines[0x15] = "15 Size 1B 00011010 26\n"
        self.assertEqual(self.read("".join(lines)), PANEL)
        finding = self.findings("".join(lines))["table-conflict"]
        self.assertEqual((finding["offset"], finding["line"]), (0x15, 0x16))

    def test_one_missing_byte_is_recovered_and_said_to_be(self):
        lines = table(PANEL)
        del lines[0x7A]
        result = self.edid("encode", "-", stdin="".join(lines))
        self.assertEqual(result.stdout, PANEL)
        self.assertHolds(result.err, "0x7a", "[table-recovered]")

    def test_two_missing_bytes_are_named_and_nothing_is_written(self):
        lines = table(PANEL)
        del lines[0x7A], lines[0x20]
        result = self.edid("encode", "--force", "-", stdin="".join(lines), status=2)
        self.assertEqual(result.stdout, b"")
        self.assertHolds(result.err, "0x20", "0x7a")

    def test_the_printed_sum_and_model_are_checked(self):
        text = "Model Name B121EW03 V9\n" + "".join(table(PANEL)) + "SUM 5890\n"
        self.assertLessEqual(
            {"datasheet-sum", "datasheet-model"}, set(self.findings(text, status=1))
        )
        self.assertEqual(
            json.loads(self.edid("decode", "--format=json", "-", stdin=text).out)["datasheet"][
                "sum"
            ],
            5890,
        )

    @needs("pdftotext")
    def test_a_pdf(self):
        path = self.file("-$(touch run).pdf", pdf(table(PANEL)))
        self.assertEqual(self.edid("encode", "--", path).stdout, PANEL)

    def test_a_pdf_without_pdftotext(self):
        result = self.edid("check", "-", stdin=pdf([]), env={"PATH": str(self.folder)}, status=2)
        self.assertIn("poppler-utils", result.err)
