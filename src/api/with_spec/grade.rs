//! Comparing blocks, and grading a class.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::api::{Block, Error, Input, Output, Problem};
use crate::automaton::{Choice, Strings};
use crate::emit::gradescope;
use crate::emit::grid::{self, Style, TextGrid};
use crate::grade::{self, Difference, Exercise, Marks, Requirement, Verdict};
use crate::pipeline::Language;
use crate::read::{FileProvider, IncludePolicy};
use crate::source::Code;

/// # Comparing
impl Block {
    /// The first of the shortest words that just one of the two accepts. `None` if their languages are equal.
    ///
    /// ```
    /// use fsac::{Compiler, Input, Side};
    ///
    /// let load = |spec| Compiler::new().load(Input::text("a.fsa", spec));
    /// let difference = load("regex r { match a* }")?.compare(&load("regex r { match (a|b)* }")?)?.unwrap();
    /// assert_eq!((difference.word.as_str(), difference.accepted_by), ("b", Side::Second));
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one of this block's limits is reached.
    pub fn compare(&self, other: &Self) -> Result<Option<Difference>, Error> {
        let languages = [self.language()?, other.language()?];
        self.compiler().job(|| Ok(grade::compare(languages.each_ref(), self.limits())?))
    }

    /// The first of the shortest words that this block accepts and `other` rejects. `None` if `other`
    /// accepts them all. Neither is determinized.
    ///
    /// ```
    /// use fsac::{Compiler, Input};
    ///
    /// let load = |spec| Compiler::new().load(Input::text("a.fsa", spec));
    /// let (pairs, any) = (load("regex r { match (ab)* }")?, load("regex r { match (a|b)* }")?);
    /// assert!(pairs.is_subset_of(&any)?);
    /// assert_eq!(any.word_missing_from(&pairs)?.unwrap().word, "a");
    /// # Ok::<(), fsac::Error>(())
    /// ```
    ///
    /// # Errors
    /// If one of this block's limits is reached.
    pub fn word_missing_from(&self, other: &Self) -> Result<Option<Difference>, Error> {
        let languages = [self.language()?, other.language()?];
        self.compiler().job(|| Ok(grade::missing(languages.each_ref(), self.limits())?))
    }

    /// Whether `other` accepts every word of this block.
    ///
    /// # Errors
    /// As for [`word_missing_from`](Self::word_missing_from).
    pub fn is_subset_of(&self, other: &Self) -> Result<bool, Error> {
        Ok(self.word_missing_from(other)?.is_none())
    }

    fn language(&self) -> Result<Language, Error> {
        self.job(|inner| Ok(inner.language(self.limits())?))
    }
}

/// Checks submissions against a model solution. They are untrusted: each gets a [`Grade`] whatever it
/// holds, and none can read a file.
///
/// A submission is read as the reference's compiler reads. Unless that sets a limit itself, it may have
/// 100,000 states, 2 million transitions and 4 MB, or ten times the size of the reference if that is more.
#[derive(Debug)]
pub struct Grader {
    pub(super) reference: Block,
    pub(super) exercise: Exercise,
}

/// What a [`Grader`] made of one submission.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grade {
    /// The name of the submission's input.
    pub file: PathBuf,
    /// Correct, wrong or unreadable.
    pub verdict: Verdict,
    /// Why it is not correct, in one line for the student. Empty if it is.
    pub reason: String,
    /// `None` unless the grader has [`points`](Grader::points).
    pub marks: Option<Marks>,
    /// How the submission was read, where that was in doubt.
    pub warnings: Vec<Problem>,
}

impl Grader {
    /// A grader that asks for the language of `reference`.
    ///
    /// # Errors
    /// If the reference reaches a limit.
    pub fn new(reference: &Block) -> Result<Self, Error> {
        let (origin, compiler) = (reference.origin(), reference.compiler());
        let named_files = origin.files.iter().filter(|file| file.to_string_lossy() != origin.name);
        let bytes = origin.bytes + named_files.filter_map(|file| compiler.options.files.size(file).ok()).sum::<u64>();
        let exercise =
            reference.job(|block| Ok(Exercise::new(block, bytes, &compiler.options, &compiler.given_limits)?))?;
        Ok(Self { reference: reference.clone(), exercise })
    }

