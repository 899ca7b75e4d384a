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
-- Patterns for the attributes that belong to HTML, pandoc or Quarto. They go to the element that replaces the block.
local DOCUMENT_ATTRIBUTES = {
  "^aria%-", "^data%-", "^fig%-", "^layout", "^out%-", "^tbl%-", "^cap%-location$", "^custom%-style$", "^dir$",
  "^hidden$", "^lang$", "^loading$", "^role$", "^style$", "^tabindex$", "^title$",
}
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

local function command_of(block)
  return is_lesson(block) and "explain" or "compile"
end

-- fsac prints its own errors and warnings.
local function call(block, list, text)
  local succeeded, result = pcall(pandoc.pipe, program, list, text)
  if succeeded then
    return result
  elseif type(result) == "table" and result.error_code then
    fail(block, "fsac refused it, as it says above")
  end
  fail(block, ("cannot run `%s`; install it, or name it in the variable FSAC"):format(program))
end

local flags_by_command = {}

-- What the help of the block's command says of its flags, read once per document. `value_names` has each flag's
-- placeholder, such as "FILE", or `false` for a flag without a value. `languages` is the set of values of `--lang`.
local function flags_of(block)
  local command = command_of(block)
  if not flags_by_command[command] then
    local help, value_names = call(block, { command, "-h" }, ""), {}
    -- A line that introduces a flag is indented by at most six columns, and the text that describes it by more.
    for indent, name, rest in help:gmatch("\n( +%-?%a?,? ?)%-%-([%w-]+)([^\r\n]*)") do
      if #indent <= 6 then
        value_names[name] = rest:match("^ <([^>]*)>") or false
      end
    end
    local languages = help:gsub("%s+", " "):match("%-%-lang <.-%[possible values: (.-)%]") or ""
    flags_by_command[command] = { value_names = value_names, languages = set_of(languages:gsub(",", " ")) }
  end
  return flags_by_command[command]
end

-- Whether an attribute is meant for the document and not for fsac, which has flags of three such names.
local function is_for_document(block, name, value)
  if OWN_ATTRIBUTES[name] or (name == "title" and is_lesson(block)) then
    return false
  elseif name == "style" then
    return value:find(":") ~= nil
  end
  return pandoc.List(DOCUMENT_ATTRIBUTES):find_if(function(pattern) return name:match(pattern) end) ~= nil
end

-- Gives `element` the block's attributes that are meant for the document.
local function with_attributes(block, element)
  for name, value in pairs(block.attributes) do
    if is_for_document(block, name, value) then
      element.attributes[name] = value
    end
  end
  return element
end

-- Looks for a file where pandoc looks for images: in the folders of `--resource-path`.
local function located(path)
  for _, folder in ipairs(PANDOC_STATE.resource_path) do
    local candidate = folder == "." and path or pandoc.path.join({ folder, path })
    local file = io.open(candidate)
    if file then
      file:close()
      return candidate
    end
  end
  return path
end

-- The value of `--lang` for a tag such as `en-US`. A figure in a language that fsac lacks has English alt text.
local function language_of(block, emit)
  local code = block.attributes.lang and block.attributes.lang:match("^%a*"):lower()
  if code and (is_lesson(block) or (MEDIA_TYPES[emit] and flags_of(block).languages[code])) then
    return code
  end
end

-- The command line for a block. The flags in `extra` take the place of attributes of the same name.
local function arguments(block, extra)
  local list = pandoc.List({ command_of(block) })
  local function add(name, value)
    local value_name = flags_of(block).value_names[name]
    if REFUSED_FLAGS[name] then
      fail(block, ("`%s` cannot be used in a document"):format(name))
    elseif name == "states" then
      list:extend({ "--states", value:match("^%s*(%S*)%s*(.-)%s*$") })
    elseif not value_name and (value == "true" or value == "false") then
      list:extend({ value == "true" and "--" .. name or nil })
    else
      list:insert(("--%s=%s"):format(name, value_name == "FILE" and located(value) or value))
    end
  end
  for name, value in pairs(block.attributes) do
    if not OWN_ATTRIBUTES[name] and not extra[name] and not is_for_document(block, name, value) then
      add(name, value)
    end
  end
  extra.lang = language_of(block, extra.emit)
  for name, value in pairs(extra) do
    list:insert(("--%s=%s"):format(name, value))
  end
  if not block.attributes.file and not block.attributes.from then
    list:insert("--from=fsa")
  end
  return list .. { "--output=-", "--", block.attributes.file and located(block.attributes.file) or "-" }
end

local function input(block)
  return block.attributes.file and "" or block.text .. "\n"
end

local function run(block, extra)
  return call(block, arguments(block, extra), input(block))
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
-- Figures and tables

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
  return (is_latex or FORMAT == "typst") and "pdf" or "png"
end

local function data_uri(media_type, data)
  local escaped = data:gsub("[^%w%-_.,:;=/]", function(byte)
    return ("%%%02X"):format(byte:byte())
  end)
  return ("data:%s,%s"):format(media_type, escaped)
