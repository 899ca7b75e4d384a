//! Tables and expressions as they are typed in Markdown, LaTeX and HTML, and as books print them.

use super::read;

/// Requires that `table` is told by its content, and has the words `a` and `ab`.
#[track_caller]
fn assert_table(table: &str) {
    read("a.txt", table).gives(&["a", "ab"]).silently();
}

#[test]
fn a_heading_is_read_without_its_markup() {
    for heading in [
        "State | Input $a$ | Input $b$",
        "**State** | Input **a** | Input **b**",
        r"$q$ | $\delta(q,a)$ | $\delta(q,b)$",
        r"$q$ | \(\delta (q, \mathtt{a})\) | \(\delta (q, \mathtt{b})\)",
        "&delta; | <code>a</code> | <b>b</b>",
        "δ | *a* | _b_",
        "δ | Input\u{A0}a | Input\u{A0}b",
        "δ | **`a`** | Input b",
    ] {
        assert_table(&format!("{heading}\n→p | q,r | -\n*q | - | r\n*r | - | -\n"));
    }
    assert_table("State,$a$,`b`\n->p,{q,r},\n*q,,r\n*r,,\n");
    read("a.txt", "State | Input **0**\n→p | q\n*q | -\n").gives(&["0"]).silently();
    read("a.txt", "δ | \"$a$\" | $\n→p | q | q\n*q | - | -\n").gives(&["$a$", "$"]).silently();
    for heading in [r"$\overline{b}$", "$b", "b⊕c", "~~b~~"] {
        read("a.txt", format!("δ | a | {heading}\n→*p | p | p\n")).warns(&["one symbol", "a.txt:1"]);
    }
}

#[test]
fn a_look_alike_of_epsilon_as_a_heading_is_epsilon_or_said() {
    for heading in ["∈", r"$\in$", r"$\varepsilon$", "&epsilon;"] {
        assert_table(&format!("δ | a | b | {heading}\n→p | q | - | -\nq | - | r | r\n*r | - | - | -\n"));
    }
    read("a.txt", "δ | a | €\n→p | q | q\n*q | - | -\n").gives(&["a", "€"]).warns(&["`ε`"]);
    read("a.txt", "δ | 0 | E\n→p | q | q\n*q | - | -\n").gives(&["0", "E"]).warns(&["`ε`"]);
    read("a.txt", "δ | ∈ | ⊂\n→p | q | q\n*q | - | -\n").gives(&["∈", "⊂"]).silently();
}

#[test]
fn marks_may_be_words_or_latex() {
    for [p, q, r] in [
        ["A (start)", "B (final)", "C (final)"],
        ["A (Initial state)", "(accept) B", "C [accepting]"],
        ["start → A", "B ★", "C∗"],
        [r"$\rightarrow A$", r"$\star B$", "$C^*$"],
        [r"$\to$ A", r"$B^{\ast}$", r"${}^{*}C$"],
        ["&rarr; A", "B<sup>*</sup>", "* **C**"],
    ] {
        assert_table(&format!("δ | a | b\n{p} | B,C | -\n{q} | - | C\n{r} | - | -\n"));
        assert_table(&format!("State\ta\tb\n{p}\tB,C\t-\n{q}\t-\tC\n{r}\t-\t-\n"));
    }
    assert_table("    a  b\nA (start state)  B,C  -\n$\\star B$  -  C\nC (final)  -  -\n");
    assert_table("| | Q | a | b |\n|-|-|-|-|\n| start | p | q,r | |\n| final | q | | r |\n| final | r | | |\n");
    read("a.txt", "δ | a\nA (start, final) | B\nB (final) | -\n").gives(&["", "a"]).silently();
    read("a.txt", "δ | a\n→start | accept\n*accept | -\n").gives(&["a"]).silently();
    read("a.txt", "kick (start)\nexam (final)\nword\n").gives(&["kick (start)", "exam (final)", "word"]);
}

#[test]
fn tables_are_read_as_books_print_them() {
    for table in [
        "δ || a | b\n===++===+===\n→p || q,r | -\n*q || - | r\n*r || - | -\n",
        "   || a   b\n→p || q,r -\n*q || -   r\n*r || -   -\n",
        "State  Input a  Input b\n→p q,r -\n*q - r\n*r - -\n",
        "Q,a,b,Type\np,{q,r},,start\nq,,r,final\nr,,,accepting\n",
        "M1\nδ | a | b\n→p | q,r | -\n*q | - | r\n*r | - | -\n",
        "Transition table\n   a  b\n→p q,r -\n*q - r\n*r - -\n",
        "Figure 2.9: An NFA\n\nδ  a  b\n-------\n→p q,r -\n*q - r\n*r - -\n",
        "State | Next state\n | a | b\n→p | q,r | -\n*q | - | r\n*r | - | -\n",
        "a | b | state\nq,r | - | →p\n- | r | *q\n- | - | *r\n",
        "a   b\nq,r -  → p\n-   r  * q\n-   -  * r\n",
        "The NFA\na,b,δ\n{q,r},,->p\n,r,*q\n,,*r\n",
        "\\begin{tabular}{r||c|c}\n & $a$ & $b$ \\\\ \\hline\\hline\n$\\to q_0$ & $\\{q_1, q_{2}\\}$ & $\\emptyset$ \\\\\n\
         $*q_1$ & $\\emptyset$ & $\\{q_2\\}$ \\\\\n\\hline\n$*q_2$ & -- & --\n\\end{tabular}\n",
    ] {
        assert_table(table);
    }
    read("a.txt", "Ends early\nδ 0 1\n→0 1 -\n*1 - -\n").gives(&["0"]).silently();
    read("a.txt", "M\nδ | a | b\n2 | 0 | 1\n→0 | 1 | -\n*1 | - | -\n").gives(&["a"]).silently();
    read("a.txt", "δ 0 1\n2 0 1\n→0 1 -\n*1 - -\n").gives(&["0"]).silently();
    read("a.txt", "δ | a | b\np | x | y\n→q | p | q\n*r | r | r\n").fails(&["`x`"]);
}

