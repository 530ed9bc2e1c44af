//! The parts of a statement that say what is assumed of each function, read from the SDP itself.

use dashu_ratio::RBig;
use pep_model::sdp::{
    Form, FunctionLabel, Group, Matrix, Origin, SCALAR_SLOTS, Shape, Source, VECTOR_SLOTS,
};
use pep_spec::Param;

use super::listed;
use crate::Subject;
use crate::fraction::Shown;
use crate::names::Names;
use crate::notation::{Notation, one_line};

/// More omissions than this from one function are counted, and not listed. They only make a
/// theorem stronger.
const LISTED_OMISSIONS: usize = 12;

/// A piece of a statement: a user's own words, or a formula in the notation.
pub(super) enum Piece {
    Code(String),
    Formula(String),
    /// Words that introduce a formula.
    Named(String, String),
    /// A sentence.
    Words(String),
}

/// `name = value`, with a long number shortened and marked so.
pub(super) fn assignment(name: &str, value: &Param) -> String {
    fn shown(value: &Param) -> String {
        let short = match value {
            Param::Number(number) => number.as_rational().map(Shown::new),
            Param::List(items) => {
                return format!("[{}]", items.iter().map(shown).collect::<Vec<_>>().join(", "));
            }
            _ => None,
        };
        short.filter(|short| short.approximate).map_or_else(|| value.to_string(), |s| s.text())
    }
    format!("{name} = {}", shown(value))
}

pub(super) fn code(text: &str) -> Piece {
    Piece::Code(one_line(text))
}

/// A function in its class. One that is not built in belongs to the `owner`.
pub(super) fn class_text(
    FunctionLabel { name, class, premises }: &FunctionLabel,
    owner: &str,
) -> String {
    let values = class.parameters().iter().map(|(k, v)| assignment(k, &v.into()));
    let class = format!("{}({})", class.name(), values.collect::<Vec<_>>().join(", "));
    if !premises.has_own_class {
        return format!("{name} in {class}");
    }
    let traits: String = premises.properties.iter().map(|word| format!("; {word}")).collect();
    format!("{name} in the {owner}'s own class {class}, not a built-in one{traits}")
}

impl Subject {
    fn functions(&self) -> impl Iterator<Item = (usize, &FunctionLabel)> {
        self.sdp.labels.functions.iter().enumerate()
    }

    /// Each function in its class, with the rules of a class that is not built in.
    pub(super) fn classes(&self, notation: &impl Notation, names: &Names) -> Vec<Piece> {
        let owner = match (&self.wording, &self.listing) {
            (Some(_), _) => "spec",
            (_, Some(_)) => "script",
            _ => "program",
        };
        let mut pieces = Vec::new();
        for (index, label @ FunctionLabel { name, premises, .. }) in self.functions() {
            let whole = premises.second_argument_of.map(|k| &self.sdp.labels.functions[k]);
            pieces.push(code(&match whole {
                Some(whole) => format!("{name} is {} in its second argument", whole.name),
                None => class_text(label, owner),
            }));
            if premises.has_own_class {
                pieces
                    .extend(self.conditions_of(notation, names, Source::Function(index), |_| true));
            }
            if let Some(mu) = &premises.lower_growth {
                pieces.push(code(&format!(
                    "{name} has lower growth with {}: {name}(x) - min {name} >= (mu/2) d(x, argmin {name})^2",
                    assignment("mu", &mu.into())
                )));
            }
        }
        pieces
    }

    /// The rules that are left out.
    pub(super) fn omissions(&self) -> Vec<Piece> {
        let labels = &self.sdp.labels;
        let mut pieces = Vec::new();
        for (_, FunctionLabel { name, premises, .. }) in self.functions() {
            for (rule, at) in premises.omitted.iter().take(LISTED_OMISSIONS) {
                let sites: Vec<_> = at.iter().filter_map(|point| labels.site_at(point)).collect();
                let place = if at.is_empty() {
                    "everywhere".into()
                } else {
                    format!("at ({})", sites.join(", "))
                };
                pieces.push(code(&format!("the rule \"{rule}\" of {name}, {place}")));
            }
            if let Some(more @ 1..) = premises.omitted.len().checked_sub(LISTED_OMISSIONS) {
                pieces.push(code(&format!("and {more} more omitted from {name}")));
            }
        }
        pieces
    }

