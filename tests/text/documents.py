"""Small Word files and PDFs."""

import io
import zipfile

USUAL = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
STRICT = "http://purl.oclc.org/ooxml/wordprocessingml/main"


def paragraph(text, run_style="", style=""):
    """In two runs, as Word often leaves it."""
    runs = (
        f"<w:r><w:rPr>{run_style}</w:rPr><w:t>{each}</w:t></w:r>" for each in (text[:5], text[5:])
    )
    return f"<w:p><w:pPr>{style}</w:pPr>{''.join(runs)}</w:p>"


def word_file(text, more="", space=USUAL, part="word/document.xml"):
    body = "".join(
        paragraph(line[2:], style="<w:numPr/>") if line.startswith("- ") else paragraph(line)
        for line in text.splitlines()
    )
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "_rels/.rels", f'<R><Relationship Type="x/officeDocument" Target="/{part}"/></R>'
        )
        archive.writestr(part, f'<w:document xmlns:w="{space}">{body}{more}</w:document>')
    return file.getvalue()


def pdf_file(*pages, drawing=b"", password=None):
    from pypdf import PdfWriter
    from pypdf.generic import ContentStream, DictionaryObject, NameObject

    def dictionary(**values):
        pairs = (
            (NameObject(f"/{k}"), NameObject(v) if isinstance(v, str) else v)
            for k, v in values.items()
        )
        return DictionaryObject(pairs)

    font, writer = dictionary(Type="/Font", Subtype="/Type1", BaseFont="/Helvetica"), PdfWriter()
    for text in pages:
        page, contents = writer.add_blank_page(600, 800), ContentStream(None, writer)
        lines = "".join(f"({line}) Tj 0 -14 Td " for line in text.splitlines())
        contents.set_data(drawing + f"BT /F 10 Tf 50 750 Td {lines}ET".encode())
        page[NameObject("/Resources")] = dictionary(Font=dictionary(F=font))
        page.replace_contents(contents)
    if password is not None:
        writer.encrypt(password, "owner", algorithm="AES-256")
    writer.write(file := io.BytesIO())
    return file.getvalue()
