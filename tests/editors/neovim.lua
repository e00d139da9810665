-- Works on Main.hs as a user of Neovim would. scripts/check-editors runs this in a copy of its folder.

---@param what string
---@param holds fun(): any
local function await(what, holds)
  assert(vim.wait(30000, holds, 20), "this did not happen: " .. what)
  io.stdout:write("  " .. what .. "\n")
end

---@param buffer integer
---@return string
local function text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

---@param words string
local function await_window(what, words)
  local main = vim.fn.bufwinid("Main.hs")
  await(what, function()
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      if window ~= main and text(vim.api.nvim_win_get_buf(window)):find(words, 1, true) then
        vim.api.nvim_win_close(window, true)
        return true
      end
    end
  end)
  vim.api.nvim_set_current_win(main)
end

---@param pattern string
local function go(pattern)
  vim.cmd("normal! gg")
  assert(vim.fn.search(pattern) > 0, pattern)
end

---@param title string
local function choose_action(title)
  vim.ui.select = function(items, _, choose)
    for _, item in ipairs(items) do
      if (item.action or item[2]).title:find(title, 1, true) then
        return choose(item)
      end
    end
  end
  vim.lsp.buf.code_action()
end

local function session()
  require("skolem").setup()
  vim.cmd("filetype on | set hidden noswapfile | edit Main.hs")
  local main = vim.api.nvim_get_current_buf()
  local function first_code()
    return (vim.diagnostic.get(main)[1] or {}).code
  end

  await("an error is shown", first_code)
  go("lenght")
  assert(vim.diagnostic.get(main)[1].col == vim.fn.col(".") - 1, "the error is misplaced")
  choose_action("length")
  await("its quick fix mends it", function() return text(main):find("(length", 1, true) and not first_code() end)

  vim.cmd("normal! Gobroken = not 'c'")
  await("typing brings an error", function() return first_code() == "type-mismatch" end)
  go("map not")
  vim.lsp.buf.hover()
  await_window("hover gives the type at this use", "map :: (Bool -> Bool) -> [Bool] -> [Bool]")
  vim.cmd("normal! Gdd")
  await("deleting takes the error away", function() return not first_code() end)

  if vim.lsp.inlay_hint then
    vim.lsp.inlay_hint.enable(true)
    await("inlay hints come", function()
      return vim.iter(vim.lsp.inlay_hint.get({ bufnr = main })):any(function(it) return it.inlay_hint.label == "@Bool @Bool" end)
    end)
  end

  go("map not")
  vim.cmd("SkolemCore")
  await_window(":SkolemCore shows Core", "map @Bool @Bool")
  vim.cmd("SkolemDialect ghc8.6")
  await(":SkolemDialect changes the rules", function() return first_code() == "restricted-type-variable" end)
  vim.cmd("SkolemDialect")
  await("and changes them back", function() return not first_code() end)

  go([[, \zsarea]])
  vim.lsp.buf.rename("surface")
  await("rename reaches a file that is not open", function()
    return vim.fn.bufloaded("Shapes.hs") == 1 and text(vim.fn.bufnr("Shapes.hs")):find("surface side", 1, true)
  end)
  vim.cmd("silent wall")
  vim.fn.system({ "skolem", "check", "Main.hs" })
  assert(vim.v.shell_error == 0 and text(main):find('"😀", surface (', 1, true), "the renamed program is wrong")
  go([[, \zssurface]])
  vim.lsp.buf.definition()
  await("definition leads there", function() return vim.fn.expand("%:t") == "Shapes.hs" and vim.fn.line(".") == 4 end)

  vim.cmd("buffer Main.hs")
  if vim.lsp.util.show_document then
    await("the rename is checked", function() return not first_code() end)
    go("map not")
    choose_action("Show the Core of `flipAll`")
    await("the code action opens Core", function() return text(0):find("map @Bool @Bool", 1, true) end)
  end
end

local is_done, failure = pcall(session)
if not is_done then
  io.stderr:write(failure .. "\n")
end
vim.cmd(is_done and "qall!" or "cquit")
