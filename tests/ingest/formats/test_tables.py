import zipfile

import openpyxl
import pytest

import lowtension_neo4j as lt
from lowtension_neo4j.changes.loading import read_dataset
from lowtension_neo4j.ingest.records import ReadOptions
from tests.support import pairs

CLEAN = "id,name,skills,profile_1,profile_2\n007,Zoë Day,a;b,0.5,1\n7,Bo Li,,0.25,0\n"
MESSY = {
    "clean": CLEAN,
    "semicolons": 'id;name;skills;profile_1;profile_2\n007;Zoë Day;"a;b";0,5;1\n7;Bo Li;;0,25;0\n',
    "separator line": "sep=|\n" + CLEAN.replace(",", "|"),
    "tabs": CLEAN.replace(",", "\t"),
    "header case": CLEAN.replace("id,name,skills,profile_1", " ID , Label ,SKILLS,Profile 1"),
    "title and blanks": "Our people,,,,\n\n"
    + CLEAN.replace("\n7", "\n,,,,\n\n7")
    + "Made in March\n",
    "totals": CLEAN + "Total,,,0.75,1\n",
    "hard spaces": CLEAN.replace(" ", "\xa0"),
    "joined": CLEAN + CLEAN,
    "column order": "profile_2,name,profile_1,id,skills\n"
    '1,Zoë Day,.5,007,"a, b"\n0,Bo Li,2.5e-1,7,\n',
    "one column": 'id,name,skills,profile\n007,Zoë Day,a|b,"[0.5, 1]"\n7,Bo Li,,0.25;0\n',
}


def check(network):
    assert (network.ids, network.names) == (["007", "7"], ["Zoë Day", "Bo Li"])
    assert network.profiles.tolist() == [[0.5, 1], [0.25, 0]]
    assert {skill: held.tolist() for skill, held in network.holders.items()} == {"a": [0], "b": [0]}
    assert list(pairs(network).values()) == [1]


@pytest.mark.parametrize("kind", MESSY)
def test_a_messy_table_reads_like_a_clean_one(write, kind):
    check(lt.read(write("e.csv", "source,target\n007,7\n"), write("p.csv", MESSY[kind])))


def test_a_workbook_with_a_sheet_for_each(tmp_path):
    book = openpyxl.Workbook()
    header = ["id", "name", "skills", "profile_1", "profile_2"]
    for row in (
        ["Our people"],
        [],
        header,
        [7, "Zoë Day", "a;b", 0.5, 1],
        [7.0, "Bo Li", None, 0.25, 0],
    ):
        book.active.append(row)
    book.active["A4"].number_format = "000"
    ties = book.create_sheet()
    for row in (["From", "To"], ["007", 7]):
        ties.append(row)
    book.save(tmp_path / "book.xlsx")
    check(lt.read(tmp_path / "book.xlsx"))


def test_columns_can_be_chosen(write):
    people = write("p.csv", "nr,who,can,y,x\n007,Zoë Day,a;b,1,0.5\n7,Bo Li,,0,0.25\n")
    chosen = [
        "id=nr",
        "name=who",
        "skills=can",
        "profile=x",
        "profile=y",
        "source=left",
        "target=right",
    ]
    check(lt.read(people, write("e.csv", "left,right\n007,7\n"), column=chosen))
    with pytest.raises(lt.InputError, match="--column skills=talents: no such column"):
        lt.read(write("p.csv", CLEAN), column=["skills=talents"])


def test_films_give_a_network_of_actors_by_genre(write):
    rows = 'Film,Stars,Genre\nA,Al Bo / Cy Do,"Drama,War"\nB,Ed Fu / Cy Do,Comedy\n'
    rows += 'C,Gi Ho,"War,Drama"\n'
    films, options = write("films.csv", rows), {"column": "authors=Stars", "author_separator": "/"}
    network = lt.read(films, **options)
    assert set(pairs(network)) == {frozenset({"Al Bo", "Cy Do"}), frozenset({"Ed Fu", "Cy Do"})}
    dataset = read_dataset([films], ReadOptions.of(options))
    genres = {paper.title: paper.keywords for paper in dataset.papers}
    assert genres == {"A": ("Drama", "War"), "B": ("Comedy",), "C": ("War", "Drama")}


def test_papers_by_venue_give_profiles_and_skills(write):
    counts = write("c.tsv", "author\tvenue\tpapers\n1\t0\t4\n2\t0\t3\n2\t1\t5\n")
    network = lt.read(counts, write("v.tsv", "id\tdblp_stream\n0\tconf/kdd\n1\tjournals/tkde\n"))
    holders = {skill: held.tolist() for skill, held in network.holders.items()}
    assert holders == {"kdd": [0], "journals/tkde": [1]}
    assert network.profiles[:, 0].tolist() == [0, 1]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1,A,high", "line 2: 'high' in column 'profile'"),
        ('1,A,"1,234"', "line 2: '1,234'"),
        ("1,A,0,5", "line 2: has 4 cells"),
        ('1,"A,0.5\n2,B,1', "line 2: a quote is never closed"),
        ("1,A,0\n1,B,0", "line 3: the id '1' is both 'A' and 'B'"),
        ("1,A,0\n1,A,1", "line 3: '1' has two different profiles"),
        ("1,A,0;1\n2,B,0;1\n3,C,0", "Most profiles have 2 numbers, but not those of 'C'"),
    ],
)
def test_what_cannot_be_read_safely_is_an_error(write, rows, message):
    with pytest.raises(lt.InputError, match=message):
        lt.read(write("p.csv", f"id,name,profile\n{rows}\n"))


