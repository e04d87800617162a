-- The split that shows a sentence's linkage.
local clients = require("lg_lsp.client")

local M = {}

local NARROWEST = 20 -- The server folds to no less.
local MOST_READINGS = 100 -- The server offers no more, though the sentence may have them.
local CONTENT_MODIFIED = vim.lsp.protocol.ErrorCodes.ContentModified
local WINDOW_OPTIONS = {
  colorcolumn = "",
  foldcolumn = "0",
  list = false,
  number = false,
  relativenumber = false,
  signcolumn = "no",
  spell = false,
  wrap = false,
}
local namespace = vim.api.nvim_create_namespace("lg_lsp.linkage")

---@class lg_lsp.Subject
---@field source integer The document's buffer.
---@field mark integer An extmark, which stays in the sentence as the document is edited.
---@field folded boolean
---@field reading integer From 0.
---@field readings integer

local subject ---@type lg_lsp.Subject?
local split ---@type integer? The buffer.
local requests = 0
local request

local function step(by)
  local reading = math.max(0, math.min(subject.reading + by * vim.v.count1, subject.readings - 1))
  if reading ~= subject.reading then
    subject.reading = reading
    request(subject)
  end
end

local function create_buffer()
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(buffer, "lg-lsp://linkage")
  vim.bo[buffer].bufhidden = "wipe"
  vim.keymap.set("n", "]]", function() step(1) end, { buffer = buffer, desc = "Next reading" })
  vim.keymap.set("n", "[[", function() step(-1) end, { buffer = buffer, desc = "Previous reading" })
  vim.keymap.set("n", "q", "<Cmd>bwipeout<CR>", { buffer = buffer, nowait = true, desc = "Close the linkage" })
  vim.bo[buffer].filetype = "lg_linkage"
  return buffer
end

--- The split's window in this tab page.
local function find_window()
  local window = split and vim.fn.bufwinid(split) or -1
  return window ~= -1 and window or nil
end

local function open_window()
  if not (split and vim.api.nvim_buf_is_valid(split)) then
    split = create_buffer()
  end
  local window = find_window() or vim.api.nvim_open_win(split, false, { split = "below", win = -1 })
  for name, value in pairs(WINDOW_OPTIONS) do
    vim.wo[window][0][name] = value
  end
  return window
end

local function lines_of(linkage)
  local which, keys = "The only reading", "q close"
  if linkage.readings > 1 then
    local best = linkage.readings >= MOST_READINGS and "the best " or ""
    which = ("Reading %d of %s%d"):format(linkage.reading + 1, best, linkage.readings)
    keys = "]] next, [[ previous, q close"
  end
  local text = { ("%s, at a cost of %.2f.  (%s)"):format(which, linkage.cost, keys) }
  if type(linkage.violation) == "string" then
    table.insert(text, "It breaks a rule: " .. linkage.violation)
  end
  vim.list_extend(text, { "", linkage.diagram })
  return vim.split(table.concat(text, "\n"), "\n", { trimempty = true })
end

local function draw(linkage)
  local window, lines = open_window(), lines_of(linkage)
  vim.bo[split].modifiable = true
  vim.api.nvim_buf_set_lines(split, 0, -1, true, lines)
  vim.bo[split].modifiable = false
  if #vim.api.nvim_tabpage_list_wins(0) > 1 then
    vim.api.nvim_win_set_height(window, math.min(#lines, math.floor(vim.o.lines * 2 / 3)))
  end
  return window
end

---@param wanted lg_lsp.Subject
function request(wanted)
  local client = clients.attached(wanted.source)
  if not client then
    return
  end
  local row, column = unpack(vim.api.nvim_buf_get_extmark_by_id(wanted.source, namespace, wanted.mark, {}))
  local line = vim.api.nvim_buf_get_lines(wanted.source, row, row + 1, false)[1] or ""
  local window = find_window()
  local columns = window and vim.api.nvim_win_get_width(window) or vim.o.columns
  local params = {
    textDocument = { uri = vim.uri_from_bufnr(wanted.source) },
    position = { line = row, character = vim.str_utfindex(line, client.offset_encoding, column, false) },
    reading = wanted.reading,
    width = wanted.folded and math.max(columns, NARROWEST) or nil,
  }
  requests = requests + 1
  local number = requests
  client:request("lg-lsp/linkage", params, function(failure, linkage)
    local is_step = wanted == subject
    if number ~= requests or (is_step and not find_window()) then
      return
    elseif failure and failure.code == CONTENT_MODIFIED then
      return request(wanted)
    elseif failure or not linkage then
      return clients.complain(failure and failure.message or "There is no linked sentence at the cursor.")
    end
    if subject and not is_step and vim.api.nvim_buf_is_valid(subject.source) then
      vim.api.nvim_buf_del_extmark(subject.source, namespace, subject.mark)
    end
    subject, wanted.reading, wanted.readings = wanted, linkage.reading, linkage.readings
    local drawn = draw(linkage)
    -- Someone who has started typing meanwhile keeps the cursor.
    if not is_step and vim.api.nvim_get_mode().mode == "n" then
      vim.api.nvim_set_current_win(drawn)
    end
  end, wanted.source)
end

--- Shows the sentence at the cursor.
---@param reading integer From 0.
---@param folded boolean
function M.show(reading, folded)
  local source = vim.api.nvim_get_current_buf()
  if source == split then
    subject.reading, subject.folded = reading, folded
    return request(subject)
  end
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local mark = vim.api.nvim_buf_set_extmark(source, namespace, row - 1, column, {})
  request({ source = source, mark = mark, folded = folded, reading = reading, readings = 1 })
end

return M
