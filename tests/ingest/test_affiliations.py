import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lowtension_neo4j.ingest.affiliations import (
    Listing,
    Register,
    Verdict,
    as_address,
    labelled,
    read_sites,
)
from lowtension_neo4j.ingest.records import Institution

READ = {
    "Duke Univ, Dept Biol, Durham, NC 27708 USA.": ("Duke Univ", "United States"),
    "DUKE UNIV,DEPT ANTHROPOL,DURHAM,NC 27706": ("Duke Univ", "United States"),
    "Wuhan Univ, Zhongnan Hosp, Wuhan 430072, Peoples R China.": ("Wuhan Univ", "China"),
    "UCL, Dept Anthropol, 14 Taviton St, London WC1H 0BW, England.": ("UCL", "United Kingdom"),
    "CNRS,URA 1295,7 RUE UNIV,STRASBOURG,FRANCE": ("CNRS", "France"),
    "ABT PHYSIOL,BEIM KUPFERHAMMER 8,D-7400 TUBINGEN,FED REP GER": ("", "Germany"),
    "Via Grottarossa 1035, I-00189 Rome, Italy.": ("", "Italy"),
    "Univ Hosp, Dept Surg, CH-4031 Basel, Switzerland.": ("Univ Hosp Basel", "Switzerland"),
    "Department of Health, Aalborg University, Denmark": ("Aalborg University", "Denmark"),
    "Division of Surgery, Mayo Clinic, Rochester, 200 First Street SW, 55905, United States": (
        "Mayo Clinic",
        "United States",
    ),
    "Department of Medicine, Chicago, 750 North Lake Shore Drive, 60611, USA": (
        "",
        "United States",
    ),
    "University of California, Davis, Sacramento, CA (R.J., J.L.S.).": (
        "University of California Davis",
        "United States",
    ),
    "1Department of Zoology, Kyoto University, Kyoto 606-8502 Japan. Electronic address: a@b.jp.": (
        "Kyoto University",
        "Japan",
    ),
    "Institut für Physik, Universität Wien, Wien, Österreich": ("Universität Wien", "Austria"),
    "Lund University, Lund, Sweden; Yale University, New Haven, USA": ("Lund University", "Sweden"),
    "Emory University, Atlanta, Georgia.": ("Emory University", "United States"),
    "Ilia State University, Tbilisi, Georgia": ("Ilia State University", "Georgia"),
    "Dartmouth College, Lebanon, New Hampshire": ("Dartmouth College", "United States"),
    "Macquarie University, Sydney, New South Wales": ("Macquarie University", ""),
    "University of Granada, Granada": ("University of Granada", ""),
    "Google, Mountain View, U.S.A.": ("Google", "United States"),
    "Lund University, Universitetsgatan 2, Lund Sweden": ("Lund University", "Sweden"),
    "Yonsei University, Seoul, Korea, Republic of": ("Yonsei University", "South Korea"),
    "Kim Chaek University, Pyongyang, Korea (North)": ("Kim Chaek University", "North Korea"),
    "Harbour College, Manama, Kingdom of Bahrain": ("Harbour College", "Bahrain"),
    "Dune University, Santa Fe, New Mexico": ("Dune University", "United States"),
    "Quay University, Taipa, Macau, China": ("Quay University", "Macao"),
    "Freelance researcher, Berlin, Germany": ("", "Germany"),
    "National Heart, Lung and Blood Institute, Bethesda, MD": (
        "National Heart, Lung and Blood Institute",
        "United States",
    ),
    "": ("", ""),
}
ONE = [
    (
        "Univ Antananarivo, Dept Biol Anim, Antananarivo 101, Madagascar.",
        "UNIV ANTANANARIVO,FAC SCI,ANTANANARIVO,MADAGASCAR",
        "Département de Biologie, Université d'Antananarivo, Madagascar",
        "Faculty of Sciences, The University of Antananarivo",
    ),
    ("Univ Goettingen, Gottingen, Germany", "Universität Göttingen, Deutschland"),
    ("Univ Hamburg, D-20146 Hamburg, Germany", "Hamburg University, Hamburg, Germany"),
    ("Univ Bern, Bern, Switzerland", "Univ Hosp Bern, Inselspital, CH-3010 Bern, Switzerland"),
    ("Univ Calif Davis, Davis, CA 95616 USA", "University of California, Davis, CA, USA"),
    ("Univ Miami, Miami, FL USA", "University of Miami Miller School of Medicine, Miami, FL"),
    ("Brown Univ, Providence, RI USA", "Alpert Medical School of Brown University, RI"),
    ("Jilin Univ, Changchun, Peoples R China", "Second Hosp Jilin Univ, Peoples R China"),
    ("Univ Paris 06, Paris, France", "Université Paris VI, France"),
    (
        "Deutsch Primatenzentrum GmbH, Gottingen, Germany",
        "Deutsches Primatenzentrum, Göttingen, Germany",
    ),
    ("Univ Tubingen, Tubingen, Germany", "Eberhard Karls Univ Tuebingen, Tubingen, Germany"),
    ("Duke Univ, Durham, NC 27708 USA", "Duke Lemur Ctr, Durham, NC 27705 USA"),
    ("Goethe Univ, Frankfurt, Germany", "Goethe Univ Frankfurt, Frankfurt, Germany"),
    ("UCL Energy Inst, London, England", "University College London, London, UK"),
    (
        "German Primate Ctr, Leibniz Inst Primate Res, Gottingen, Germany",
        "Leibniz Inst Primate Res, German Primate Ctr, Gottingen, Germany",
    ),
    ("Harvard Univ, Quay Gen Hosp, Boston, MA USA", "Quay Gen Hosp, Dept Surg, Boston, MA USA"),
    ("Dune Inst, Kellnerweg 4, Kessel, Germany", "Sand Ctr, Kellnerweg 4, Kessel, Germany"),
    ("Curtin Univ, Perth, Australia", "Curtin University, Perth, WA"),
]
TWO = [
    ("Univ Washington, Seattle, WA USA", "Washington Univ, St Louis, MO USA"),
    ("Univ Vienna, Vienna, Austria", "Med Univ Vienna, Vienna, Austria"),
    ("Shanghai Univ, Shanghai, China", "ShanghaiTech Univ, Shanghai, China"),
    ("Nanjing Univ, Nanjing, China", "Nanjing Univ Chinese Med Hosp, Nanjing, China"),
    ("Univ Lyon 1, Lyon, France", "Univ Lyon 2, Lyon, France"),
    ("Northeastern Univ, Boston, MA USA", "Northeastern Univ, Shenyang, Peoples R China"),
    ("Univ Hosp, Essen, Germany", "Univ Hosp, Kiel, Germany"),
    ("University of California, Irvine, USA", "University of California, Berkeley, USA"),
    ("Indian Inst Technol, Kharagpur 721302, India", "Indian Inst Technol, Kanpur, India"),
    (
        "Chinese Acad Sci, Inst Zool, Beijing, Peoples R China",
        "Chinese Acad Sci, Inst Bot, Beijing, Peoples R China",
    ),
    ("Georgetown Univ, Washington, DC USA", "George Washington Univ, Washington, DC USA"),
    ("Univ Kentucky, Lexington, KY USA", "Kent State Univ, Kent, OH USA"),
]
ALL = [*READ, *(address for group in ONE + TWO for address in group)]