    /// Also asks that a submission be a DFA, complete or minimal.
    #[must_use]
    pub fn require(mut self, requirement: Requirement) -> Self {
        self.exercise.required.push(requirement);
        self
    }

    /// Grades one submission. If it has several blocks, the one with the reference's name counts.
    ///
    /// # Errors
    /// Only if the compiler's monitor cancels.
    pub fn grade(&self, submission: Input) -> Result<Grade, Error> {
        let file = submission.name.clone();
        let (loaded, _) = self.reference.compiler().loaded(submission, &self.exercise.options, IncludePolicy::Refused);
        let assessed = self
            .reference
            .compiler()
            .job(|| Ok(self.exercise.assess(loaded, self.reference.compiler().speller())?))?;
        let warnings = assessed.warnings.into_iter().map(|warning| warning.in_file(&file.to_string_lossy()));
        let warnings = self.reference.compiler().problems(warnings.collect::<Vec<_>>());
        Ok(Grade { file, verdict: assessed.verdict, reason: assessed.reason, marks: assessed.marks, warnings })
    }

    /// Grades these files, and those in and below these folders in natural order. In a folder, hidden
    /// files, the reference and `except` are no submissions. A link or a pipe is unreadable. If the compiler
    /// has its own [`files`](crate::Compiler::files), each path is a file.
    ///
    /// # Errors
    /// Only if the compiler's monitor cancels.
    pub fn grade_files(&self, paths: &[impl AsRef<Path>], except: Option<&Path>) -> Result<Vec<Grade>, Error> {
        let paths: Vec<PathBuf> = paths.iter().map(|path| path.as_ref().to_owned()).collect();
        let grade = |submission: grade::Submission| match submission.obstacle {
            None => self.grade(Input::file(submission.path)),
            Some(obstacle) => Ok(Grade {
                file: submission.path,
                verdict: Verdict::Unreadable,
                reason: grade::in_one_line(obstacle, self.reference.compiler().speller()),
                marks: self.exercise.no_marks(),
                warnings: Vec::new(),
            }),
        };
        if matches!(self.exercise.options.files, FileProvider::Supplied(_)) {
            return paths.iter().map(|path| self.grade(Input::file(path))).collect();
        }
        grade::gather(&paths, &self.reference.origin().files, except).into_iter().map(grade).collect()
    }

    /// The `results.json` of a Gradescope autograder. Without [`points`](Self::points), a correct
    /// submission scores 1 and any other 0.
    pub fn gradescope(&self, grade: &Grade) -> String {
        let is_correct = grade.verdict == Verdict::Correct;
        let most = self.exercise.scheme.points.unwrap_or(1.0);
        let points = grade.marks.as_ref().map_or(f64::from(u8::from(is_correct)), |marks| marks.points);
        let mut lines =
            vec![if is_correct { grade.verdict.to_string() } else { format!("{}: {}", grade.verdict, grade.reason) }];
        let marks = grade.marks.as_ref().filter(|_| grade.verdict == Verdict::Wrong);
        lines.extend(marks.map(|marks| format!("points: {}", marks.working)));
        lines.extend(
            grade.warnings.iter().find(|it| it.code() != Code::NoEffect).map(|warning| format!("warning: {warning}")),
        );
        gradescope::results(&self.exercise.name, is_correct, points, most, &lines.join("\n"))
    }

    /// A table of `grades`, with the columns `file`, `verdict` and `detail`, and `points` if there are any.
    ///
    /// # Errors
    /// If the style cannot hold them.
    pub fn emit(&self, grades: &[Grade], style: Style) -> Result<Output, Error> {
        let has_points = self.exercise.scheme.points.is_some();
        let fill_row = |row: usize, cells: &mut Strings| {
            let Grade { file, verdict, reason, marks, .. } = &grades[row];
            for cell in [&file.to_string_lossy(), verdict.name(), reason] {
                cells.push(cell);
            }
            if has_points {
                cells.push(&marks.as_ref().map(|marks| marks.points.to_string()).unwrap_or_default());
            }
        };
        let header = ["file", "verdict", "detail"].into_iter().chain(has_points.then_some("points"));
        let table = TextGrid::new(header.collect(), grades.len(), fill_row);
        Output::of(|out: &mut dyn Write| {
            grid::write(&[table], style, out).map(|()| Vec::new()).map_err(Error::unwritable)
        })
    }
}
