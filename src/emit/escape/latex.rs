/// Escapes for LaTeX's text mode, with no package loaded.
pub fn latex(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '\\' => escaped.push_str(r"\textbackslash{}"),
            '^' | '~' | '"' => escaped.push_str(&format!(r"\texttt{{\char{}}}", c as u32)),
            '<' | '>' | '|' => escaped.extend(['$', c, '$']),
            '[' | ']' | '*' | '-' => escaped.extend(['{', c, '}']),
            'ε' => escaped.push_str(r"$\varepsilon$"),
            '∅' => escaped.push_str(r"$\emptyset$"),
            '→' => escaped.push_str(r"$\rightarrow$"),
            '␣' => escaped.push_str(r"\textvisiblespace{}"),
            _ => escaped.push(c),
        }
    }
    escaped
}
