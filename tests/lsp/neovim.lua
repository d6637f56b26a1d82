-- Takes the quick fix for a misspelt label, renames the label, and saves the file.
local function session()
  local command = vim.fn.json_decode(vim.env.TRIAS_COMMAND)
  table.insert(command, "lsp")
  vim.lsp.buf_attach_client(0, vim.lsp.start_client({ cmd = command, root_dir = vim.fn.getcwd() }))

  local function wait_for_messages(count)
    assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), "no diagnostics")
  end
  local function ask(method, parameters)
    local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, 60000))
    return reply.result
  end

  wait_for_messages(1)
  vim.api.nvim_win_set_cursor(0, { 2, 6 })
  vim.lsp.util.apply_workspace_edit(ask("codeAction", vim.lsp.util.make_range_params())[1].edit, "utf-16")
  wait_for_messages(0)
  local parameters = vim.lsp.util.make_position_params()
  assert(ask("definition", parameters)[1].range.start.line == 0, "wrong definition")
  parameters.newName = "begin"
  vim.lsp.util.apply_workspace_edit(ask("rename", parameters), "utf-16")
  vim.cmd("write")
end

local has_worked, problem = pcall(session)
if not has_worked then
  io.stderr:write(tostring(problem))
end
vim.cmd(has_worked and "qa!" or "cquit")