def sites(addresses, aliases=None, verdicts=(), unified=None):
    """Each address is that of another person, on a paper of their own."""
    listings = [
        Listing(((text, text),), tuple(map(Institution, (unified or {}).get(text, ()))))
        for text in addresses
    ]
    return read_sites(listings, aliases or {}, verdicts)


def read(addresses, *more, **named):
    found, _ = sites(addresses, *more, **named)
    return [found[address][0][:2] for address in addresses]


def institutions(*given, **named):
    return [institution for institution, _ in read(*given, **named)]


@pytest.mark.parametrize("address", READ)
def test_an_address_gives_its_institution_and_country(address):
    assert read([address]) == [READ[address]]


@pytest.mark.parametrize("addresses", ONE)
def test_spellings_of_an_institution_are_one(addresses):
    (only,) = set(read(addresses))
    assert all(only)


@pytest.mark.parametrize("addresses", TWO)
def test_different_institutions_stay_apart(addresses):
    assert len(set(institutions(addresses)) - {""}) == 2


def test_the_name_is_spelled_out_where_any_address_does_so():
    assert institutions(ONE[0])[0] == "University of Antananarivo"


def test_a_town_is_no_institution():
    assert institutions(["Boston, USA", "Google, Boston, USA"]) == ["", "Google"]


