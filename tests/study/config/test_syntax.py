import pytest
import yaml

from rqalines.study.config import ConfigError, check_syntax, read_assignment

FAULTS = {
    "a forgotten dash": (
        b"series:\n  - path: a.csv\n    dim: 2\n    path: b.csv\n",
        "line 4: .*path is given twice, first in line 2",
    ),
    "a key twice in JSON": (b'{"seed": 1,\n\t"seed": 2}', "line 2: .*seed is given twice"),
    "an open bracket": (b"seed: 1\nar2: [0.7,\n  0.1\nsemi: true\n", "line 2: not valid YAML"),
    "a wrong indent": (b"a:\n  b: 1\n  c:\n    d: 1\n   e: 2\n", "line 5: not valid YAML"),
    "Windows-1252": ("seed: 1\n# Rössler\n".encode("cp1252"), "line 2: not UTF-8"),
    "UTF-16": ("seed: 1\n".encode("utf-16"), "UTF-16"),
    "UTF-16 unmarked": ("seed: 1\n".encode("utf-16-le"), "UTF-16"),
    "an escape": (b"seed: 1\n\x1b[2J: 1\n", "line 2: .*U\\+001B"),
    "an escape twice": (b'"\\e": 1\n"\\e": 2\n', r"\\x1b is given twice"),
    "octal": (b"seed: 010\n", "reads 010 as 8"),
    "base 60": (b"series: [{path: a, lines: 10:20}]\n", "reads 10:20 as 620; put it in quotes"),
    "no date": (b"name: 2024-13-01\n", "line 1: .*quotes"),
    "no mapping": (b"# nothing\n", "no settings"),
}


@pytest.mark.parametrize(("content", "message"), FAULTS.values(), ids=FAULTS)
def test_a_fault_gives_one_line_with_its_file_and_place(tmp_path, content, message):
    (file := tmp_path / "mine.yaml").write_bytes(content)
    with pytest.raises(ConfigError, match=rf"mine\.yaml.*{message}") as caught:
        check_syntax(file)
    assert str(caught.value).isprintable()


def test_sound_yaml_is_read(tmp_path):
    text = "a: &a {x: 0, y: 007, z: 0.05}\nb: {<<: *a, x: 2}\nc: Rössler\n"
    (file := tmp_path / "mine.yaml").write_text(text, encoding="utf-8-sig")
    assert check_syntax(file) == yaml.safe_load(text)


@pytest.mark.parametrize(
    "value", ["false", "1e3", "[{path: a=b.csv, column: 2}, {path: c, column: '2', grid: true}]"]
)
def test_a_value_of_the_command_line_means_what_it_does_in_a_file(value):
    assert read_assignment(f"key={value}") == yaml.safe_load(f"key: {value}")
