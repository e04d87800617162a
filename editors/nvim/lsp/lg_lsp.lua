---@type vim.lsp.Config
return {
  cmd = { require("lg_lsp.executable").find(), "serve", "--stdio" },
  filetypes = {
    "asciidoc",
    "gitcommit",
    "html",
    "markdown",
    "markdown.mdx",
    "mdx",
    "org",
    "plaintex",
    "quarto",
    "rmd",
    "rst",
    "tex",
    "text",
    "typst",
  },
  root_markers = { "lg-lsp.toml", ".git" },
}
