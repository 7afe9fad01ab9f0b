-- Has Neovim's own client mend, rename, format and save the file that it was started with.
local buffer = vim.api.nvim_get_current_buf()
local id = vim.lsp.start_client({ cmd = { vim.env.PASCALINA, 'lsp' }, root_dir = vim.fn.getcwd() })
vim.lsp.buf_attach_client(buffer, id)

local function await(errors)
  local function is_so() return #vim.diagnostic.get(buffer) == errors end
  assert(vim.wait(30000, is_so, 10), 'no diagnostics')
end

local function ask(method, extra)
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), extra)
  return vim.lsp.buf_request_sync(buffer, 'textDocument/' .. method, params, 30000)[id].result
end

await(1)
local line = { start = { line = 1, character = 0 }, ['end'] = { line = 1, character = 0 } }
local fixes = ask('codeAction', { range = line, context = { diagnostics = {} } })
vim.lsp.util.apply_workspace_edit(fixes[1].edit, 'utf-16')
await(0)
vim.fn.search('n :=')
assert(ask('hover', {}).contents.value:find('var n: integer'))
vim.lsp.util.apply_workspace_edit(ask('rename', { newName = 'count' }), 'utf-16')
local options = { tabSize = 2, insertSpaces = true }
vim.lsp.util.apply_text_edits(ask('formatting', { options = options }), buffer, 'utf-16')
vim.cmd('write')
