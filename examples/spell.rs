//! A spell checker: `spell LIST WORD…`. It needs none of fsac's default features.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut args = std::env::args().skip(1);
    let list = std::fs::read_to_string(args.next().ok_or("usage: spell LIST WORD…")?)?;
    let table = fsac::Table::from_words(list.lines())?;
    for word in args {
        if table.contains(&word) {
            println!("{word}: known");
        } else if let Some((nearest, _)) = table.near(&word, 2).next() {
            println!("{word}: did you mean {nearest}?");
        } else {
            println!("{word}: unknown");
        }
    }
    Ok(())
}
