-- Talks to the server that is attached to a buffer.
local M = {}

---@param message string
function M.complain(message)
  vim.notify("lg-lsp: " .. message, vim.log.levels.WARN)
end

--- `vim.lsp.is_enabled` is missing from the first releases of 0.11.
---@return boolean
function M.is_enabled()
  if vim.lsp.is_enabled then
    return vim.lsp.is_enabled("lg_lsp")
  end
  return vim.lsp._enabled_configs.lg_lsp ~= nil
end

--- Complains if there is none.
---@param buffer integer
---@return vim.lsp.Client?
function M.attached(buffer)
  local client = vim.api.nvim_buf_is_loaded(buffer) and vim.lsp.get_clients({ name = "lg_lsp", bufnr = buffer })[1]
  if client then
    return client
  end
  M.complain("The server is not attached to the document. See :checkhealth lg_lsp")
end

function M.fix_all()
  local buffer = vim.api.nvim_get_current_buf()
  local client = M.attached(buffer)
  if client then
    local arguments = { { uri = vim.uri_from_bufnr(buffer) } }
    client:exec_cmd({ title = "Fix all", command = "lg-lsp.fixAll", arguments = arguments }, { bufnr = buffer })
  end
end

--- Neovim itself only writes a line in its log when a server is missing.
---@param filetype string
function M.warn_if_missing(filetype)
  if not M.is_enabled() or not vim.list_contains(vim.lsp.config.lg_lsp.filetypes or { filetype }, filetype) then
    return
  end
  local executable = require("lg_lsp.executable")
  local problem = executable.problem()
  if problem then
    vim.notify_once(("lg-lsp: %s %s"):format(problem, executable.how_to_install), vim.log.levels.WARN)
  end
end

return M
