//! A symbol for each sample of a problem at one horizon, and the sentences that define them.
//!
//! The names in a certificate are distinct only within one function. Here one symbol is one vector.

use std::collections::HashSet;
use std::sync::Arc;

use dashu_ratio::RBig;
use pep_model::sdp::{Sdp, Source, Sparse};
use pep_spec::Spec;
use pep_spec::typeset::{self, Context, Setting};

use super::{Hypotheses, KEY, Latex, has_one_answer, indexed, is_saddle, numbered, raised};
use crate::Subject;
use crate::names::Names;
use crate::notation::Notation;
use crate::print::premises::{Piece, class_text};

/// The vectors that would have one symbol, in the order in which they are made.
struct Namesakes {
    symbol: String,
    /// Whether the symbol alone could be taken for a later value of its variable.
    is_reused: bool,
    /// Whether nobody named them, so that they take an index.
    is_unnamed: bool,
    vectors: Vec<Sparse<RBig>>,
}

/// A subject whose samples have keys for names, with their symbols and its statement.
pub(in crate::print) struct Lettered {
    pub subject: Subject,
    pub latex: Latex,
    pub hypotheses: Hypotheses,
    /// The sentences that define the symbols which the statement lacks.
    remarks: Vec<String>,
}

/// A saddle function is sampled at two sites in a row. This is the first, if `site` is either.
fn first_of_pair(sdp: &Sdp<RBig>, site: usize) -> Option<usize> {
    let is_paired = |site: &usize| is_saddle(&sdp.labels.functions[sdp.sites[*site].function]);
    let first = is_paired(&site).then(|| site - (0..site).filter(is_paired).count() % 2)?;
    (first + 1 < sdp.sites.len()).then_some(first)
}

