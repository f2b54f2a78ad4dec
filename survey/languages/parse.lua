-- Lua's compiler builds no tree, so the answer is the bytecode, without its debugging information.
io.stdout:setvbuf("line")

local function hex(character)
  return string.format("%02x", character:byte())
end

for line in io.lines() do
  -- The step of a loop is exactly one expression: `a, b` is no list, and `a b()` no second statement.
  local chunk, message = load("for _ = 0, 0, " .. line .. "\ndo end", "=line", "t")
  if chunk then
    print((string.dump(chunk, true):gsub(".", hex)))
  else
    print("error: " .. message:gsub("%c", " "))
  end
end