end

-- `picture` has the file as `data` in `format`, its `width` in points, and its `alt` text.
local function image(block, picture)
  local source = ("fsac-%s.%s"):format(pandoc.utils.sha1(picture.data):sub(1, 12), picture.format)
  if is_html then
    -- A page has no folder of its own to keep pictures in.
    source = data_uri(MEDIA_TYPES[picture.format], picture.data)
  else
    pandoc.mediabag.insert(source, MEDIA_TYPES[picture.format], picture.data)
  end
  local alt = block.attributes.alt or block.attributes["fig-alt"] or picture.alt
  local size = { width = block.attributes.width, height = block.attributes.height }
  if not next(size) then
    -- Wider than a line of A4 or letter paper, it fills the line.
    local points = SCALE * picture.width * (is_html and 1.2 or 1)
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

-- The SVG tells the size and the alt text, whichever format is shown.
local function single_picture(block)
  local svg, format = run(block, { emit = "svg" }), picture_format(block)
  if format == "pdf" and is_lesson(block) then
    -- For a lesson, `--emit pdf` gives whole pages and not the figure of one step.
    format = "png"
  end
  local described = pandoc.read(("<p>%s</p>"):format(svg:match('aria%-label="([^"]*)"')), "html")
  return {
    format = format,
    data = format == "svg" and svg or run_quietly(block, { emit = format }) or run(block, { emit = format }),
    width = tonumber(svg:match('width="([%d.]+)pt"')),
    alt = pandoc.utils.stringify(described),
  }
end

local function figure(block)
  local picture, caption = with_attributes(block, image(block, single_picture(block))), caption_of(block)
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
  tables[1] = with_attributes(block, tables[1])
  return typesettable(tables)
end

---------------------------------------------------------------------------------------------------
-- Lessons, from the JSON of `fsac explain`

-- About how many characters of a table fit on a line.
local LINE_WIDTH = 78
-- The empty lines that make room for a drawing.
local CANVAS_LINES = 10

-- JSON's null is a value of its own, which is true in a condition.
local function optional(value)
  return value ~= pandoc.json.null and value or nil
end

local function inlines_of(spans)
  local inlines = pandoc.Inlines({})
  for _, span in ipairs(spans) do
    local is_words = span.style == "prose" or span.style == "term"
    local content = pandoc.Inlines(is_words and span.text or { pandoc.Code(span.text) })
    local raise_or_lower = ({ sub = pandoc.Subscript, super = pandoc.Superscript })[span.level]
    content = raise_or_lower and { raise_or_lower(content) } or content
    inlines:extend((span.style == "term" or span.style == "marked") and { pandoc.Strong(content) } or content)
  end
  return inlines
end

local function length_of(spans)
  return utf8.len(pandoc.utils.stringify(inlines_of(spans)))
end