impl Latex {
    /// Gives symbols to the samples and the basis. Returns the keys of the samples, and remarks.
    fn learn(&mut self, sdp: &Sdp<RBig>) -> (Vec<String>, Vec<String>) {
        let labels = &sdp.labels;
        let given: HashSet<&str> = labels.points.iter().map(|named| named.1.as_str()).collect();
        let at_site = |site: usize, mark: &str| {
            format!(
                "{}{mark}({})",
                labels.functions[sdp.sites[site].function].name, labels.sites[site]
            )
        };
        let zeros = labels.origin.iter().chain(&labels.zeros).map(|name| (name, Vec::new()));
        let leaves: Vec<_> = zeros
            .chain(labels.basis.iter().enumerate().map(|(i, name)| (name, vec![(i, RBig::ONE)])))
            .collect();
        let as_gradient = |(name, vector): &(&String, Sparse<RBig>)| {
            (0..sdp.sites.len()).find(|site| {
                sdp.vectors[sdp.sites[*site].g] == *vector
                    && at_site(*site, "'") == numbered(name).0
            })
        };

        let mut groups: Vec<Namesakes> = Vec::new();
        let mut join = |name: &str, vector: &Sparse<RBig>, letter: &str| {
            let stem =
                if given.contains(name) { name } else { name.split('#').next().unwrap_or(name) };
            let is_unnamed = !given.contains(stem) && stem != "x*";
            let symbol = if is_unnamed { self.symbols.unused(letter) } else { self.variable(stem) };
            let group = groups
                .iter()
                .position(|group| group.symbol == symbol && group.is_unnamed == is_unnamed)
                .unwrap_or_else(|| {
                    let is_reused = self.symbols.is_reused(indexed(stem).0);
                    groups.push(Namesakes { symbol, is_reused, is_unnamed, vectors: Vec::new() });
                    groups.len() - 1
                });
            let vectors = &mut groups[group].vectors;
            let place = vectors.iter().position(|known| known == vector).unwrap_or(vectors.len());
            vectors.extend((place == vectors.len()).then(|| vector.clone()));
            (group, place)
        };
        let of_leaves: Vec<_> = leaves
            .iter()
            .map(|leaf| as_gradient(leaf).ok_or_else(|| join(leaf.0, &leaf.1, "e")))
            .collect();
        let of_sites = sdp.sites.iter().zip(&labels.sites).map(|(site, name)| {
            // A point that is a basis vector has that one's symbol.
            let leaf = leaves.iter().zip(&of_leaves).find(|(leaf, _)| {
                leaf.1 == sdp.vectors[site.x] && numbered(leaf.0).0 == numbered(name).0
            });
            leaf.and_then(|(_, place)| place.err())
                .unwrap_or_else(|| join(name, &sdp.vectors[site.x], "p"))
        });
        let of_sites: Vec<_> = of_sites.collect();
        let symbol = |(group, place): (usize, usize)| match &groups[group] {
            Namesakes { symbol, is_unnamed: true, .. } => format!("{symbol}_{{{}}}", place + 1),
            Namesakes { symbol, is_reused, vectors, .. } => {
                raised(symbol.clone(), (*is_reused || vectors.len() > 1).then_some(place + 1))
            }
        };

        let (mut keys, mut gradients) = (Vec::new(), Vec::new());
        for (index, site) in sdp.sites.iter().enumerate() {
            let (function, point, key) = (
                &labels.functions[site.function],
                symbol(of_sites[index]),
                format!("{KEY}{index}{KEY}"),
            );
            let earlier = (0..index)
                .filter(|other| {
                    sdp.sites[*other].function == site.function
                        && of_sites[*other] == of_sites[index]
                })
                .count();
            let mut gradient =
                self.gradient(function, &point, (earlier > 0).then_some(earlier + 1));
            let mut value = format!("{}({point})", self.function(&function.name));
            if let Some(first) = first_of_pair(sdp, index) {
                let pair = [first, first + 1].map(|site| of_sites[site]);
                let whole = self.function(&labels.functions[sdp.sites[first].function].name);
                let is_same = |other: &usize| {
                    first_of_pair(sdp, *other) == Some(*other)
                        && [of_sites[*other], of_sites[other + 1]] == pair
                };
                let earlier = (0..first).filter(is_same).count();
                let sign = if has_one_answer(function) { "\\nabla" } else { "\\tilde\\nabla" };
                let sign = raised(
                    format!("{sign}_{{{}}}", index - first + 1),
                    (earlier > 0).then_some(earlier + 1),
                );
                value = format!("{whole}({})", pair.map(symbol).join(", "));
                gradient = format!("{sign} {value}");
            }
            gradients.push(gradient);
            self.known.insert(format!("{}'({key})", function.name), gradients[index].clone());
            self.known.insert(format!("{}({key})", function.name), value.clone());
            self.known.insert(at_site(index, ""), value);
            self.known.insert(key.clone(), point);
            keys.push(key);
        }
        for (leaf, place) in leaves.iter().zip(&of_leaves) {
            self.known
                .insert(leaf.0.clone(), place.map_or_else(symbol, |site| gradients[site].clone()));
        }

        let mut remarks = Vec::new();
        if self.known.values().any(|symbol| symbol.contains("^{(")) {
            remarks.push("A superscript $(j)$ tells apart the values of one symbol, or the samples at one point.".to_owned());
        }
        for group in groups.iter().filter(|group| group.is_unnamed) {
            remarks.push(match group.symbol == self.symbols.unused("e") {
                true => format!("The ${}_j$ are unknown vectors that have no name above, such as an error or a component.", group.symbol),
                false => format!("The ${}_j$ are further points at which a sample is taken.", group.symbol),
            });
        }
        let in_measure = |scalar: usize| {
            let mut terms = sdp.groups.iter().filter(|group| group.source == Source::Measure);
            sdp.objective.scalars.iter().any(|term| term.0 == scalar)
                && terms.any(|group| sdp.form(group, 0).scalars.iter().any(|term| term.0 == scalar))
        };
        let valued: HashSet<_> = sdp.sites.iter().filter_map(|site| site.value).collect();
        let mut others = Vec::new();
        for (count, scalar) in
            (0..sdp.scalar_count()).filter(|scalar| !valued.contains(scalar)).enumerate()
        {
            let symbol = format!("{}_{{{}}}", self.symbols.unused("tau"), count + 1);
            match in_measure(scalar) {
                true => remarks.push(format!("Write ${symbol}$ for the minimum in the measure.")),
                false => others.push(format!("${symbol}$")),
            }
            self.known.insert(format!("τ[{scalar}]"), symbol);
        }
        if !others.is_empty() {
            remarks.push(format!("The unknown numbers of the hypotheses and of the classes' conditions are, in order, {}.", others.join(", ")));
        }
        (keys, remarks)
    }
}

