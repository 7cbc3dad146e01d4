-- Neovim as a real client of `ll1 lsp`, set up by ll1.lua alone. With `ll1` on the PATH, run
--
--     nvim --clean --headless -l editors/neovim/test.lua
--
-- Emoji stand before every place, since Neovim counts bytes and the protocol counts UTF-16.

dofile(vim.fs.joinpath(vim.fs.dirname(_G.arg[0]), 'll1.lua'))
vim.cmd('filetype on')
local status
vim.lsp.config('ll1', { on_exit = function(code) status = code end })

local folder = vim.fn.tempname() .. ' é'
vim.fn.mkdir(folder, 'p')
vim.fn.writefile({ '/* 😀 */ token NUMBER = r"[0-9]+";' }, folder .. '/tokens.ll1')
vim.fn.writefile({
  'include "tokens.ll1";',
  'pub sum=sum "😀" trem|term;',
  '/* 😀😀 */ term = "🙂" NUMBER;',
}, folder .. '/sum.ll1')

--- Waits until `get` gives what is expected, since the server answers in its own time.
local function expect(what, expected, get)
  if not vim.wait(60000, function() return vim.deep_equal(get(), expected) end, 20) then
    error(('%s: expected %s, got %s'):format(what, vim.inspect(expected), vim.inspect(get())), 0)
  end
  io.stdout:write('ok: ', what, '\n')
end

local function lines(name)
  return vim.api.nvim_buf_get_lines(vim.fn.bufnr(folder .. '/' .. name), 0, -1, true)
end

local function go_to(text)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search('\\V' .. text, 'c') > 0, text)
end

--- The file that the cursor is in, and its line from the cursor on.
local function cursor()
  return { vim.fn.expand('%:t'), vim.api.nvim_get_current_line():sub(vim.fn.col('.')) }
end

--- The code of each diagnostic, and the text that it marks.
local function diagnostics()
  return vim.tbl_map(function(it)
    return { it.code, vim.api.nvim_buf_get_text(0, it.lnum, it.col, it.end_lnum, it.end_col, {})[1] }
  end, vim.diagnostic.get(0))
end

vim.cmd.edit(vim.fn.fnameescape(folder .. '/sum.ll1'))
expect('a diagnostic', { { 'E0109', 'trem' } }, diagnostics)

go_to('trem')
vim.lsp.buf.code_action({ apply = true })
expect('a quick fix', 'pub sum=sum "😀" term|term;', function() return lines('sum.ll1')[2] end)
expect('no diagnostic', {}, diagnostics)

go_to('term|')
vim.lsp.buf.definition()
expect('a definition', { 'sum.ll1', 'term = "🙂" NUMBER;' }, cursor)

go_to('NUMBER')
expect('highlighting', { 'enumMember' }, function()
  return vim.tbl_map(function(it) return it.type end, vim.lsp.semantic_tokens.get_at_pos() or {})
end)

vim.lsp.buf.rename('DIGITS')
expect('a rename', '/* 😀😀 */ term = "🙂" DIGITS;', function() return lines('sum.ll1')[3] end)
expect('a rename in an included file', { '/* 😀 */ token DIGITS = r"[0-9]+";' }, function()
  return lines('tokens.ll1')
end)

vim.lsp.buf.format({ timeout_ms = 60000 })
expect('formatting', {
  'include "tokens.ll1";',
  'pub sum = sum "😀" term | term;',
  '/* 😀😀 */',
  'term = "🙂" DIGITS;',
}, function() return lines('sum.ll1') end)

go_to('DIGITS')
vim.lsp.buf.definition()
expect('a definition in an included file', { 'tokens.ll1', 'DIGITS = r"[0-9]+";' }, cursor)

vim.lsp.get_clients({ name = 'll1' })[1]:stop()
expect('the exit status', 0, function() return status end)
