import pytest

from solver.files.decoding import decode
from tests.files.examples import refusal

JAPANESE = "便番号,出発地点\n1,髙島屋前Ⅲ①\n"
WESTERN = "trip,origin\n1,Zürich\n2,Gare de l’Est\n3,Málaga\n"


@pytest.mark.parametrize("text", [JAPANESE, WESTERN])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode(text, encoding):
    assert decode("f", text.encode(encoding))[0] == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (JAPANESE, "cp932"),
        ("1,髙島屋,駅\n", "cp932"),
        ("1,ｴｷﾏｴ,ｼﾔｸｼｮ\n", "cp932"),
        ("1,A棟,JR駅\n", "cp932"),
        ("ダイヤ,さくら台\n", "euc-jp"),
        (WESTERN, "cp1252"),
        ("1,Pré Vert,Orléans\n", "cp1252"),
        ("1,St Mary’s Road\n", "cp1252"),
        ("1,ÉCOLE,CHÂTEAU\n", "cp1252"),
        ("1,Île Verte,Straße\n", "cp1252"),
        ("1,Île,Ängel\n", "cp1252"),
        ("1,Café\n", "cp1252"),
    ],
)
def test_code_pages_are_told_apart(text, encoding):
    assert decode("f", text.encode(encoding)) == (text, encoding)


@pytest.mark.parametrize(("text", "encoding"), [("Нуте Семаме", "cp1251"), ("人民广场", "gbk"), ("서울시청", "cp949")])
def test_other_code_pages_must_be_named(text, encoding):
    data = f"a,b\n1,{text}\n".encode(encoding)
    assert "--encoding" in str(refusal(decode, "f", data))
    assert decode("f", data, encoding)[0] == f"a,b\n1,{text}\n"


def test_damaged_utf8_names_its_row():
    error = refusal(decode, "f", JAPANESE.encode() + b"2,\xff\n")
    assert (error.problems[0].row, error.problems[0].value) == (3, "ff")


def test_a_named_encoding_does_not_garble_a_utf8_file_beside_it():
    assert decode("f", JAPANESE.encode(), "cp932")[0] == JAPANESE


@pytest.mark.parametrize("encoding", ["klingon", "hex"])
def test_unknown_encoding(encoding):
    assert refusal(decode, "f", b"a\xe9", encoding).problems[0].value == encoding


def test_line_endings():
    assert decode("f", b"a\r\nb\rc\n\x1a")[0] == "a\nb\nc\n"