-- Splits the columns of a table into lists that each fit on a line and begin with the key columns.
local function column_groups(part)
  local groups, keys, keys_width, used = pandoc.List(), pandoc.List(), 0, 0
  -- The cells of other tables hold words, which can wrap.
  local available = (part.fit == "array" or (part.isBlank and #part.rows == 1)) and LINE_WIDTH or 2 * LINE_WIDTH
  for column, heading in ipairs(part.header) do
    local width = math.max(3, length_of(heading))
    for _, row in ipairs(part.rows) do
      width = math.max(width, length_of(row[column].text))
    end
    width = width + 3
    if column <= part.keyColumns then
      keys:insert(column)
      keys_width = keys_width + width
    else
      if #groups == 0 or used + width > available then
        groups:insert(keys:clone())
        used = keys_width
      end
      groups[#groups]:insert(column)
      used = used + width
    end
  end
  return #groups > 0 and groups or pandoc.List({ keys })
end

local function cell_of(cell)
  local inlines = inlines_of(cell.tone == "spine" and { { style = "prose", text = "–" } } or cell.text)
  local emphasize = #inlines > 0 and ({ marked = pandoc.Strong, clash = pandoc.Strikeout })[cell.tone]
  return pandoc.Blocks({ pandoc.Plain(emphasize and { emphasize(inlines) } or inlines) })
end

-- Gives a table that is to be filled in by hand high rows and rules. `simple` has the widths of its columns.
local function with_room_to_write(simple)
  if not is_latex then
    local wide = pandoc.utils.from_simple_table(simple)
    for _, row in ipairs(wide.bodies[1].body) do
      for _, cell in ipairs(row.cells) do
        cell.attributes.style = "height: 2.2em; border: 1px solid #999"
      end
    end
    return wide
  end
  local columns = pandoc.List(simple.widths):map(function(width)
    return ("p{\\dimexpr %.3f\\linewidth-2\\tabcolsep-2\\arrayrulewidth}"):format(width)
  end)
  local rows = (pandoc.List({ simple.headers }) .. simple.rows):map(function(row)
    local cells = pandoc.List(row):map(function(cell)
      return pandoc.write(pandoc.Pandoc(typesettable(cell)), "latex")
    end)
    return "\\rule[-0.7em]{0pt}{2.2em}" .. table.concat(cells, " & ") .. "\\\\\\hline\n"
  end)
  local form = "\\begin{center}\\begin{tabular}{|%s|}\\hline\n%s\\end{tabular}\\end{center}"
  return pandoc.RawBlock("latex", form:format(table.concat(columns, "|"), table.concat(rows)))
end

-- The given `columns` of a lesson's table.
local function table_of(part, columns)
  local sum = 0
  local shares = columns:map(function(column)
    -- A column without a heading takes only the signs for start and final states.
    local share = (column <= part.shortColumns or #part.header[column] == 0) and 0.35 or 1
    sum = sum + share
    return share
  end)
  local simple = pandoc.SimpleTable(
    {},
    columns:map(function() return pandoc.AlignDefault end),
    shares:map(function(share) return part.isBlank and share / sum or 0 end),
    columns:map(function(column) return cell_of({ text = part.header[column] }) end),
    pandoc.List(part.rows):map(function(row)
      return columns:map(function(column) return cell_of(row[column]) end)
    end)
  )
  return part.isBlank and with_room_to_write(simple) or pandoc.utils.from_simple_table(simple)
end

-- A step quotes only the lines that it carries out.
local function pseudocode(part)
  local current = pandoc.List(part.lines):filter(function(line) return line.isCurrent end)
  return pandoc.LineBlock(pandoc.List(#current > 0 and current or part.lines):map(function(line)
    local indent = ("\u{2003}"):rep(#current > 0 and 0 or math.floor(line.depth))
    return pandoc.Inlines({ pandoc.Str(("%d.\u{a0}%s"):format(line.number, indent)) }) .. inlines_of(line.text)
  end))
end

-- The blocks for one part of a page. `format` is that of the pictures.
local function blocks_of(block, part, format)
  local kind = part.kind
  if kind == "list" then
    return { pandoc.BulletList(pandoc.List(part.points):map(function(point) return cell_of({ text = point }) end)) }
  elseif kind == "code" then
    return { pseudocode(part) }
  elseif kind == "table" then
    return column_groups(part):map(function(columns) return table_of(part, columns) end)
  elseif kind == "figure" then
    local _, data = pandoc.mediabag.fetch(part.picture.data)
    local picture = image(block, { format = format, data = data, width = part.picture.width, alt = part.picture.alt })
    local caption = optional(part.caption)
    return { paragraph_of(picture), caption and paragraph_of(pandoc.Span(inlines_of(caption))) }
  elseif kind == "lines" then
    local lines = pandoc.List()
    for _ = 1, part.count do
      lines:extend({ pandoc.Para({ pandoc.Str("\u{a0}") }), pandoc.HorizontalRule() })
    end
    return lines
  elseif kind == "canvas" then
    return { pandoc.CodeBlock(("\n"):rep(CANVAS_LINES)) }
  elseif kind == "conclusion" then
    return { pandoc.BlockQuote({ pandoc.Para(inlines_of(part.text)) }) }
  end
  return { pandoc.Para(inlines_of(part.text)) }
end

local function lesson(block)
  local level = math.tointeger(tonumber(block.attributes.level or 2)) or fail(block, "`level` must be a whole number")
  if not pandoc.json then
    fail(block, "a lesson needs pandoc 3.1.1 or later")
  end
  local format = block.attributes.figures == "false" and "text" or picture_format(block)
  local data = pandoc.json.decode(run(block, { emit = format == "svg" and "json" or "json-" .. format }), false)
  local blocks, chapter = pandoc.Blocks({}), ""
  -- Only the title, at depth 0, is numbered and appears in the table of contents.
  local function add_heading(depth, inlines)
    local classes = depth > 0 and { "unnumbered", "unlisted" } or {}
    blocks:insert(pandoc.Header(math.min(6, level + depth), inlines, pandoc.Attr("", classes)))
  end
  add_heading(0, pandoc.Inlines(data.title))
  for _, subtitle in ipairs(data.subtitles) do
    blocks:insert(pandoc.Para(pandoc.Inlines(subtitle)))
  end
  for _, page in ipairs(data.pages) do
    local previous, heading = chapter, inlines_of(optional(page.chapter) or {})
    chapter = pandoc.utils.stringify(heading)
    if chapter ~= "" and chapter ~= previous then
      add_heading(1, heading)
    end
    local label = optional(page.label) and inlines_of(page.label) .. pandoc.Inlines(". ") or pandoc.Inlines({})
    add_heading(chapter == "" and 1 or 2, label .. inlines_of(page.title))
    for _, part in ipairs(page.parts) do
      blocks:extend(blocks_of(block, part, format))
    end
  end
  local whole = pandoc.Div(typesettable(blocks), { id = block.identifier, class = "fsa-lesson" })
  return pandoc.Blocks({ with_attributes(block, whole) })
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
  return typesettable(pandoc.Blocks({ with_attributes(block, code) }))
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
