"""The commands, flags, choices and environment variables of the releases."""

import re
from functools import cache

import pytest

from promises.stored import lines, words_by_key
from support import run, write_catalog

FLAGS = {command: flags for (command,), flags in words_by_key("commands.txt").items()}
CHOICES = words_by_key("choices.txt")


@cache
def options(command):
    """The entry of `--help` for each flag."""
    text = run(*command.split()[1:], "--help").stdout
    entries = re.findall(r"(?m)^ {1,4}(-[-\w]+(?:, -[-\w]+)*)(.*(?:\n {5,}.*)*)", text)
    return {flag: entry for flags, entry in entries for flag in flags.split(", ")}


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    """A folder whose catalog has one exponential member, which has every part and every sequence."""
    folder = tmp_path_factory.mktemp("small")
    more = "identities: g = 1 + z*g, objects: {kind: permutations}"
    write_catalog(folder, f"  - {{id: lah, kind: exponential, g: 1/(1-z), {more}}}\n")
    return folder


@pytest.mark.parametrize("command", FLAGS)
def test_each_command_keeps_its_flags(command):
    assert set(FLAGS[command]) - set(options(command)) == set()


@pytest.mark.parametrize(("command", "flag"), CHOICES)
def test_each_flag_offers_its_choices(command, flag):
    assert (
        set(CHOICES[command, flag])
        - set(re.findall(r"[-\w]+", re.sub(r"-\n +", "-", options(command)[flag])))
        == set()
    )


@pytest.mark.parametrize(
    ("words", "flag"),
    [
        ("show lah", "--format"),
        ("show lah --format latex", "--part"),
        ("show lah --format latex", "--align"),
        ("show lah --format latex", "--upper"),
        ("terms lah", "--format"),
        ("draw lah --size 2", "--format"),
    ],
)
def test_each_choice_of_a_form_prints_something_of_its_own(small, words, flag):
    choices = CHOICES[f"riordan {words.split()[0]}", flag]
    printed = {run(*words.split(), flag, choice, cwd=small).stdout.strip() for choice in choices}
    assert len(printed - {""}) == len(choices)


@pytest.mark.parametrize(
    ("style", "commands"),
    [("booktabs", {"toprule"}), ("longtable", {"toprule", "longtable"}), ("plain", set()), ("jis", set())],
)
def test_each_style_needs_the_packages_that_it_did(small, style, commands):
    words = set(re.findall("[a-z]+", run("table", "lah", "--style", style, cwd=small).stdout))
    assert words & {"toprule", "longtable"} == commands and words & {"tabular", "longtable"}


def test_each_column_is_set(small):
    columns = lines("columns.txt")
    text = run("table", "lah", "--columns", ",".join(columns), "--style", "plain", cwd=small).stdout
    assert max(row.count("&") for row in text.split("\\\\")) >= len(columns) - 1


def test_each_limit_can_be_set():
    settings = [word for name in lines("limits.txt") for word in ("--limit", f"{name}=1000000")]
    assert run("terms", "--g", "1/(1-z)", "--terms", 3, *settings).stdout == "1, 1, 1\n"


def test_the_variable_and_the_flag_set_a_limit():
    words, env = ("terms", "--g", "1/(1-z)", "--terms", 50), {"RIORDAN_LIMITS": "terms=40"}
    assert run(*words, env=env, status=2).stdout == ""
    assert run(*words, "--limit", "terms=1000", env=env).stdout.count("1") == 50


def test_the_variable_moves_the_cache(tiny_copy, tmp_path):
    assert "A000003" in run("oeis", "search", "9,32,126", env=tiny_copy).stdout
    assert run("oeis", "search", "9,32,126", env={"RIORDAN_CACHE": tmp_path}, status=2).stdout == ""


def test_the_variable_for_the_address_is_offered():
    assert "RIORDAN_OEIS_URL" in "".join(options("riordan oeis update")["--url"].split())
