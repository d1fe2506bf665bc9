"""Any bytes give records or the project's own error."""

import gzip
import os
import resource
import sys
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lowtension_neo4j as lt
from lowtension_neo4j.ingest.formats import FORMATS
from tests.ingest.formats.samples import NETWORKS, PAPERS
from tests.support import start_command

SAMPLES = [
    *PAPERS.values(),
    *NETWORKS.values(),
    "id,name,skills,profile_1,profile_2\n1,A B,x;y,0.5,1\n2,C D,,0,1e3\n",
    "author\tvenue\tpapers\n1\t0\t4\n2\t1\t5\n",
    "title,author,co-authors\nT,\"[{'given': 'A', 'family': 'Bb'}, ['Cc', 'D']]\",E Ff\n",
    "title,author1_fname,author1_lname,Lens ID,Inventors\nT,A,Bb,1,VAN CC JR D;;EE F\n",
    "a,b,c\n0,1,0\n1,0,2\n0,2,0\n",
    ",V1,V2,V3\n1,0,1,0\n2,1,0,x\n3,0,1,0\n",
    "# edges\n1 2\n2 3 0.5\n",
]
PIECES = [
    *(bytes([byte]) for byte in b'{}[]()<>"\\,;|&@#%=*\n\t\0\xff'),
    b"null",
    b"1e999",
    b"\\ud800",
    b"9" * 5000,
]
EDITS = st.tuples(
    st.floats(0, 1), st.integers(0, 30), st.sampled_from([b"", *PIECES]) | st.binary(max_size=4)
)


@settings(max_examples=10 * settings.default.max_examples)
@given(
    st.sampled_from(SAMPLES),
    st.lists(EDITS, max_size=5),
    st.none() | st.none() | st.sampled_from(FORMATS),
)
def test_damaged_files(tmp_path_factory, sample, edits, chosen_format):
    data = sample.encode()
    for share, removed, inserted in edits:
        place = int(share * len(data))
        data = data[:place] + inserted + data[place + removed :]
    path = tmp_path_factory.getbasetemp() / "fuzzed"
    path.write_bytes(data)
    with suppress(lt.LowtensionError):
        network = lt.read(path, format=chosen_format)
        assert len(set(network.ids)) == len(network.names) == len(network.profiles)
        assert all(network.ids)
        "".join([*network.ids, *network.names, *network.holders]).encode()


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
STRINGS = "".join(f"@string{{s{n + 1} = s{n} # s{n}}}\n" for n in range(60))
BOMBS = {
    "decompressed size": lambda: gzip.compress(b"source,target\n" + b"\n" * 2**24) * 200,
    "field length": lambda: b"id,name\n1," + b"x" * 2**21,
    "bibtex field length": lambda: b"@book{a, author = {A B}, title = {" + b"x" * 2**21 + b"}}",
    "json nesting": lambda: b'[{"title": "T", "author": ' + b"[" * 10**6,
    "xml nesting": lambda: b"<dblp>" + b"<a>" * 10**6,
    "bibtex nesting": lambda: b"@book{a, title = " + b"{" * 10**6,
    "gml nesting": lambda: b"graph [" + b" a [" * 10**6,
    "entities": lambda: f'<!DOCTYPE dblp [<!ENTITY e0 "ha">{LAUGHS}]><dblp>&e9;</dblp>'.encode(),
    "strings": lambda: f"@string{{s0 = {{ha}}}}\n{STRINGS}@book{{a, author = s60}}".encode(),
    "dimensions": lambda: b"id,profile\n1," + b"0;" * 5000 + b"0",
}


@pytest.mark.parametrize("kind", BOMBS)
def test_input_beyond_the_limits_is_refused_under_a_memory_cap(write, kind):
    def cap_memory():
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))

    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    path = write("bomb", BOMBS[kind]())
    with start_command("people", "--from", path, preexec_fn=cap_memory, env=one_thread) as command:
        error = command.communicate()[1].splitlines()[-1]
    assert command.returncode == 1
    assert str(path) in error
    assert "limit" in error


def test_nothing_outside_an_xml_file_is_read(write):
    secret = write("secret.txt", "Top Secret")
    document = f'<!DOCTYPE dblp [<!ENTITY x SYSTEM "{secret.as_uri()}">]>'
    document += "<dblp><book><author>&x;</author></book></dblp>"
    with pytest.raises(lt.InputError, match="entity x is external"):
        lt.read(write("dblp.xml", document))
