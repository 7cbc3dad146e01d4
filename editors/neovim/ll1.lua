-- For Neovim 0.11 or later. Copy this to ~/.config/nvim/plugin/ll1.lua.
vim.filetype.add({ extension = { ll1 = 'll1' } })
vim.lsp.config('ll1', {
  cmd = { 'll1', 'lsp' },
  filetypes = { 'll1' },
  root_markers = { '.git', 'Cargo.toml' },
  on_attach = function(_, buffer) vim.bo[buffer].commentstring = '// %s' end,
})
vim.lsp.enable('ll1')
