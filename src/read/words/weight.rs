//! Parses weights as frequency lists publish them, such as `12.00`, `1,234`, `1 234` and `1e-5`. The arithmetic is in
//! decimal, so that scaling and rounding are exact.

use crate::automaton::show::cited;
use crate::source::{Code, Problem, is_padding, message, set, setting};

/// Reads the weights of one list.
pub struct WeightParser {
    /// `.` or `,`, if the first weights show which of them the list uses.
    decimal_mark: Option<char>,
    /// The factor, as digits and a power of ten.
    scale: Option<(u128, i32)>,
}

impl WeightParser {
    /// The first of the `sample` weights that is a number under just one decimal mark decides the mark.
    pub fn new(mut sample: impl Iterator<Item = impl AsRef<str>>, scale: Option<f64>) -> Self {
        let decimal_mark = sample.find_map(|text| match ['.', ','].map(|mark| decimal(text.as_ref(), mark)) {
            [Some(_), None] => Some('.'),
            [None, Some(_)] => Some(','),
            _ => None,
        });
        Self { decimal_mark, scale: scale.and_then(|scale| decimal(&format!("{scale:e}"), '.')) }
    }

    /// Without a scale, the weight must be a whole number. With one, it is rounded, but never down to 0.
    pub fn parse(&self, text: &str) -> Result<u64, Problem> {
        let error = |why: &str| Problem::error(Code::Columns, format!("{} is no weight: {why}", cited(text)));
        let Some((digits, power)) = decimal(text, self.decimal_mark.unwrap_or('.')) else {
            let help =
                message!["skip a heading with ", setting("header"), ", or choose another ", setting("weight-column")];
            return Err(error("that is a number from 0 up, written like the others").help(help));
        };
        if self.scale.is_none() && self.decimal_mark.is_none() && text.contains('.') && decimal(text, ',').is_some() {
            let help = message!["remove points that group digits, or keep fractions with ", set("weight-scale", 1000)];
            return Err(error("its point may group digits or begin a fraction").help(help));
        }
        let (factor, factor_power) = self.scale.unwrap_or((1, 0));
        let (digits, power) = (digits * factor, power.saturating_add(factor_power));
        let unit = 10u128.saturating_pow(power.unsigned_abs());
        if power < 0 && self.scale.is_none() && digits % unit != 0 {
            let help = message!["multiply all weights and round them, as with ", set("weight-scale", 1_000_000)];
            return Err(error("it is not a whole number").help(help));
        }
        let rounded = if power < 0 { (digits + unit / 2) / unit } else { digits.saturating_mul(unit) };
        rounded.max(digits.min(1)).try_into().map_err(|_| {
            error(&format!("the largest is {}", u64::MAX)).help(message!["use a smaller ", setting("weight-scale")])
        })
    }
}

/// The number that `text` is if `mark` begins its fraction, as digits and a power of ten.
fn decimal(text: &str, mark: char) -> Option<(u128, i32)> {
    // More than a weight has, and few enough that the product with the 17 digits of a scale fits.
    const MAX_DIGITS: u128 = 10u128.pow(20);
    let text = text.trim_matches(is_padding);
    let (number, power) =
        text.strip_prefix('+').unwrap_or(text).split_once(['e', 'E']).unwrap_or((text.trim_start_matches('+'), "0"));
    let (whole, fraction) = number.split_once(mark).unwrap_or((number, ""));
    let mut groups = whole.split(|c: char| ".,'’_".contains(c) || c.is_whitespace());
    let (first, last) = (groups.next()?, groups.next_back());
    // All groups but the first and the last may have two digits, as in India.
    let is_grouped = |last: &str| (1..=3).contains(&first.len()) && !first.starts_with('0') && last.len() == 3;
    let is_sound = last.is_none_or(is_grouped) && groups.clone().all(|group| (2..=3).contains(&group.len()));
    let (mut digits, mut power) = (0, power.parse::<i32>().ok()?.saturating_sub(fraction.len().try_into().ok()?));
    for digit in [first].into_iter().chain(groups).chain(last).chain([fraction]).flat_map(str::chars) {
        let digit = u128::from(digit.to_digit(10)?);
        (digits, power) =
            if digits < MAX_DIGITS { (10 * digits + digit, power) } else { (digits, power.saturating_add(1)) };
    }
    (is_sound && first.len() + fraction.len() > 0).then_some((digits, power))
}
