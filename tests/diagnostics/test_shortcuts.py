"""The guide and the screen save work, and must never be the cause of a finding."""

import pytest

from lg_lsp.diagnostics import RULES, Examiner
from lg_lsp.diagnostics.alternatives import Slips
from lg_lsp.diagnostics.assessment import QUICK, Assessor
from lg_lsp.diagnostics.evidence import LATE, gather, impression
from lg_lsp.diagnostics.passage import Passage
from lg_lsp.diagnostics.search import RepairSearch
from lg_lsp.engine import Parser

EXAMPLES = [Passage(text) for rule in RULES.values() for pair in rule.examples for text in pair]
SOUND = Passage("The server writes each request to a log, and removes the oldest file when the disk is full.")


@pytest.fixture(scope="module")
def assessor(english):
    return Assessor(Parser(english))


def test_they_change_no_finding_of_the_documented_examples(english, monkeypatch):
    found = Examiner(english).findings(EXAMPLES)
    monkeypatch.setattr("lg_lsp.engine.parser.GUIDE_FILE", "no such file")
    monkeypatch.setattr("lg_lsp.diagnostics.verdicts.SCREEN_FILE", "no such file")
    thorough = Examiner(english)
    assert found == [thorough.examine(passage.text).findings for passage in EXAMPLES]


def test_the_guide_saves_most_of_the_work(assessor):
    (sentence,) = assessor.glance([SOUND])
    parser = assessor.parser
    guided = parser.parse(parser.guide.narrow(sentence.weighed, sentence.context), QUICK)
    assert sentence.guided
    assert guided.work < parser.parse(sentence.weighed, QUICK).work / 2


def test_the_linkage_that_is_shown_is_the_best_of_all(english, assessor):
    examination, whole = Examiner(english).examine(SOUND.text), assessor.assess(SOUND)
    assert (examination.linkage, examination.count) == (whole.linkage, whole.count)
    assert assessor.glance([SOUND])[0].count < whole.count


def test_a_sentence_in_doubt_is_parsed_whole(assessor):
    assert [each.guided for each in assessor.glance([Passage("The cables is broken."), SOUND])] == [False, True]


def test_the_screen_is_shown_what_it_was_trained_on(english, assessor):
    search = RepairSearch(assessor, Slips(english.folder))
    repairs = [repair for passage in EXAMPLES[::2] for repair in search.repairs(assessor.assess(passage))]
    assert len(repairs) > 20
    for repair in repairs:
        early = {name: value for name, value in gather(repair).items() if not name.startswith(LATE)}
        assert impression(repair.before, repair.proposal) == early
