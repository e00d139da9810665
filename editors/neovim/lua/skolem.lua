-- skolem for Neovim 0.7 and later: require("skolem").setup()

local M = {}

---@class skolem.Options
---@field cmd? string[] The server's command line.
---@field dialect? string

---@return table? client
local function attached()
  local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)
  for _, client in pairs(clients) do
    if client.name == "skolem" then
      return client
    end
  end
  vim.notify("skolem is not attached to this buffer", vim.log.levels.ERROR)
end

-- Since 0.11 a client's functions are methods.
---@param client table
---@param name string
local function call(client, name, ...)
  if vim.fn.has("nvim-0.11") == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

---@param view "paper"|"exact"
function M.core(view)
  local client = attached()
  if not client then
    return
  end
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  params.view = view
  call(client, "request", "skolem/core", params, function(refusal, core)
    if refusal then
      return vim.notify(refusal.message, vim.log.levels.WARN)
    end
    vim.cmd("new")
    vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(vim.trim(core.text), "\n"))
    vim.cmd("setlocal buftype=nofile bufhidden=wipe noswapfile nomodifiable")
  end, 0)
end

---@param name string
function M.dialect(name)
  local client = attached()
  if client then
    call(client, "notify", "workspace/didChangeConfiguration", { settings = { dialect = name } })
  end
end

---@param options? skolem.Options
function M.setup(options)
  options = options or {}
  ---@type integer?
  local id
  -- One server finds the package of each file by itself.
  local function attach()
    local config = { name = "skolem", cmd = options.cmd or { "skolem", "lsp" } }
    config.init_options = options.dialect and { dialect = options.dialect }
    if vim.lsp.start then
      id = vim.lsp.start(config, { reuse_client = function(client) return client.id == id end })
    else
      id = id and vim.lsp.get_client_by_id(id) and id or vim.lsp.start_client(config)
      vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
      if id then
        vim.lsp.buf_attach_client(0, id)
      end
    end
  end
  local group = vim.api.nvim_create_augroup("skolem", {})
  vim.api.nvim_create_autocmd("FileType", { group = group, pattern = { "haskell", "lhaskell" }, callback = attach })
  vim.api.nvim_create_user_command("SkolemCore", function(command)
    M.core(command.bang and "exact" or "paper")
  end, { bang = true })
  vim.api.nvim_create_user_command("SkolemDialect", function(command)
    M.dialect(command.args)
  end, { nargs = "?" })
end

return M