@pytest.mark.parametrize(
    ("cells", "strengths"),
    [
        (["1.200", "1,5"], [1200, 1.5]),
        (["1,200", "1.5"], [1200, 1.5]),
        (["1.200", "2"], [1.2, 2]),
        (["1.200", "1.234,5"], [1200, 1234.5]),
        (["1 200", "1,200,000"], [1200, 1_200_000]),
        (["1.200", "1.200.000"], [1200, 1_200_000]),
    ],
)
@pytest.mark.parametrize("row", ["a;{};{}\n", 'a,{},"{}"\n'])
def test_the_other_numbers_tell_a_thousands_mark(write, row, cells, strengths):
    rows = [row.format(*entry) for entry in [("b", "weight"), *enumerate(cells)]]
    assert list(pairs(lt.read(write("e.csv", "".join(rows)))).values()) == strengths


def test_a_number_that_could_be_either_is_refused(write):
    with pytest.raises(lt.InputError, match=r"line 2: '1\.200'"):
        lt.read(write("e.csv", "from;to;weight\na;b;1.200\na;c;1,500\n"))


def test_bare_ids_are_people_only_beside_ties_or_when_asked_for(write):
    ids, ties = write("p.csv", "id,class\n1,x\n2,x\n3,y\n"), write("e.csv", "from,to\n1,2\n")
    assert lt.read(ids, ties).ids == lt.read(ids, format="people").ids == ["1", "2", "3"]
    with pytest.raises(lt.InputError, match="no known format"):
        lt.read(ids)


def test_chosen_columns_decide_the_kind_of_table(write):
    table = write("t.csv", "title,author,reviewer\nT,Ada Lund,Bo Li\n")
    network = lt.read(table, column=["source=author", "target=reviewer"])
    assert set(pairs(network)) == {frozenset({"Ada Lund", "Bo Li"})}


@pytest.mark.parametrize(
    "matrix",
    [
        ",unit,1,2,3,remarks\n1,x,0,1,0,\n2,Ports,1,0,1,new\n3,Ports,0,1,0,",
        ",V1,V2,V3\n1,0,1,0\n2,1,0,1\n3,0,1,0",
        ",name,1,2,3\n7,1,0,1,0\n8,2,1,0,1\n9,3,0,1,0",
        ",1,2,3\n1,FALSE,TRUE,FALSE\n2,x,-,yes\n3,,True,",
        ",1,2,3,All\n1,0,1,0,1\n2,1,0,1,2\n3,0,1,0,1\nAll,1,2,1,4",
    ],
)
def test_a_matrix_as_programs_write_it(write, matrix):
    assert pairs(lt.read(write("m.csv", matrix))) == {frozenset("12"): 1, frozenset("23"): 1}


def test_a_matrix_with_names_along_its_top_alone(write):
    network = lt.read(write("m.csv", "a,b,c\n0,1,0\n1,0,2\n0,2,0"))
    assert pairs(network) == {frozenset("ab"): 1, frozenset("bc"): 2}


def test_a_matrix_with_accents_composed_in_two_ways(write):
    network = lt.read(write("m.csv", ",Zoë Day,Bo Li\nZoe\u0308 Day,0,1\nBo Li,1,0"))
    assert pairs(network) == {frozenset({"Zoë Day", "Bo Li"}): 1}


def test_an_edge_list_from_r_is_no_matrix(write):
    network = lt.read(write("e.csv", ",V1,V2\n1,a,b\n2,b,c\n"))
    assert set(pairs(network)) == {frozenset("ab"), frozenset("bc")}


def ods_sheet(title, rows):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        if isinstance(value, str):
            text = f"<text:p>{value}</text:p>"
            return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    # LibreOffice pads a sheet to its full size.
    padding = (
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
    )
    return f'<table:table table:name="{title}">{body}{padding}</table:table>'


def test_an_opendocument_workbook(tmp_path):
    people = [
        ["Our people"],
        [None],
        ["id", "name", "skills", "profile_1", "profile_2"],
        ["007", "Zoë Day", "a;b", 0.5, 1],
        [7, "Bo Li", None, 0.25, 0],
    ]
    sheets = ods_sheet("People", people) + ods_sheet("Ties", [["From", "To"], ["007", 7]])
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "manifest")
    )
    with zipfile.ZipFile(tmp_path / "book.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", f"<manifest:manifest {spaces}/>")
        book.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>{sheets}"
            "</office:spreadsheet></office:body></office:document-content>",
        )
    check(lt.read(tmp_path / "book.ods"))
