-- Run as: nvim --clean -n --headless -l neovim.lua FILE COMMAND...
-- Opens the file as a user would, and prints what the editor shows as JSON.
vim.lsp.config("lg_lsp", { cmd = vim.list_slice(arg, 2), filetypes = { "markdown", "text" } })
vim.lsp.enable("lg_lsp")
vim.cmd.edit(arg[1])

local function await(what, condition)
  assert(vim.wait(120000, condition, 20), "no " .. what)
end

local function warnings()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.WARN })
end

await("diagnostic", function() return #warnings() > 0 end)
local diagnostic = warnings()[1]
vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })

vim.lsp.buf.hover()
await("hover", function() return vim.b.lsp_floating_preview ~= nil end)
local hover = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview), 0, -1, true)

vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.isPreferred end })
await("fix", function() return vim.bo.modified and #warnings() == 0 end)

io.write(vim.json.encode({
  code = diagnostic.code,
  hover = table.concat(hover, "\n"),
  fixed = vim.api.nvim_get_current_line(),
}))
