-- Turns each code block of class `fsa` into its figure, table or lesson, by running the fsac program.
-- A block's attributes are that program's flags. docs/pandoc.md is the manual.

PANDOC_VERSION:must_be_at_least("3.0")

local program = os.getenv("FSAC") or "fsac"

local function set_of(names)
  local set = {}
  for name in names:gmatch("%S+") do
    set[name] = true
  end
  return set
end

local OWN_ATTRIBUTES = set_of("alt caption echo emit fig-alt fig-cap figures file height level tbl-cap width")
-- These would write files or never end.
local REFUSED_FLAGS = set_of("check output watch")
local PICTURES = set_of("figure svg png pdf")
local TABLES = set_of("table tarjan")
local MEDIA_TYPES = { svg = "image/svg+xml", png = "image/png", pdf = "application/pdf" }
-- The labels of a figure are 14 points high, and those of a document about 11.
local SCALE = 0.75

local is_html = FORMAT:match("html") or FORMAT:match("revealjs") or FORMAT:match("slid")
local is_latex = FORMAT == "latex" or FORMAT == "beamer"

---------------------------------------------------------------------------------------------------
-- Running fsac

local function fail(block, reason)
  local name = block.identifier ~= "" and "#" .. block.identifier or block.attributes.file or block.text:match("[^\n]*")
  io.stderr:write(("fsac.lua: in the block `%s`: %s\n"):format(name, reason))
  os.exit(1, true)
end

local function is_lesson(block)
  local given = block.attributes
  return given.emit == "lesson" or given.algorithm ~= nil or given.states ~= nil
end

-- The flags in `extra` take the place of attributes of the same name.
local function arguments(block, extra)
  local list = pandoc.List({ is_lesson(block) and "explain" or "compile" })
  local function add(name, value)
    if REFUSED_FLAGS[name] then
      fail(block, ("`%s` cannot be used in a document"):format(name))
    elseif name == "states" then
      list:extend({ "--states", value:match("^%s*(%S*)%s*(.-)%s*$") })
    elseif value ~= "false" then
      list:insert(value == "true" and "--" .. name or ("--%s=%s"):format(name, value))
    end
  end
  for name, value in pairs(block.attributes) do
    if not OWN_ATTRIBUTES[name] and not extra[name] then
      add(name, value)
    end
  end
  for name, value in pairs(extra) do
    add(name, value)
  end
  if not block.attributes.file and not block.attributes.from then
    list:insert("--from=fsa")
  end
  return list .. { "--output=-", "--", block.attributes.file or "-" }
end

local function input(block)
  return block.attributes.file and "" or block.text .. "\n"
end

-- fsac prints its own errors and warnings.
local function run(block, extra)
  local succeeded, result = pcall(pandoc.pipe, program, arguments(block, extra), input(block))
  if succeeded then
    return result
  elseif type(result) == "table" and result.error_code then
    fail(block, "fsac refused it, as it says above")
  end
  fail(block, ("cannot run `%s`; install it, or name it in the variable FSAC"):format(program))
end

-- For a further run on a block whose warnings have been printed. Gives nil if it fails.
local function run_quietly(block, extra)
  local command, list = program, arguments(block, extra)
  if pandoc.system.os ~= "mingw32" then
    command, list = "sh", pandoc.List({ "-c", '"$0" "$@" 2>/dev/null', program }) .. list
  end
  local succeeded, result = pcall(pandoc.pipe, command, list, input(block))
  return succeeded and result or nil
end

---------------------------------------------------------------------------------------------------
-- Text that pdflatex can set

local formulas = {}

-- pdflatex knows no ε, Σ or ∅ as text. pandoc's MathML reader knows their commands.
local function formula_of(character)
  local code = utf8.codepoint(character)
  if code == 0x2003 then
    return pandoc.Math("InlineMath", "\\quad")
  end
  if not ((code >= 0x370 and code < 0x400) or (code >= 0x2070 and code < 0x2c00)) then
    return nil
  end
  if formulas[character] == nil then
    local math = pandoc.read(("<math><mi>%s</mi></math>"):format(character), "html").blocks[1].content[1]
    formulas[character] = not math.text:find("[\128-\255]") and math.text
  end
  return formulas[character] and pandoc.Math("InlineMath", formulas[character])
end

local function with_formulas(element)
  local make = element.t == "Code" and pandoc.Code or pandoc.Str
  local pieces, plain = pandoc.Inlines({}), ""
  for character in element.text:gmatch(utf8.charpattern) do
    local formula = formula_of(character)
    if formula then
      pieces:extend(plain == "" and { formula } or { make(plain), formula })
    end
    plain = formula and "" or plain .. character
  end
  return plain == "" and pieces or pieces .. { make(plain) }
