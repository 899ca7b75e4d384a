-- Checks that a lesson converted to HTML has the figures of its JSON, each under the heading of its own page.

local function contents(path)
  return assert(io.open(path, "rb")):read("a")
end

local expected = pandoc.List()
for _, page in ipairs(pandoc.json.decode(contents(arg[2]), false).pages) do
  local label = page.label ~= pandoc.json.null and page.label[1].text .. ". " or ""
  local title = table.concat(pandoc.List(page.title):map(function(span) return span.text end))
  for _, part in ipairs(page.parts) do
    if part.kind == "figure" then
      expected:insert(label .. title .. select(2, pandoc.mediabag.fetch(part.picture.data)))
    end
  end
end

local found, heading = pandoc.List(), nil
pandoc.read(contents(arg[1]), "html").blocks:walk({
  traverse = "topdown",
  Header = function(header)
    heading = pandoc.utils.stringify(header)
  end,
  Image = function(image)
    found:insert(heading .. select(2, pandoc.mediabag.fetch(image.src)))
  end,
})
assert(#expected > 0 and found == expected, "the figures differ")
