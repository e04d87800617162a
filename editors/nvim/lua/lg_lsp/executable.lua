-- Finds the server. It passes over the project's own environment, because Neovim never asks if a project is trusted.
local M = {}

-- This file is editors/nvim/lua/lg_lsp/executable.lua, perhaps behind a link.
local clone = vim.fn.fnamemodify(assert(vim.uv.fs_realpath(debug.getinfo(1, "S").source:sub(2))), ":h:h:h:h:h")
local is_in_clone = vim.uv.fs_stat(clone .. "/lg_lsp/__init__.py") ~= nil

M.how_to_install = ('Run "pipx install ." in %s, and restart Neovim.'):format(is_in_clone and clone or "lg-lsp's clone")
  .. " That needs Python 3.11 or later and a C++ compiler."

--- The bare name, if there is no server.
---@return string
function M.find()
  local candidates = { "lg-lsp", vim.fs.normalize("~/.local/bin/lg-lsp") }
  if is_in_clone then
    vim.list_extend(candidates, { clone .. "/.venv/bin/lg-lsp", clone .. "/.venv/Scripts/lg-lsp" })
  end
  for _, candidate in ipairs(candidates) do
    local path = vim.fn.exepath(candidate)
    if path ~= "" then
      return path
    end
  end
  return "lg-lsp"
end

--- Why the configured command cannot start, or nil if it can.
---@return string?
function M.problem()
  local cmd = vim.lsp.config.lg_lsp.cmd
  if type(cmd) == "table" and vim.fn.executable(cmd[1]) == 0 then
    return ('The server "%s" was not found.'):format(cmd[1])
  end
end

return M