end

-- Verbatim text can hold no formula, so such a block becomes lines of code.
local function as_lines(code)
  if not with_formulas(pandoc.Code(code.text)):find_if(function(piece) return piece.t == "Math" end) then
    return nil
  end
  local lines = pandoc.List()
  for line in (code.text .. "\n"):gmatch("(.-)\n") do
    -- TeX drops the spaces at the start of a line, unless a box comes first.
    lines:insert(pandoc.Inlines({ pandoc.RawInline("latex", "\\mbox{}") }) .. with_formulas(pandoc.Code(line)))
  end
  return pandoc.Div(pandoc.LineBlock(lines), { id = code.identifier })
end

local function typesettable(blocks)
  return is_latex and blocks:walk({ Str = with_formulas, Code = with_formulas, CodeBlock = as_lines }) or blocks
end

---------------------------------------------------------------------------------------------------
-- Figures, tables and lessons

local function caption_of(block)
  local text = block.attributes.caption or block.attributes["fig-cap"] or block.attributes["tbl-cap"]
  local inlines = text and pandoc.utils.blocks_to_inlines(pandoc.read(text).blocks)
  return inlines and typesettable(pandoc.Blocks({ pandoc.Plain(inlines) }))
end

local function picture_format(block)
  if MEDIA_TYPES[block.attributes.emit] then
    return block.attributes.emit
  elseif is_html or FORMAT:match("epub") then
    return "svg"
  end
  -- A step of a lesson has no PDF of its own.
  return (is_latex or FORMAT == "typst") and not is_lesson(block) and "pdf" or "png"
end

local function data_uri(media_type, data)
  local escaped = data:gsub("[^%w%-_.,:;=/]", function(byte)
    return ("%%%02X"):format(byte:byte())
  end)
  return ("data:%s,%s"):format(media_type, escaped)
end

-- The SVG tells the size and the alt text, whichever format is shown.
local function image(block, svg, steps)
  local format = picture_format(block)
  local data = format == "svg" and svg or run_quietly(block, { emit = format, steps = steps })
  data = data or run(block, { emit = format, steps = steps })
  local source = ("fsac-%s.%s"):format(pandoc.utils.sha1(data):sub(1, 12), format)
  if is_html then
    -- A page has no folder of its own to keep pictures in.
    source = data_uri(MEDIA_TYPES[format], data)
  else
    pandoc.mediabag.insert(source, MEDIA_TYPES[format], data)
  end
  local described = pandoc.read(("<p>%s</p>"):format(svg:match('aria%-label="([^"]*)"')), "html")
  local alt = block.attributes.alt or block.attributes["fig-alt"] or pandoc.utils.stringify(described)
  local size = { width = block.attributes.width, height = block.attributes.height }
  if not next(size) then
    -- Wider than a line of A4 or letter paper, it fills the line.
    local points = SCALE * svg:match('width="([%d.]+)pt"') * (is_html and 1.2 or 1)
    size.width = points > 340 and is_latex and "100%" or ("%.1fpt"):format(points)
  end
  if is_latex then
    -- pdflatex reads the alt text too, and stops at a character that it does not know.
    alt = alt:gsub(utf8.charpattern, function(character)
      local formula = formula_of(character)
      return formula and formula.text:gsub("\\var", ""):gsub("%A", "")
    end)
  end
  return pandoc.Image(pandoc.Inlines(alt), source, "", pandoc.Attr("", { "fsa" }, size))
end

-- LaTeX centres tables, and figures with a caption.
local function paragraph_of(picture)
  local centring = is_latex and pandoc.RawInline("latex", "\\hspace*{\\fill}")
  return pandoc.Para(centring and { centring, picture, centring } or { picture })
end

local function figure(block)
  local picture, caption = image(block, run(block, { emit = "svg" })), caption_of(block)
  if caption then
    return pandoc.Blocks({ pandoc.Figure(pandoc.Plain({ picture }), { long = caption }, { id = block.identifier }) })
  end
  picture.identifier = block.identifier
  return pandoc.Blocks({ paragraph_of(picture) })
end

local function transition_table(block)
  local tables = pandoc.read(run(block, { emit = block.attributes.emit, style = "html" }), "html").blocks
  tables[1].identifier = block.identifier
  -- pandoc's own style would rule the headings of rows, and not the rest of them.
  tables[1].bodies[1].row_head_columns = 0
  tables[1].caption.long = caption_of(block) or tables[1].caption.long
  return typesettable(tables)
