"""A sentence's findings."""

from lg_lsp.diagnostics.examiner import Examination, Examiner

__all__ = ["Examination", "Examiner"]