def test_an_address_with_semicolons_names_each_institution():
    address = "Lund University, Lund, Sweden; Yale University, New Haven, USA"
    found = [site[:2] for site in sites([address])[0][address]]
    assert found == [("Lund University", "Sweden"), ("Yale University", "United States")]


def test_unified_names_serve_other_records_and_a_system_makes_no_colleagues():
    unified = {
        "Univ Quay, Dept Biol, Alden, MD USA": ["University System of Dune", "Quay University"],
        "Marsh Hosp, Tarn, MD USA": ["University System of Dune", "Tarn University", "Marsh Hosp"],
    }
    addresses = [*unified, "Marsh Hospital, Tarn, United States"]
    expected = ["Quay University", "Tarn University", "Tarn University"]
    assert institutions(addresses, unified=unified) == expected


def test_an_id_makes_one_institution_of_two_names():
    texts = "Harbour Institute, Norway", "Havneinstituttet, Norway"
    listings = [Listing(((each, each),), (Institution("", ("ror:1",), each),)) for each in texts]
    found, _ = read_sites(listings, {})
    assert {found[each][0].institution for each in texts} == {"Harbour Institute"}


@pytest.mark.parametrize(
    ("code", "country"),
    [("CA", "Canada"), ("de", "Germany"), ("GE", "Georgia"), ("HK", "Hong Kong"), ("", "")],
)
def test_a_code_is_never_taken_for_a_state(code, country):
    assert read([as_address("Acme University", code)]) == [("Acme University", country)]


def test_aliases_join_rename_and_remove():
    addresses = [
        "Lemur Ctr, Durham, NC USA",
        "Duke Univ, Durham, NC USA",
        "Home Office, Acme, Hong Kong, Hong Kong",
    ]
    aliases = {"lemur center": "Duke University", "Acme": "", "Hong Kong": "China"}
    every = aliases | {"Smith, J": "Smith, John", "Chad": "Chad Li"}
    duke = ("Duke University", "United States")
    assert read(addresses, every) == [duke, duke, ("", "China")]
    assert sites(addresses, every)[1] == set(aliases)


@pytest.mark.parametrize(
    "names", [("Duke Lemur Ctr", "Duke Univ"), ("Duke Univ", "Duke Lemur Ctr")]
)
def test_the_user_can_part_two_institutions_and_join_them_again(names):
    addresses = ["Duke Lemur Ctr, Durham, NC USA", "Duke Univ, Durham, NC USA"]
    two, one = Verdict(*names, are_one=False), Verdict(*names, are_one=True)
    assert institutions(addresses, verdicts=[two]) == ["Duke Lemur Ctr", "Duke Univ"]
    assert institutions(addresses, verdicts=[two, one]) == [names[1]] * 2


@pytest.mark.parametrize(
    "typed",
    [
        "Universität Tübingen",
        "Tubingen University",
        "Eberhard Karls University of Tübingen",
        "ZMBP",
    ],
)
def test_an_institution_is_found_under_any_spelling(typed):
    name = "Univ Tubingen"
    names = [name, "Med Univ Tubingen", "Univ Hamburg"]
    assert Register(names, [labelled(name, "ZMBP, Tubingen, Germany")]).find(typed) == [name]


@settings(max_examples=20, deadline=None)
@given(st.permutations(ALL))
def test_order_does_not_matter(shuffled):
    assert sites(shuffled) == sites(ALL)


@settings(max_examples=200, deadline=None)
@given(st.lists(st.text(max_size=6) | st.sampled_from([", ", "; ", "Univ ", "USA", "Hosp", "1"])))
def test_any_text_is_read(pieces):
    (institution,) = institutions(["".join(pieces)])
    assert institution == institution.strip()


def test_branches_under_one_acronym_are_akin():
    register = Register(["SINTEF", "SINTEF Community", "Univ Oslo", "UNIV BERN", "UNIV BONN"])
    assert register.akin("SINTEF Community") == ["SINTEF"]
    assert register.akin("UNIV BERN") == []
