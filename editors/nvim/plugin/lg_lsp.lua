if vim.g.loaded_lg_lsp or vim.fn.has("nvim-0.11") == 0 then
  return
end
vim.g.loaded_lg_lsp = true

vim.api.nvim_create_user_command("LgLinkage", function(command)
  require("lg_lsp.linkage").show(math.max(command.count - 1, 0), not command.bang)
end, { bang = true, bar = true, count = 1, desc = "Show the linkage of the sentence at the cursor" })

vim.api.nvim_create_user_command("LgFixAll", function()
  require("lg_lsp.client").fix_all()
end, { bar = true, desc = "Apply every confident fix" })

vim.api.nvim_create_autocmd("FileType", {
  group = vim.api.nvim_create_augroup("lg_lsp", {}),
  desc = "Say how to install lg-lsp if it is missing",
  callback = function(event)
    if package.loaded["vim.lsp"] and vim.bo[event.buf].buftype == "" then
      vim.schedule(function() require("lg_lsp.client").warn_if_missing(event.match) end)
    end
  end,
})
