-- Drives the configuration from docs/protocol.md on an open goal base, and prints what a user would see as JSON.
local WAIT = 60000

local function drive()
  local seen = {}
  assert(vim.wait(WAIT, function() return #vim.diagnostic.get(0) > 0 end), "no diagnostic")
  local diagnostic = vim.diagnostic.get(0)[1]
  seen.diagnostic = { line = diagnostic.lnum, column = diagnostic.col, message = diagnostic.message }

  vim.cmd("silent %substitute/paino/piano/")
  assert(vim.wait(WAIT, function() return #vim.diagnostic.get(0) == 0 end), "the diagnostic stayed")

  _G.print = function(message) seen.solved = message end
  vim.cmd("Solve")
  assert(vim.wait(WAIT, function() return seen.solved ~= nil end), "no result")

  local place = { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 1, character = 7 } }
  local answers = assert(vim.lsp.buf_request_sync(0, "textDocument/hover", place, WAIT))
  seen.hover = select(2, next(answers)).result.contents.value
  io.write(vim.fn.json_encode(seen))
end

local succeeded, failure = pcall(drive)
if not succeeded then io.stderr:write(tostring(failure), "\n") end
vim.cmd(succeeded and "quitall!" or "cquit")
