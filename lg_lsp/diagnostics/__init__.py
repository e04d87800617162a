"""A sentence's findings: repairs, the judge, and one module a rule."""

from lg_lsp.diagnostics.catalog import RULES, Rule
from lg_lsp.diagnostics.examiner import Examination, Examiner
from lg_lsp.diagnostics.preferences import WORD_CLASSES, Preferences

__all__ = ["RULES", "WORD_CLASSES", "Examination", "Examiner", "Preferences", "Rule"]