impl Subject {
    pub(in crate::print) fn lettered(&self) -> Lettered {
        let functions = &self.sdp.labels.functions;
        let stated = self.wording.as_ref().and_then(|wording| {
            let spec = Spec::parse(&wording.spec.name, &wording.spec.source).ok()?;
            Hypotheses::of_spec(&spec, &wording.params, wording.given.keys(), None, functions)
        });
        let symbols =
            stated.as_ref().map(|stated| stated.setting.symbols.clone()).unwrap_or_else(|| {
                let points = self.sdp.labels.points.iter().map(|named| &named.1);
                typeset::Symbols::new(
                    functions
                        .iter()
                        .map(|f| &f.name)
                        .chain(points)
                        .map(|name| indexed(numbered(name).0).0),
                    |_| false,
                )
            });
        let (mut latex, mut subject) = (Latex::new(symbols, functions.clone()), self.clone());
        let (keys, mut remarks) = latex.learn(&self.sdp);
        for sdp in subject
            .substituted
            .iter_mut()
            .map(|substituted| &mut substituted.sdp)
            .chain([&mut subject.sdp])
        {
            Arc::make_mut(&mut sdp.labels).sites.clone_from(&keys);
        }
        remarks.insert(0, latex.legend());
        let hypotheses =
            stated.unwrap_or_else(|| subject.hypotheses(&latex, std::mem::take(&mut remarks)));
        Lettered { subject, latex, hypotheses, remarks }
    }

    /// The statement of a problem that has no spec, from its SDP.
    fn hypotheses(&self, latex: &Latex, notes: Vec<String>) -> Hypotheses {
        let mut setting = Setting { notes, ..Setting::default() };
        for (label, pieces) in self.premises(latex) {
            if label == "Measure" {
                continue;
            }
            setting.lines.push((0, format!("\\textbf{{{label}}}")));
            for piece in pieces {
                let line = match piece {
                    Piece::Code(code) => self
                        .member(&code, latex, &mut setting.notes)
                        .unwrap_or_else(|| latex.words(&code, typeset::code)),
                    Piece::Words(words) => typeset::text(&words),
                    Piece::Formula(formula) => format!("${formula}$"),
                    Piece::Named(words, formula) => {
                        format!("{}: ${formula}$", latex.words(&words, typeset::text))
                    }
                };
                setting.lines.push((1, line));
            }
        }
        setting.measure = Names::new(&self.sdp).form(latex, &self.sdp.objective);
        Hypotheses { source: None, setting }
    }

    /// The sentence that declares a function, if `code` does so and a spec could too.
    fn member(&self, code: &str, latex: &Latex, notes: &mut Vec<String>) -> Option<String> {
        let function = latex
            .functions
            .iter()
            .find(|f| !f.premises.has_own_class && class_text(f, "") == code)?;
        let spec = Spec::parse("", &code.replacen(" in ", " = ", 1)).ok()?;
        let setting = typeset::setting(&spec, &Context::default())?;
        let [(_, line)] = &setting.lines[..] else { return None };
        line.starts_with(&format!("Let ${}$ be", latex.function(&function.name))).then(|| {
            notes.extend(
                setting
                    .notes
                    .iter()
                    .filter(|note| !notes.contains(note))
                    .cloned()
                    .collect::<Vec<_>>(),
            );
            line.clone()
        })
    }
}

impl Lettered {
    /// What the symbols of the proof are. It follows the choice of the origin.
    pub fn definitions(&self) -> String {
        if self.hypotheses.source.is_none() {
            return String::new();
        }
        let (sdp, latex) = (&self.subject.sdp, &self.latex);
        let (names, mut seen, mut equations) = (Names::new(sdp), HashSet::new(), Vec::new());
        seen.extend(names.zeros(latex));
        for (site, point) in sdp.sites.iter().zip(&sdp.labels.sites) {
            let gradient = format!("{}'({point})", sdp.labels.functions[site.function].name);
            for (name, vector) in [(point, site.x), (&gradient, site.g)] {
                let (name, value) = (latex.name(name), names.expanded(latex, vector));
                if name != value && seen.insert(name.clone()) {
                    equations.push(format!("${name} = {value}$\\par"));
                }
            }
        }
        let mut text = self.remarks.join("\n").trim().to_owned();
        if !equations.is_empty() {
            text += &format!(
                "\nBy the hypotheses,\n\\begin{{quote}}\n{}\n\\end{{quote}}",
                equations.join("\n")
            );
        }
        text
    }
}
