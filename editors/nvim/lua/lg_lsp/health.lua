local M = {}

local health = vim.health
local TIMEOUT_MILLISECONDS = 30000

---@return vim.SystemCompleted
local function run(command, input)
  local started, process = pcall(vim.system, command, { text = true, stdin = input })
  if not started then
    return { code = -1, signal = 0, stdout = "", stderr = process }
  end
  return process:wait(TIMEOUT_MILLISECONDS)
end

local function check_server()
  local executable = require("lg_lsp.executable")
  local cmd, problem = vim.lsp.config.lg_lsp.cmd, executable.problem()
  if problem then
    return health.error(problem, executable.how_to_install)
  end
  -- What comes before "serve" starts lg-lsp, as "python -m lg_lsp" does.
  local serve = type(cmd) == "table" and vim.fn.index(cmd, "serve") or -1
  if serve < 1 then
    return health.info("The server has a command of your own, which is not tried here.")
  end
  local function lg_lsp(arguments, input)
    return run(vim.list_extend(vim.list_slice(cmd, 1, serve), arguments), input)
  end

  local name, answer = table.concat(cmd, " ", 1, serve), lg_lsp({ "--version" })
  local version = answer.code == 0 and answer.stdout:match("lg%-lsp %S+")
  if not version then
    local output = vim.trim(answer.stderr .. answer.stdout)
    return health.error(("%s does not run as lg-lsp: %s"):format(name, output), executable.how_to_install)
  end
  health.ok(("%s, at %s"):format(version, name))

  answer = lg_lsp({ "check", "--no-cache", "-" }, "This is a test.\n")
  if answer.code == 0 or answer.code == 1 then
    health.ok("The configuration and the dictionary load in " .. vim.fn.getcwd())
  else
    health.error("A trial check failed: " .. vim.trim(answer.stderr))
  end
end

local function check_clients()
  if not require("lg_lsp.client").is_enabled() then
    return health.warn("The server is not enabled.", 'Add vim.lsp.enable("lg_lsp") to init.lua.')
  end
  health.ok("Enabled for " .. table.concat(vim.lsp.config.lg_lsp.filetypes or { "every file type" }, ", "))
  local clients = vim.lsp.get_clients({ name = "lg_lsp" })
  for _, client in ipairs(clients) do
    local buffers = vim.tbl_count(client.attached_buffers)
    health.ok(("Attached to %d buffer(s) in %s"):format(buffers, client.root_dir or "no project"))
  end
  if #clients == 0 then
    health.info("No server is running. One starts when you open a file of those types.")
  end
  health.info("The log is " .. vim.lsp.log.get_filename())
end

function M.check()
  health.start("lg-lsp")
  if vim.fn.has("nvim-0.11") == 0 then
    return health.error("The plugin needs Neovim 0.11 or later.")
  end
  check_server()
  check_clients()
end

return M
