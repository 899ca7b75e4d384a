// Calls the compiler, which is a WebAssembly plugin, and reports its errors and warnings through Typst.
// bindings/wasm/src/lib.rs describes the requests and replies.

#let compiler = plugin("../fsac.wasm")

/// A problem's message, with its line number, the offending line of `source` underlined, and its help text.
#let format-problem(problem, source) = {
  let span = problem.spans.at(0, default: none)
  let is-in-spec = problem.file in (none, "spec.fsa")
  if span != none { "line " + str(span.line) + " of " + if is-in-spec { "the spec" } else { problem.file } + ": " }
  problem.message
  if span != none and is-in-spec and type(source) == str {
    "\n    " + source.split("\n").at(span.line - 1, default: "").trim(at: end)
    "\n    " + " " * (span.column_start - 1) + "^" * calc.max(1, span.column_end - span.column_start)
  }
  if problem.help != none { "\n  help: " + problem.help }
}

/// Shows the first line of `message` as a warning. Typst gives packages no way to warn, but it warns of an unknown font
/// and prints its name, so the message is used as the name of a font.
#let warn(message) = {
  set text(font: "fsac: " + message.split("\n").first())
}

/// The text of a raw block. Any other value is returned as it is.
#let as-text(value) = if type(value) == content and value.func() == raw { value.text } else { value }

/// Runs `action` on `spec` and returns `(value: …, attachments: …)`, or stops the build if there is an error. `options`
/// are the arguments from the document. The named arguments in `fixed` come from the package, and override them.
#let call-compiler(action, spec, options, ..fixed) = {
  let source = as-text(spec)
  assert(type(source) in (str, bytes), message: "fsac: a spec is a string or a raw block, not " + str(type(spec)))
  assert(options.pos() == (), message: "fsac: only the spec is a positional argument")
  let options = options.named() + fixed.named()
  let files = options.remove("files", default: (:))
  let is-quiet = options.remove("quiet", default: false)
  let request = (action: action, host: "typst", options: options, files: files)
  let reply = compiler.call(bytes(json.encode(request, pretty: false)), bytes(source))
  // The reply is a 4-byte length, that many bytes of JSON, and then the attachments.
  let json-end = 4 + int.from-bytes(reply.slice(0, 4), signed: false)
  let (value, problems) = json(reply.slice(4, json-end))
  if value == none {
    let errors = problems.filter(problem => problem.severity != "warning")
    assert(false, message: "fsac: " + errors.map(error => format-problem(error, source)).join("\n"))
  }
  if not is-quiet {
    let _ = problems.map(problem => warn(format-problem(problem, source)))
  }
  (value: value, attachments: reply.slice(json-end))
}

/// The bytes of an output, such as a picture, to which a reply's value refers by `range`.
#let attachment(reply, range) = reply.attachments.slice(..range)
