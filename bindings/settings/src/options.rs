//! Which setting goes to which of the library's builders.

use fsac::{
    Compiler, Emit, EmitOptions, FigureOptions, Fold, Input, LessonOptions, ScanOptions, Stage, StageOptions,
    WordOptions,
};

use crate::{FromValue, Mistake, MistakeKind, Named, Settings, Textual};

/// A builder on its way through the settings.
struct Building<'a, B> {
    settings: &'a mut Settings,
    built: B,
}

impl<B> Building<'_, B> {
    fn with<T: FromValue>(self, name: &'static str, apply: impl FnOnce(B, T) -> B) -> Result<Self, Mistake> {
        self.checked(name, |built, value| Ok(apply(built, value)))
    }

    fn choice<C: fsac::Choice>(self, name: &'static str, apply: impl FnOnce(B, C) -> B) -> Result<Self, Mistake> {
        self.with(name, |built, Named(choice)| apply(built, choice))
    }

    fn text(self, name: &'static str, apply: impl FnOnce(B, &str) -> B) -> Result<Self, Mistake> {
        self.with(name, |built, text: String| apply(built, &text))
    }

    fn checked<T: FromValue>(
        self,
        name: &'static str,
        apply: impl FnOnce(B, T) -> Result<B, String>,
    ) -> Result<Self, Mistake> {
        let Some(value) = self.settings.take(name)? else { return Ok(self) };
        let built =
            apply(self.built, value).map_err(|cause| Mistake { name: name.into(), kind: MistakeKind::Value(cause) })?;
        Ok(Self { built, ..self })
    }
}

fn column(number: usize) -> Result<usize, String> {
    if number == 0 { Err("columns count from 1".into()) } else { Ok(number) }
}

fn fold(names: Vec<String>) -> Result<Fold, String> {
    names.iter().flat_map(|names| names.split(',')).try_fold(Fold::NONE, |fold, name| match name.trim() {
        "case" => Ok(fold | Fold::CASE),
        "accents" => Ok(fold | Fold::ACCENTS),
        other => Err(format!("{} is neither case nor accents", fsac::text::cited(other))),
    })
}