    /// What the method and its steps make of each sample, where no spec says so.
    pub(super) fn samples(&self, notation: &impl Notation, names: &Names) -> Vec<Piece> {
        let sdp = &self.sdp;
        let (mut pieces, mut seen) = (Vec::new(), std::collections::HashSet::new());
        for (site, point) in sdp.sites.iter().zip(&sdp.labels.sites) {
            let function = &sdp.labels.functions[site.function];
            let gradient = format!("{}'({point})", function.name);
            // A subgradient that was only asked for is any at all, so it needs no word.
            let is_free = site.origin == Origin::Value;
            for (name, vector) in
                [(point, site.x), (&gradient, site.g)].into_iter().take(2 - usize::from(is_free))
            {
                let (name, value) = (notation.name(name), names.expanded(notation, vector));
                if name != value && seen.insert((name.clone(), vector)) {
                    pieces.push(Piece::Formula(format!("{name} = {value}")));
                }
            }
            let is_minimizer = site.origin == Origin::Minimizer && sdp.vectors[site.g].is_empty();
            if is_minimizer && !function.class.is_operator() {
                pieces.push(code(&format!("{point} minimises {}", function.name)));
            }
        }
        for (index, _) in self.functions().filter(|(_, f)| !f.premises.has_own_class) {
            let is_step = |rule: &str| rule == "projection";
            pieces.extend(self.conditions_of(notation, names, Source::Function(index), is_step));
        }
        pieces
    }

    /// The rules of one source whose name is `wanted`, each after that name.
    fn conditions_of(
        &self,
        notation: &impl Notation,
        names: &Names,
        source: Source,
        wanted: impl Fn(&str) -> bool,
    ) -> Vec<Piece> {
        let sdp = &self.sdp;
        let groups =
            sdp.groups.iter().filter(|group| group.source == source && wanted(&group.rule));
        let matrices =
            sdp.matrices.iter().filter(|matrix| matrix.source == source && wanted(&matrix.rule));
        let rules = groups.map(|group| self.rule(notation, names, group));
        rules.chain(matrices.map(|matrix| semidefinite(notation, names, matrix))).collect()
    }

    pub(super) fn condition(
        &self,
        notation: &impl Notation,
        names: &Names,
        group: &Group<RBig>,
        member: usize,
    ) -> String {
        let mut form = self.sdp.form(group, member);
        let right = notation.number(&Shown::new(&-std::mem::take(&mut form.constant)));
        format!("{} {} {right}", names.form(notation, &form), notation.relation(group.relation))
    }

    fn rule(&self, notation: &impl Notation, names: &Names, group: &Group<RBig>) -> Piece {
        let (Shape::Pairs { template, arity, pairs }, Source::Function(index)) =
            (&group.shape, group.source)
        else {
            return Piece::Named(
                one_line(&format!("rule \"{}\"", group.rule)),
                self.condition(notation, names, group, 0),
            );
        };
        let premises = &self.sdp.labels.functions[index].premises;
        let scope = match (premises.minimizer_rules.contains(&group.rule), arity) {
            (true, 1) => "each minimiser i",
            (true, _) => "each minimiser i and each sample j",
            (false, 1) => "each sample i",
            (false, _) => "all samples i and j",
        };
        let listed = self.listing.as_ref().map(|_| listed::scope(&self.sdp, index, pairs, *arity));
        let scope = listed.as_deref().unwrap_or(scope);
        let relation = notation.relation(group.relation);
        let formula = format!("{} {relation} 0", on_pair(notation, names, template));
        Piece::Named(one_line(&format!("rule \"{}\", for {scope}", group.rule)), formula)
    }
}

/// A matrix inequality, by the rows of its lower triangle.
pub(super) fn semidefinite(
    notation: &impl Notation,
    names: &Names,
    matrix: &Matrix<RBig>,
) -> Piece {
    let row = |row: &Vec<Form<RBig>>| {
        let entries: Vec<_> = row.iter().map(|entry| names.form(notation, entry)).collect();
        format!("[{}]", entries.join(", "))
    };
    let words = format!(
        "{}, that the symmetric matrix with this lower triangle is positive semidefinite",
        matrix.rule
    );
    Piece::Named(one_line(&words), matrix.rows.iter().map(row).collect::<Vec<_>>().join(", "))
}

/// The template of a rule, in the points `x`, subgradients `g` and values `f` of two samples.
fn on_pair(notation: &impl Notation, names: &Names, template: &Form<RBig>) -> String {
    let vector = |slot: usize| match ["x_i", "g_i", "x_j", "g_j"].get(slot) {
        Some(name) => (*name).to_owned(),
        None => names.expanded(notation, slot - VECTOR_SLOTS),
    };
    let scalar = |slot: usize| match ["f_i", "f_j"].get(slot) {
        Some(name) => (*name).to_owned(),
        None => names.scalar(notation, slot - SCALAR_SLOTS),
    };
    let values = template.scalars.iter().map(|(slot, c)| (c.clone(), scalar(*slot)));
    let product = |u: usize, v: usize| match u == v {
        true => notation.square(&vector(u)),
        false => notation.inner(&vector(u), &vector(v)),
    };
    let products = template.products.iter().map(|(u, v, c)| (c.clone(), product(*u, *v)));
    notation.combination(values.chain(products).chain([(template.constant.clone(), String::new())]))
}