end

-- Gives a table that is to be filled in by hand the width of the page, high rows and rules.
local function with_room_to_write(grid)
  local simple = pandoc.utils.to_simple_table(grid)
  local function is_filled(row)
    return pandoc.utils.stringify(table.move(row, 3, #row, 1, {})) ~= "" or pandoc.utils.stringify(row[#row]) ~= ""
  end
  if pandoc.List(simple.rows):find_if(is_filled) then
    return nil
  end
  -- A column without a heading, and the first of two, takes only signs, names or numbers.
  local shares, sum = {}, 0
  for column, heading in ipairs(simple.headers) do
    local is_narrow = pandoc.utils.stringify(heading) == "" or (column == 1 and #simple.headers == 2)
    shares[column] = is_narrow and 0.35 or 1
    sum = sum + shares[column]
  end
  simple.widths = pandoc.List(shares):map(function(share) return share / sum end)
  if not is_latex then
    local wide = pandoc.utils.from_simple_table(simple)
    for _, row in ipairs(wide.bodies[1].body) do
      for _, cell in ipairs(row.cells) do
        cell.attributes.style = "height: 2.2em; border: 1px solid #999"
      end
    end
    return wide
  end
  local columns = simple.widths:map(function(width)
    return ("p{\\dimexpr %.3f\\linewidth-2\\tabcolsep-2\\arrayrulewidth}"):format(width)
  end)
  local rows = (pandoc.List({ simple.headers }) .. simple.rows):map(function(row)
    local cells = pandoc.List(row):map(function(cell) return pandoc.write(pandoc.Pandoc(cell), "latex") end)
    return "\\rule[-0.7em]{0pt}{2.2em}" .. table.concat(cells, " & ") .. "\\\\\\hline\n"
  end)
  local form = "\\begin{center}\\begin{tabular}{|%s|}\\hline\n%s\\end{tabular}\\end{center}"
  return pandoc.RawBlock("latex", form:format(table.concat(columns, "|"), table.concat(rows)))
end

local function lesson(block)
  -- GitHub's Markdown without its extras, so that nothing in a state's name becomes a link or an emoji.
  local written = pandoc.read(run(block, { emit = "markdown" }), "commonmark+pipe_tables").blocks
  local level = math.tointeger(tonumber(block.attributes.level or 2)) or fail(block, "`level` must be a whole number")
  local given = block.attributes
  local has_figures = given.figures ~= "false" and given.blank ~= "true" and given.solution ~= "true"
  local blocks, pending = pandoc.Blocks({}), nil
  for _, part in ipairs(written) do
    if part.t == "Header" then
      -- The figure of a step ends it.
      blocks:extend({ pending })
      local step = has_figures and pandoc.utils.stringify(part):match("^%S+ (%d+)%. ")
      local svg = step and run_quietly(block, { emit = "svg", steps = step })
      pending = svg and paragraph_of(image(block, svg, step)) or nil
      part.level = math.min(6, part.level + level - 1)
      part.classes:extend(part.level > level and { "unnumbered", "unlisted" } or {})
    end
    blocks:insert(part)
  end
  blocks:extend({ pending })
  blocks = typesettable(blocks):walk({ Table = given.blank == "true" and with_room_to_write or nil })
  return pandoc.Blocks({ pandoc.Div(blocks, { id = block.identifier, class = "fsa-lesson" }) })
end

local function render(block)
  local emit = block.attributes.emit or (is_lesson(block) and "lesson" or "figure")
  if PICTURES[emit] then
    return figure(block)
  elseif is_lesson(block) then
    return emit == "lesson" and lesson(block) or fail(block, "a lesson takes `emit=lesson` or `emit=figure`")
  elseif TABLES[emit] then
    return transition_table(block)
  end
  local text = run(block, { emit = emit })
  if not utf8.len(text) then
    fail(block, ("`emit=%s` gives no text"):format(emit))
  end
  local code = pandoc.CodeBlock((text:gsub("\n$", "")), { id = block.identifier, class = emit })
  return typesettable(pandoc.Blocks({ code }))
end

return {
  {
    CodeBlock = function(block)
      if not block.classes:includes("fsa") then
        return nil
      end
      local blocks = render(block)
      if block.attributes.echo == "true" then
        return typesettable(pandoc.Blocks({ pandoc.CodeBlock(block.text) })) .. blocks
      end
      return blocks
    end,
  },
}