#[test]
fn other_machines_are_refused_by_name() {
    for (table, kind) in [
        ("δ | 0 | 1\n→A | B/0 | A/1\nB | A/1 | B/0\n", "Mealy"),
        ("PS\tx=0\tx=1\nA\tB,0\tA,1\nB\tA,1\tB,0\n", "Mealy"),
        ("State | 0 | Output | 1 | Output\n→A | B | x | A | y\nB | A | y | B | x\n", "Mealy"),
        ("State | 0 | 1 | Output\n→A | B | A | 0\nB | A | B | 1\n", "Moore"),
        ("State | 0 | B\nq0 | (q0, X, R) | (q1, B, L)\nq1 | (q1, 0, L) | -\n", "Turing"),
        ("  0 1\nA 1RB 1LB\nB 1LA 1RH\n", "Turing"),
    ] {
        read("a.txt", table).fails(&[kind, "not of a finite acceptor"]);
    }
    read("a.txt", "State | a | Output\n→0 | 1 | 0\n*1 | 0 | 1\n").warns(&["outputs"]);
    read("a.txt", "δ | a | b\n→p | p,x | q\n*q | q | q\n").fails(&["`x`"]);
}

#[test]
fn a_bare_expression_is_read_without_what_surrounds_it() {
    let textbook = |text: &str| read("a.txt --from textbook", text);
    for text in [
        "`a(b+ε)`",
        "```\na(b+ε)\n```",
        "**a(b+ε)**",
        "L(a(b+ε))",
        "R = a(b+ε)",
        "$R$ = $a(b+ε)$",
        "**R = a(b+ε)**",
        "L[a(b+ε)]",
        "r₁:=a(b+ε)",
        "L(M) = `a(b+ε)`",
        r"\(a(b+\epsilon)\)",
        "\\[\na(b+\\epsilon)\n\\]",
        r"$L = L(\mathtt{a} + \texttt{ab}^1)$.",
        "<code>a(b<sup>1</sup>+&epsilon;)</code>",
    ] {
        textbook(text).gives(&["a", "ab"]).silently();
    }
    textbook(r"\mathtt{ab}^2").gives(&["abb"]).silently();
    textbook("L(L+R)").gives(&["LL", "LR"]).silently();
    textbook("L(a)+(b)").gives(&["La", "b"]).silently();
    textbook("x=0").gives(&["x=0"]);
    textbook("$a$ + $b$").warns(&["within a formula"]);
    read("a.fsa", "regex r { textbook L(a+b) }").gives(&["La", "Lb"]).warns(&["`L(…)`"]);
    read("a.fsa", "regex r { textbook `a` }").gives(&["`a`"]).warns(&["markup"]);
}

#[test]
fn an_operator_that_fsac_lacks_is_a_symbol_and_said() {
    let spec = |block: &str| read("a.fsa --name r", format!("lexicon s {{ words x }}\n{block}"));
    for (statement, word, said) in [
        ("textbook ab / b", "ab/b", "`/` is read as a symbol"),
        ("textbook ab ⧢ cd", "ab⧢cd", "`⧢`"),
        ("textbook (a)⊕b", "a⊕b", "`⊕`"),
        ("match a U b", "aUb", "`|`"),
        ("match a ш b", "aшb", "`ш`"),
        ("match a×b", "a×b", "`×`"),
    ] {
        spec(&format!("regex r {{ {statement} }}")).gives(&[word]).warns(&[said, "a.fsa:2"]);
    }
    spec("regex r { match [:digit:] }").gives(&[":", "d", "g", "i", "t"]).warns(&["`[0-9]`"]);
    spec("nfa r { start p; final q; p -> q : [:alpha:] }").warns(&["class of these letters"]);
    spec("nfa r { start p; final q; p -> q : @s }").gives(&["@s"]).warns(&["the block `s`"]);
    spec("grammar r { S -> a @s }").warns(&["the block `s`"]);
    for block in [
        "nfa r { alphabet @s; start p; final q; p -> q : @s }",
        "regex r { textbook a\"/\"b }",
        "regex r { alphabet a b ⧢; textbook a ⧢ b }",
        "regex r { match 1 (×|÷) 2 }",
        "regex r { match km/h | R U R }",
        "nfa r { start p; final q; p -> q : @t, \"@s\" }",
    ] {
        spec(block).silently();
    }
}
