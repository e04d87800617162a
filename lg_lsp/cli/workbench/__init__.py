"""The workbench behind `lg-lsp parse`, for people who write dictionaries. It speaks link-parser's language."""
