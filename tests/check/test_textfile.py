# ruff: noqa: RUF001
import pytest

from elastoproof.problems import InputError
from elastoproof.verify.textfile import read_text

JAPANESE = "半無限弾性体の表面に作用する荷重について、応力 σ を求める。\n$\\sigma_z = 1$\n"
RUSSIAN = "Напряжения в упругом полупространстве под круглой нагрузкой на его поверхности.\n"
CHINESE = "我们在这个问题中研究弹性半空间表面上的圆形荷载，并且给出了应力和位移的结果。\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((JAPANESE, name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        *((JAPANESE, name) for name in ("utf-32", "utf-32-le", "utf-32-be")),
        *((JAPANESE, name) for name in ("cp932", "euc_jp", "iso2022_jp")),
        ("z,σz\n1,2\n", "cp932"),
        ("深さ,応力\n1,2\n", "cp932"),
        ("Größe [µm];σ [N/mm²];20 °C\n".replace("σ", "s"), "cp1252"),
        ("Poisson’s ratio, “exact” – déjà vu\n", "cp1252"),
        ("Poisson’s ratio\n", "cp1252"),
        (RUSSIAN, "cp1251"),
        (CHINESE, "gb18030"),
        ("", "utf-8"),
    ],
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_the_encoding_and_the_line_ending_do_not_matter(tmp_path, text, encoding, ending):
    (tmp_path / "f").write_bytes(text.replace("\n", ending).encode(encoding))
    assert read_text(tmp_path / "f") == text


def test_a_code_page_that_cannot_be_told_must_be_named(tmp_path):
    (tmp_path / "f").write_bytes("one\nσ = τ\n".encode("cp1253"))
    with pytest.raises(InputError, match="line 2: cannot tell the encoding"):
        read_text(tmp_path / "f")
    assert read_text(tmp_path / "f", "cp1253") == "one\nσ = τ\n"


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (b"12345", {"max_bytes": 4}, "larger than the limit of 4 bytes"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", {}, "not a text file"),
        (b"a", {"encoding": "klingon"}, "unknown encoding"),
        (b"a", {"encoding": "hex"}, "unknown encoding"),
        (JAPANESE.encode() + b"\xff", {}, "line 3: not valid utf-8"),
    ],
)
def test_refusals_name_the_cause(tmp_path, data, options, cause):
    (tmp_path / "f").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        read_text(tmp_path / "f", **options)


def test_a_missing_file_is_bad_input(tmp_path):
    with pytest.raises(InputError, match="No such file"):
        read_text(tmp_path / "absent")