impl Settings {
    fn building<B>(&mut self, built: B) -> Building<'_, B> {
        Building { settings: self, built }
    }

    pub fn limits(&mut self, compiler: Compiler) -> Result<Compiler, Mistake> {
        let building = self
            .building(compiler)
            .with("max-states", Compiler::max_states)?
            .with("max-transitions", Compiler::max_transitions)?
            .with("max-input", Compiler::max_input)?;
        Ok(building.built)
    }

    /// How to read an input, and the limits.
    pub fn compiler(&mut self, compiler: Compiler) -> Result<Compiler, Mistake> {
        let starts =
            |compiler, states: Vec<Textual>| states.iter().fold(compiler, |it: Compiler, state| it.start(&state.0));
        let building = self
            .building(compiler)
            .text("name", Compiler::block)?
            .choice("from", Compiler::from)?
            .checked("encoding", |it, name: String| it.encoding(&name).map_err(|error| error.to_string()))?
            .checked("column", |it, number| Ok(it.column(column(number)?)))?
            .checked("value-column", |it, number| Ok(it.value_column(column(number)?)))?
            .checked("weight-column", |it, number| Ok(it.weight_column(column(number)?)))?
            .with("header", Compiler::header)?
            .text("comment", Compiler::comment)?
            .choice("labels", Compiler::labels)?
            .with("start", starts)?
            .choice("zero", Compiler::zero)?
            .text("symbols", |it, path| it.symbols(path))?;
        let compiler = building.built;
        self.limits(compiler)
    }

    /// `usual` counts unless a stage is set.
    pub fn stage(&mut self, usual: Stage) -> Result<StageOptions, Mistake> {
        let stage = self.take("stage")?.map_or(usual, |Named(stage)| stage);
        let building = self
            .building(StageOptions::new(stage))
            .choice("epsilon", StageOptions::epsilon)?
            .choice("names", StageOptions::names)?
            .with("complete", StageOptions::complete)?
            .with("subscripts", StageOptions::subscripts)?;
        Ok(building.built)
    }

    pub fn figure(&mut self) -> Result<FigureOptions, Mistake> {
        let building = self
            .building(FigureOptions::new())
            .choice("theme", FigureOptions::theme)?
            .text("highlight", FigureOptions::highlight)?
            .choice("lang", FigureOptions::lang)?
            .with("large", FigureOptions::large)?;
        Ok(building.built)
    }

    /// Takes only the settings that `emit` has a use for.
    pub fn emit(&mut self, emit: Emit) -> Result<EmitOptions, Mistake> {
        let options = EmitOptions::new(emit);
        Ok(match emit {
            _ if emit.is_picture() => options.figure(self.figure()?),
            _ if emit.has_styles() => self.building(options).choice("style", EmitOptions::style)?.built,
            Emit::Regex => self.building(options).choice("notation", EmitOptions::notation)?.built,
            Emit::Binary => self.building(options).with("ranks", EmitOptions::ranks)?.built,
            _ => options,
        })
    }

    pub fn lesson(&mut self) -> Result<LessonOptions, Mistake> {
        let states = |options: LessonOptions, states: Vec<Textual>| match &states[..] {
            [first, second] => Ok(options.states(&first.0, &second.0)),
            _ => Err("it takes two states".into()),
        };
        let building = self
            .building(LessonOptions::new())
            .choice("algorithm", LessonOptions::algorithm)?
            .text("word", LessonOptions::word)?
            .checked("states", states)?
            .choice("epsilon", LessonOptions::epsilon)?
            .choice("stage", LessonOptions::stage)?
            .checked("steps", |it, Textual(steps)| Ok(it.steps(steps.parse::<fsac::Steps>().map_err(str::to_owned)?)))?
            .choice("order", LessonOptions::order)?
            .with("duplicates", LessonOptions::duplicates)?
            .with("blank", LessonOptions::blank)?
            .with("solution", LessonOptions::solution)?
            .text("title", LessonOptions::title)?
            .text("task", LessonOptions::task)?
            .checked("points", |it, Textual(points)| Ok(it.points(points.parse().map_err(|_| "it takes a number")?)))?
            .checked("terms", |it, text: String| {
                Ok(it.terms(Compiler::new().terms(Input::text("terms", text)).map_err(|error| error.to_string())?))
            })?
            .choice("theme", LessonOptions::theme)?
            .with("subscripts", LessonOptions::subscripts)?
            .choice("lang", LessonOptions::lang)?;
        Ok(building.built)
    }

    pub fn words(&mut self, options: WordOptions) -> Result<WordOptions, Mistake> {
        let distance = self.take("distance")?.unwrap_or(1);
        let building = self
            .building(options)
            .text("prefix", WordOptions::prefix)?
            .text("like", WordOptions::like)?
            .with("length", WordOptions::length)?
            .text("near", |it, word| it.near(word, distance))?
            .with("transpositions", WordOptions::transpositions)?
            .with("as-prefix", WordOptions::as_prefix)?
            .checked("fold", |it, names| Ok(it.fold(fold(names)?)))?
            .with("rejected", WordOptions::rejected)?
            .with("seed", |it, seed: usize| it.shuffled(seed as u64))?;
        Ok(building.built)
    }

    pub fn fold(&mut self) -> Result<Fold, Mistake> {
        Ok(self.building(Fold::NONE).checked("fold", |_, names| fold(names))?.built)
    }

    pub fn scan(&mut self) -> Result<ScanOptions, Mistake> {
        let options = ScanOptions::new().fold(self.fold()?);
        let building = self
            .building(options)
            .with("whole-words", ScanOptions::whole_words)?
            .with("overlapping", ScanOptions::overlapping)?;
        Ok(building.built)
    }
}
